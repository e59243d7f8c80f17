package org.pyxc.internal.truffle;

import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.nodes.Node;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.pyxc.internal.source.Limits;

/// Runs a recursive pass on a thread of its own, as an embedder's thread has too little stack.
final class DeepStack {
  private DeepStack() {}

  /// An interrupt or a cancellation ends the wait, and leaves the work to finish unseen.
  static <T> T call(Node location, Callable<T> work) {
    var task = new FutureTask<>(work);
    var thread = new Thread(null, task, "pyxc-checker", Limits.STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    return TruffleSafepoint.setBlockedThreadInterruptibleFunction(location, DeepStack::await, task);
  }

  private static <T> T await(FutureTask<T> task) throws InterruptedException {
    try {
      return task.get();
    } catch (ExecutionException e) {
      switch (e.getCause()) {
        case RuntimeException failure -> throw failure;
        case Error failure -> throw failure;
        case null, default -> throw new IllegalStateException(e);
      }
    }
  }
}
