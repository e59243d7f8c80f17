; Starts and ends a program that was linked with other inputs. LinkedImage.java adds the stand-ins
; for the C library, and the linker script that defines the bounds below.

@__pyxc.init_start = external hidden global ptr
@__pyxc.init_end = external hidden global ptr
@__pyxc.fini_start = external hidden global ptr
@__pyxc.fini_end = external hidden global ptr
@environ = external global ptr
@__dso_handle = weak hidden global ptr @__dso_handle

; With these, neither list is ever empty, so the linker keeps its section.
@llvm.global_ctors = appending global [1 x { i32, ptr, ptr }] [
  { i32, ptr, ptr } { i32 65535, ptr @nothing, ptr null }
]
@llvm.global_dtors = appending global [1 x { i32, ptr, ptr }] [
  { i32, ptr, ptr } { i32 65535, ptr @nothing, ptr null }
]

%Handler = type { ptr, ptr, ptr } ; next, function, argument
@handlers = internal global ptr null

declare i32 @main(i32, ptr, ptr)
declare ptr @malloc(i64)
declare void @free(ptr)

define internal void @nothing() {
  ret void
}

define i32 @__pyxc.run(i32 %argc, ptr %argv, ptr %value) {
entry:
  %environment = load ptr, ptr @environ
  call i32 @__pyxc.host_atexit(ptr @finish)
  br label %start
start:
  %place = phi ptr [ @__pyxc.init_start, %entry ], [ %next, %start ]
  %constructor = load ptr, ptr %place
  call void %constructor(i32 %argc, ptr %argv, ptr %environment)
  %next = getelementptr ptr, ptr %place, i64 1
  %is_done = icmp eq ptr %next, @__pyxc.init_end
  br i1 %is_done, label %run, label %start
run:
  %status = call i32 @main(i32 %argc, ptr %argv, ptr %environment)
  ret i32 %status
}

define internal void @finish() {
entry:
  br label %end
end:
  %after = phi ptr [ @__pyxc.fini_end, %entry ], [ %place, %end ]
  %place = getelementptr ptr, ptr %after, i64 -1
  %destructor = load ptr, ptr %place
  call void %destructor()
  %is_done = icmp eq ptr %place, @__pyxc.fini_start
  br i1 %is_done, label %return, label %end
return:
  ret void
}

; C++ registers its destructors here. The C library would call them after the code is gone.
define weak hidden i32 @__cxa_atexit(ptr %function, ptr %argument, ptr %owner) {
  %handler = call ptr @malloc(i64 24)
  %first = load ptr, ptr @handlers
  %with_next = insertvalue %Handler poison, ptr %first, 0
  %with_function = insertvalue %Handler %with_next, ptr %function, 1
  %whole = insertvalue %Handler %with_function, ptr %argument, 2
  store %Handler %whole, ptr %handler
  store ptr %handler, ptr @handlers
  %result = call i32 @__pyxc.host_atexit(ptr @run_last_handler)
  ret i32 %result
}

define internal void @run_last_handler() {
  %handler = load ptr, ptr @handlers
  %whole = load %Handler, ptr %handler
  call void @free(ptr %handler)
  %next = extractvalue %Handler %whole, 0
  %function = extractvalue %Handler %whole, 1
  %argument = extractvalue %Handler %whole, 2
  store ptr %next, ptr @handlers
  call void %function(ptr %argument)
  ret void
}
