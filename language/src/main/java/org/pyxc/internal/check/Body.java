package org.pyxc.internal.check;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pyxc.internal.diagnostics.Diagnostic;
import org.pyxc.internal.source.Span;
import org.pyxc.internal.tree.Expr;
import org.pyxc.internal.tree.Type;

/// The checking of one function's body, one unit's top-level statements or one definition's types:
/// its state, and the parts of the checker that work on it.
final class Body {
  final World world;
  final Unit unit;
  final ModuleScope module;
  final Scopes scopes = new Scopes(this);
  final Flow flow = new Flow();
  final UnknownNames unknown = new UnknownNames(this);
  final TypeResolver types = new TypeResolver(this);
  final ConstantValues constants = new ConstantValues(this);
  final Literals literals = new Literals(this);
  final Conversions conversions = new Conversions(this);
  final Expressions expressions = new Expressions(this);
  final Operators operators = new Operators(this);
  final Assignments assignments = new Assignments(this);
  final Places places = new Places(this);
  final Calls calls = new Calls(this);
  final Statements statements = new Statements(this);

  /// Null outside a function.
  final @Nullable Callable function;

  /// The class whose private members are open here.
  final @Nullable Composite owner;

  Body(World world, Unit unit) {
    this(world, unit, null, null);
  }

  Body(World world, Unit unit, @Nullable Callable function, @Nullable Composite owner) {
    this.world = world;
    this.unit = unit;
    this.function = function;
    this.owner = owner;
    module = unit.module();
  }

  /// What a bare name means here.
  Declared.@Nullable Value lookUp(String name) {
    Declared.Value local = scopes.find(name);
    return local != null ? local : module.value(name);
  }

  /// Reports an error, and gives the poison that stands for the expression at fault.
  Expr reject(Diagnostic error) {
    world.report(error);
    return Types.poison(Objects.requireNonNull(error.span()));
  }

  Expr error(Span span, String message) {
    return reject(Diagnostic.error(span, message));
  }

  Expr error(Span span, String message, @Nullable String hint) {
    var error = Diagnostic.error(span, message);
    return reject(hint == null ? error : error.withHint(hint));
  }

  Expr mismatch(Span span, String expected, Type found) {
    return mismatch(span, expected, found, null);
  }

  /// Says what was expected and found, unless what was found is poison.
  Expr mismatch(Span span, String expected, Type found, @Nullable String hint) {
    return Types.isPoison(found)
        ? Types.poison(span)
        : error(span, "expected %s, found `%s`".formatted(expected, found), hint);
  }
}
