/// Compiles Pyxc to native code, and links it with C and LLVM IR.
///
/// ```java
/// Compilation.builder()
///     .input(Input.file(Path.of("geometry.pyxc")))
///     .header(Path.of("geometry.h"))
///     .build()
///     .write(OutputKind.SHARED_LIBRARY, Path.of("libgeometry.so"));
/// ```
///
/// Start at [org.pyxc.toolchain.Compilation]; [org.pyxc.toolchain.Bindings] translates C headers.
/// Builders apart, every value is immutable and may be shared between threads. The work is done on
/// a thread with a deep stack while the caller waits, so any thread may call. No argument may be
/// null.
package org.pyxc.toolchain;
