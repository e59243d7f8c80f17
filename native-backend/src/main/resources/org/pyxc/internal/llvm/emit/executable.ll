; What every executable has besides its program.

; The C compiler's start files would define it for `atexit`, but they need not be installed.
@__dso_handle = weak hidden global ptr @__dso_handle

@llvm.global_dtors = appending global [1 x { i32, ptr, ptr }] [
  { i32, ptr, ptr } { i32 0, ptr @check_stdout, ptr null }
]

@stdout = external global ptr
@program_invocation_short_name = external global ptr

declare i32 @fflush(ptr)
declare i32 @ferror(ptr)
declare i32 @dprintf(i32, ptr, ...)
declare void @_exit(i32)

@with_reason = private constant [39 x i8] c"%s: error: cannot write to stdout: %m\0A\00"
@without_reason = private constant [35 x i8] c"%s: error: cannot write to stdout\0A\00"

; C would drop what it cannot write at exit, and report success.
define internal void @check_stdout() cold nounwind {
  %out = load ptr, ptr @stdout
  %flushed = call i32 @fflush(ptr %out)
  %error = call i32 @ferror(ptr %out)
  %is_whole = icmp eq i32 %error, 0
  br i1 %is_whole, label %return, label %report
report:
  %failed_now = icmp ne i32 %flushed, 0
  %format = select i1 %failed_now, ptr @with_reason, ptr @without_reason
  %name = load ptr, ptr @program_invocation_short_name
  call i32 (i32, ptr, ...) @dprintf(i32 2, ptr %format, ptr %name)
  call void @_exit(i32 1)
  unreachable
return:
  ret void
}

; These take the place of the C functions, so that stdout is flushed first.
declare void @abort() noreturn
declare void @perror(ptr)
declare ptr @__errno_location()

define void @__pyxc.flushing_abort() cold noreturn nounwind {
  %out = load ptr, ptr @stdout
  call i32 @fflush(ptr %out)
  call void @abort()
  unreachable
}

define void @__pyxc.flushing_perror(ptr %prefix) cold nounwind {
  %errno = call ptr @__errno_location()
  %reason = load i32, ptr %errno
  %out = load ptr, ptr @stdout
  call i32 @fflush(ptr %out)
  store i32 %reason, ptr %errno
  call void @perror(ptr %prefix)
  ret void
}
