; What the C compiler's start files would give a shared library, so that the handlers that it
; registers with `atexit` run when it is unloaded.

@__dso_handle = weak hidden global ptr @__dso_handle

@llvm.global_dtors = appending global [1 x { i32, ptr, ptr }] [
  { i32, ptr, ptr } { i32 65535, ptr @run_exit_handlers, ptr null }
]

declare void @__cxa_finalize(ptr)

define internal void @run_exit_handlers() cold {
  call void @__cxa_finalize(ptr @__dso_handle)
  ret void
}
