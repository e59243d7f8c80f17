; The stderr of an executable's Pyxc code, which flushes stdout before each write.

@__pyxc.flushing_stderr = global ptr null

@llvm.global_ctors = appending global [1 x { i32, ptr, ptr }] [
  { i32, ptr, ptr } { i32 101, ptr @open_stderr, ptr null }
]

@stdout = external global ptr
@stderr = external global ptr

declare i32 @fflush(ptr)
declare i64 @fwrite(ptr, i64, i64, ptr)

define internal void @open_stderr() nounwind {
  %file = call ptr @open_cookie(ptr null, i32 2, ptr @write_stderr)
  store ptr %file, ptr @__pyxc.flushing_stderr
  ret void
}

define internal i64 @write_stderr(ptr %cookie, ptr %bytes, i64 %count) nounwind {
  %out = load ptr, ptr @stdout
  call i32 @fflush(ptr %out)
  %err = load ptr, ptr @stderr
  %written = call i64 @fwrite(ptr %bytes, i64 1, i64 %count, ptr %err)
  ret i64 %written
}
