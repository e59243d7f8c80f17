; Names that would end a string or a comment, or be decoded, if they were pasted into code.
source_filename = "\22); exit(3); /* \5Cu000a */ ??/ \FF %s"

%"type \22\5C\FF" = type { i8 }

$"c\22\E9" = comdat any

@"\5Cu0022 */" = global [12 x i8] c"??/\0A\00\31\FF\5C\22, %", section "s\FE", comdat($"c\22\E9")
@class = global %"type \22\5C\FF" zeroinitializer, !k\FF\20 !0
@"a.b" = global i8 0
@a_b = global i8 0
@a_b_2 = global i8 0
@" dso_local partition " = global i8 0

define ptr @"caf\C3\A9\0A"(ptr %"\80", i8 %module) "k??/"="v\22\FF\5C" {
"list(\22":
  %"\FF\5C" = getelementptr i8, ptr %"\80", i8 %module
  %"\C3" = call ptr asm "\FF ??= \22", "=r"()
  br label %"x: ; preds = %y"
"x: ; preds = %y":
  ret ptr %"\FF\5C"
}

!n\C3\A9 = !{!0}
!0 = !{!"\00\FF\5Cu"}
