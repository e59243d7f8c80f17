; The dynamic loader, for SharedLibraries.java.

declare ptr @dlopen(ptr, i32)
declare ptr @dlerror()
declare ptr @dlsym(ptr, ptr)
declare i32 @dlclose(ptr)

; The reason for a failure is fetched at once, before the JVM can call the loader itself.
define ptr @open_library(ptr %path, ptr %error) {
  %handle = call ptr @dlopen(ptr %path, i32 2) ; RTLD_NOW
  %reason = call ptr @dlerror()
  store ptr %reason, ptr %error
  ret ptr %handle
}

define ptr @find_in_library(ptr %handle, ptr %name) {
  %address = call ptr @dlsym(ptr %handle, ptr %name)
  ret ptr %address
}

define void @close_library(ptr %handle) {
  call i32 @dlclose(ptr %handle)
  ret void
}
