; Calls a `main` that gives no status.

declare void @__pyxc.plain_main(i32, ptr, ptr)

define i32 @main(i32 %argc, ptr %argv, ptr %environment) {
  call void @__pyxc.plain_main(i32 %argc, ptr %argv, ptr %environment)
  ret i32 0
}
