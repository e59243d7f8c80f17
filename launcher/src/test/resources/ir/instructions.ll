; Every instruction, with its flags.
%Pair = type { i32, { i8, [2 x double] } }

@targets = constant [1 x ptr] [ptr blockaddress(@jumps, %far)]

declare i32 @personality(...)
declare preserve_mostcc i32 @callee(i32, ...)
declare void @thrower()

define i32 @integers(i32 %a, i32 %0) {
  %add = add nuw nsw i32 %a, %0
  %sub = sub nsw i32 %add, -2147483648
  %mul = mul nuw i32 %sub, 3
  %2 = udiv exact i32 %mul, 3
  %3 = sdiv exact i32 %2, 3
  %4 = urem i32 %3, %a
  %5 = srem i32 %4, %a
  %6 = shl nuw i32 %5, 1
  %7 = lshr exact i32 %6, 1
  %8 = ashr i32 %7, 0
  %9 = and i32 %8, -1
  %10 = or disjoint i32 %9, 0
  %11 = xor i32 %10, %a
  %12 = icmp samesign ult i32 %11, %a
  %13 = select i1 %12, i32 %a, i32 1
  %14 = trunc nuw nsw i32 %13 to i8
  %15 = zext nneg i8 %14 to i64
  %16 = sext i8 %14 to i32
  %17 = inttoptr i64 %15 to ptr
  %18 = addrspacecast ptr %17 to ptr addrspace(3)
  %19 = ptrtoint ptr addrspace(3) %18 to i64
  %20 = freeze i32 %16
  ret i32 %20
}

define double @reals(double %x) {
  %a = fadd fast double %x, 1.0e-300
  %b = fsub nnan ninf double %a, -0.0
  %c = fmul contract double %b, 0x7FF0000000000000
  %d = fdiv arcp afn double %c, 0x7FF4000000000001
  %e = frem reassoc nsz double %d, 0.1
  %f = fneg nnan double %e
  %g = fcmp nnan ule double %f, %x
  %never = fcmp false double %f, %x
  %h = fptrunc nnan double %f to float
  %i = fpext float %h to x86_fp80
  %j = fptoui float %h to i8
  %k = fptosi float %h to i8
  %l = uitofp nneg i8 %j to half
  %m = sitofp i8 %k to double
  %n = bitcast double %m to i64
  %o = select nsz i1 %g, double %m, double %x
  ret double %o
}

define i32 @unfolded(i32 %x) {
  %a = add i32 1, 2
  %b = icmp eq i32 1, 1
  %c = select i1 true, i32 1, i32 2
  %d = getelementptr i8, ptr @targets, i64 1
  %e = zext i8 1 to i32
  %f = bitcast i32 %x to i32
  %g = insertvalue { i32 } poison, i32 1, 0
  %h = fneg float 1.0
  %i = shufflevector <2 x i8> <i8 1, i8 2>, <2 x i8> undef, <2 x i32> zeroinitializer
  %j = freeze i32 poison
  ret i32 %a
}

define %Pair @aggregates(%Pair %p, <4 x i32> %v, <vscale x 2 x i64> %s) {
  %a = extractvalue %Pair %p, 0
  %b = extractvalue %Pair %p, 1, 1, 1
  %c = insertvalue %Pair %p, i32 %a, 0
  %d = insertvalue %Pair %c, double %b, 1, 1, 0
  %e = extractelement <4 x i32> %v, i64 1
  %f = insertelement <4 x i32> %v, i32 %e, i32 0
  %g = shufflevector <4 x i32> %f, <4 x i32> splat (i32 7), <3 x i32> <i32 7, i32 poison, i32 0>
  %h = shufflevector <vscale x 2 x i64> %s, <vscale x 2 x i64> poison, <vscale x 2 x i32> zeroinitializer
  %i = add <vscale x 2 x i64> %h, splat (i64 3)
  ret %Pair %d
}

