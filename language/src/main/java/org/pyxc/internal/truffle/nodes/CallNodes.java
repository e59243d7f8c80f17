package org.pyxc.internal.truffle.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;

/// The two ends of a call: where a callee finds its arguments, and a caller a scalar result.
final class CallNodes {
  private CallNodes() {}

  static final class ScalarArgument extends IntNode {
    private final int position;

    ScalarArgument(int position) {
      this.position = position;
    }

    @Override
    long execute(VirtualFrame frame) {
      return CallLayout.wordsOf(frame)[position];
    }
  }

  static final class WordsArgument extends WordsNode {
    private final int position;
    private final int count;

    WordsArgument(int position, long size) {
      this.position = position;
      this.count = Words.count(size);
    }

    @Override
    long[] execute(VirtualFrame frame) {
      long[] words = Words.allocate(count, this);
      System.arraycopy(CallLayout.wordsOf(frame), position, words, 0, count);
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
