package org.pyxc.internal.truffle.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;

/// The two ends of a call: where a callee finds its arguments, and a caller a scalar result.
final class CallNodes {
  private CallNodes() {}

  static final class ScalarArgument extends IntNode {
    private final CallWords call;
    private final int position;

    ScalarArgument(CallWords call, int position) {
      this.call = call;
      this.position = position;
    }

    @Override
    long execute(VirtualFrame frame) {
      return call.of(frame)[position];
    }
  }

  static final class WordsArgument extends WordsNode {
    private final CallWords call;
    private final int position;
    private final int count;

    WordsArgument(CallWords call, int position, long size) {
      this.call = call;
      this.position = position;
      this.count = Words.count(size);
    }

    @Override
    long[] execute(VirtualFrame frame) {
      long[] words = Words.allocate(count, this);
      System.arraycopy(call.of(frame), position, words, 0, count);
      return words;
    }
  }

  static final class ScalarResult extends IntNode {
    @Child private WordsNode call;

    ScalarResult(WordsNode call) {
      this.call = call;
    }

    @Override
    long execute(VirtualFrame frame) {
      return call.execute(frame)[0];
    }
  }
}
