package org.pyxc.tck.truffle;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.Request;
import org.junit.runner.Result;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.notification.Failure;

/// Runs the suites of Oracle's Truffle TCK, which are for JUnit 4, on [PyxcLanguageProvider].
class TruffleTckTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Value",
        "IdentityFunction",
        "Expression",
        "Statement",
        "Script",
        "ErrorType",
        "InvalidSyntax",
        "InlineExecution"
      })
  void pyxcPasses(String suite) throws ClassNotFoundException {
    System.setProperty("tck.language", "pyxc");
    Class<?> tests = Class.forName("com.oracle.truffle.tck.tests." + suite + "Test");
    Result result = new JUnitCore().run(Request.aClass(tests).filterWith(new WithPyxc()));
    if (!result.wasSuccessful()) {
      Failure first = result.getFailures().getFirst();
      fail(
          result.getFailureCount()
              + " of "
              + result.getRunCount()
              + " failed, first "
              + first.getTestHeader(),
          first.getException());
    }
    assertTrue(result.getRunCount() > result.getAssumptionFailureCount(), "nothing ran");
  }

  /// Leaves out the slow cases that pass Java's values to Java, in which Pyxc has no part.
  private static final class WithPyxc extends Filter {
    @Override
    public boolean shouldRun(Description test) {
      return !test.getDisplayName().contains("java-host::identity(java-host::");
    }

    @Override
    public String describe() {
      return "cases with Pyxc in them";
    }
  }
}
