package org.pyxc.tck.agreement;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/// What the code at one point of a program may use.
final class Scope {
  /// @param isLasting whether a pointer to it may be stored anywhere
  /// @param isFixed whether it must not change, as a loop's counter
  record Place(Code code, Type type, boolean isLasting, boolean isFixed) {
    Place moved(Code to, Type newType) {
      return new Place(to, newType, isLasting, isFixed);
    }
  }

  /// @param results more than one for a tuple
  /// @param owner the class, for a method
  record Routine(Code name, List<Type> parameters, List<Type> results, @Nullable Type owner) {}

  final List<Place> variables = new ArrayList<>();
  final List<Routine> routines = new ArrayList<>();

  /// Those of the function under way. It is empty in `trial`, which runs to its end.
  List<Type> results = List.of();

  /// How many more calls this function may hold, which bounds the work of a run.
  int callsLeft;

  int loopDepth;
  boolean canBreak;

  /// Only the locals of the outermost function outlive every pointer.
  boolean isOutermost() {
    return results.isEmpty();
  }

  void declare(String name, Type type, boolean isFixed) {
    variables.add(new Place(Code.same(name), type, isOutermost() && !isFixed, isFixed));
  }

  /// Makes code whose declarations end with it.
  Code nested(Supplier<Code> maker) {
    int visible = variables.size();
    Code code = maker.get();
    variables.subList(visible, variables.size()).clear();
    return code;
  }
}
