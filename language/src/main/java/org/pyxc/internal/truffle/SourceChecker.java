package org.pyxc.internal.truffle;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.diagnostics.DiagnosticException;
import org.pyxc.internal.engine.Machine;
import org.pyxc.internal.frontend.Addition;
import org.pyxc.internal.frontend.FrontendOptions;
import org.pyxc.internal.frontend.Session;
import org.pyxc.internal.frontend.SourceLoader;
import org.pyxc.internal.source.SourceFile;
import org.pyxc.internal.tree.Program;
import org.pyxc.internal.truffle.interop.Exports;

/// The front end's session for one context. It lags behind while the context runs sources that
/// others have checked, and catches up when there is a new one.
final class SourceChecker implements SourceLoader {
  private final Session session =
      Session.embedded(new FrontendOptions(null, this), name -> current().isHostFunction(name));

  /// How many of the context's sources the session has.
  private int known;

  private @Nullable Surroundings current;

  /// The last source, which the session holds although the context may never run it.
  private @Nullable CheckedSource tentative;

  /// Needs a deep stack.
  ///
  /// @param history the sources that have declared something in the context
  /// @throws DiagnosticException if the source is rejected
  CheckedSource check(
      List<CheckedSource> history,
      Object state,
      SourceFile file,
      Surroundings surroundings,
      Machine machine) {
    catchUp(history);
    current = surroundings;
    Addition addition = session.add(file);
    surroundings.seal();
    Program program = addition.program();
    if (program == null) {
      throw new DiagnosticException(addition.diagnostics());
    }
    try {
      tentative =
          new CheckedSource(
              file,
              state,
              session.lastDeclaredNothing(program) ? state : new Object(),
              surroundings,
              program,
              addition.diagnostics(),
              new Exports(program, session.lastDeclared(program)),
              machine.compile(program));
      return tentative;
    } catch (DiagnosticException e) {
      session.retractLast();
      throw e;
    }
  }

  private void catchUp(List<CheckedSource> history) {
    if (tentative != null) {
      if (known < history.size() && history.get(known).after().equals(tentative.after())) {
        known++;
      } else {
        session.retractLast();
      }
      tentative = null;
    }
    for (; known < history.size(); known++) {
      current = history.get(known).surroundings();
      if (session.add(history.get(known).file()).program() == null) {
        throw new IllegalStateException("a source was accepted once but not again");
      }
    }
  }

  private Surroundings current() {
    return Objects.requireNonNull(current);
  }

  @Override
  public @Nullable Path workingDirectory() {
    return current().workingDirectory();
  }

  @Override
  public @Nullable Path find(Path absolute) {
    return current().find(absolute);
  }

  @Override
  public byte[] read(Path file) throws IOException {
    return current().read(file);
  }

  /// Whether a rejected source has no fault but that it stops too early. Needs a deep stack.
  boolean isUnfinished(SourceFile file) {
    return session.isUnfinished(file);
  }
}