define void @memory(ptr %p, i64 %n) {
  %one = alloca %Pair, align 64
  %many = alloca i8, i64 %n
  %wide = alloca i8, i64 1
  %a = getelementptr inbounds nuw %Pair, ptr %one, i64 0, i32 1, i32 1, i64 %n
  %b = getelementptr nusw i8, ptr %p, i64 %n
  %c = getelementptr inbounds i8, ptr %p
  %d = load volatile i32, ptr %a, align 1, !range !0, !second !1, !first !1
  %e = load atomic i32, ptr %a syncscope("agent") acquire, align 4
  store atomic volatile i32 %d, ptr %b syncscope("singlethread") release, align 8
  fence seq_cst
  %f = atomicrmw volatile umax ptr %p, i32 1 acq_rel, align 16
  %g = cmpxchg weak ptr %p, i32 %e, i32 %f seq_cst monotonic
  %h = va_arg ptr %p, i32
  call void @llvm.experimental.noalias.scope.decl(metadata !4)
  store i8 0, ptr %p, !alias.scope !4, !third !7
  ret void
}

define i32 @jumps(i32 %x, ptr %to) {
entry:
  switch i32 %x, label %late [ i32 1, label %far
                               i32 2, label %early
                               i32 3, label %far ]
early:
  ret i32 0
user:
  %used = add i32 %defined, %defined
  br label %far
late:
  %defined = add i32 %x, 1
  indirectbr ptr %to, [label %user, label %far]
far:
  %left = phi i32 [ 0, %entry ], [ 0, %entry ], [ %right, %far ], [ %used, %user ], [ 1, %late ]
  %right = phi i32 [ 1, %entry ], [ 1, %entry ], [ %left, %far ], [ 2, %user ], [ 3, %late ]
  %more = icmp ne i32 %left, 0
  br i1 %more, label %far, label %early, !llvm.loop !2
dead:
  %self = add i32 %self, 1
  unreachable
}

define preserve_mostcc i32 @calls(i32 %x, ...) {
  %a = notail call preserve_mostcc noundef i32 (i32, ...) @callee(i32 signext 1, double 2.0) cold [ "deopt"(i32 %x), "other"() ]
  %b = tail call nnan double @llvm.sqrt.f64(double 2.0)
  %c = call i32 asm sideeffect alignstack inteldialect "mov $0, $1", "=r,r"(i32 %x)
  %d = call double @llvm.experimental.constrained.fadd.f64(double %b, double %b, metadata !"round.dynamic", metadata !"fpexcept.strict")
  callbr void asm "", "!i"() to label %next [label %other]
next:
  %e = musttail call preserve_mostcc i32 (i32, ...) @callee(i32 %a, ...)
  ret i32 %e
other:
  ret i32 0
}

define void @unwinds() personality ptr @personality {
  invoke void @thrower() [ "deopt"() ] to label %done unwind label %pad
done:
  ret void
pad:
  %caught = landingpad { ptr, i32 } cleanup catch ptr null filter [1 x ptr] [ptr @targets]
  resume { ptr, i32 } %caught
}

define void @funclets() personality ptr @personality {
  invoke void @thrower() to label %done unwind label %dispatch
dispatch:
  %switch = catchswitch within none [label %handler] unwind label %cleanup
handler:
  %catch = catchpad within %switch [ptr null, i32 64]
  call void @thrower() [ "funclet"(token %catch) ]
  catchret from %catch to label %done
cleanup:
  %pad = cleanuppad within none []
  cleanupret from %pad unwind to caller
done:
  ret void
}

!0 = !{i32 0, i32 10}
!1 = !{}
!2 = distinct !{!2, !3}
!3 = !{!"llvm.loop.mustprogress"}
!4 = !{!5}
!5 = distinct !{!5, !6, !"scope"}
!6 = distinct !{!6}
!7 = !{!8, null}
!8 = distinct !{!"not itself", !7, ptr @targets}
