; Types, constants, attributes, and all that a symbol can have.
target datalayout = "e-m:e-i64:64-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"
module asm ".globl marker"
module asm "marker:"

%Opaque = type opaque
%Packed = type <{ i8, i64 }>
%0 = type { ptr, %Packed }

$shared = comdat largest
$own = comdat any

@0 = private unnamed_addr constant [3 x i8] c"a\00\00"
@opaque = external global %Opaque
@own = linkonce_odr dso_local local_unnamed_addr global %0 { ptr @later, %Packed <{ i8 -1, i64 -9223372036854775808 }> }, comdat, align 32
@later = weak hidden thread_local(initialexec) global i128 -170141183460469231731687303715884105727, section "data", comdat($shared), !note !0
@far = internal addrspace(2) externally_initialized global { i1, i7, [0 x i8] } { i1 true, i7 undef, [0 x i8] zeroinitializer }
@common = common global [2 x <2 x i16>] zeroinitializer
@maybe = extern_weak dllimport global i8
@reals = global { half, bfloat, float, float, x86_fp80, fp128, ppc_fp128 } { half 0xH3C01, bfloat 0xR7FC1, float 0x3FB99999A0000000, float 0x7FF8000020000000, x86_fp80 0xK3FFF8000000000000001, fp128 0xL00000000000000013FFF000000000000, ppc_fp128 0xM3FF00000000000000000000000000000 }
@sums = global [3 x i64] [i64 add nsw (i64 ptrtoint (ptr @own to i64), i64 1), i64 sub (i64 ptrtoint (ptr @own to i64), i64 ptrtoint (ptr @0 to i64)), i64 xor (i64 ptrtoint (ptr @own to i64), i64 5)]
@places = global [4 x ptr] [ptr getelementptr inbounds nuw (i8, ptr @own, i64 8), ptr addrspacecast (ptr addrspace(2) @far to ptr), ptr inttoptr (i64 16 to ptr), ptr ptrauth (ptr @own, i32 1, i64 2)]
@lanes = global <2 x ptr> <ptr @own, ptr poison>
@llvm.used = appending global [1 x ptr] [ptr @second], section "llvm.metadata"

@first = protected alias i8, ptr @second
@second = weak_odr dso_local unnamed_addr alias i8, getelementptr (i8, ptr @own, i64 1)
@chosen = ifunc void (), ptr @resolver

define internal ptr @resolver() section "code" align 16 gc "shadow-stack" prefix i32 1 prologue i8 -112 !note !0 {
  ret ptr null
}

define dso_local cc 200 range(i8 -3, 5) i8 @attributes(ptr noalias align 8 dereferenceable(16) initializes((-8, -4), (0, 1), (8, 4000)) %p, ptr byval(%Packed) %q, i128 range(i128 1, 36893488147419103232) %r, float nofpclass(nan inf) %s) #0 comdat($shared) {
  ret i8 0
}

declare coldcc noalias ptr @allocate(i64, i64) allocsize(0, 1) allockind("alloc,zeroed") vscale_range(1, 4)
declare void @targets(target("spirv.Image", float, 1, 0), target("plain"))

attributes #0 = { nounwind alignstack=16 uwtable(sync) memory(argmem: write) "key"="value" "bare" }

!named = !{!0, !1}
!empty = !{}
!llvm.module.flags = !{!1}
!0 = !{!"text", double 1.5}
!1 = !{i32 7, !"PIC Level", i32 2}
