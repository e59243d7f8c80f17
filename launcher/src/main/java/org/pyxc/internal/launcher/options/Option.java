package org.pyxc.internal.launcher.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/// The one declaration of an option, from which it is both parsed and documented.
///
/// @param names as help shows them, dashes included; the parser takes one dash or two for any
/// @param label what help calls the value; empty for a flag
/// @param choices the only values allowed; empty if any will do
public record Option(
    List<String> names, Form form, String label, List<String> choices, String description) {
  /// How the value is written.
  public enum Form {
    /// There is none.
    FLAG,
    /// As the next argument or after `=`.
    VALUE,
    /// As a `VALUE`, or straight after the name: `-O2`.
    ATTACHED,
    /// After `=`, or left out, which gives the empty string.
    OPTIONAL
  }

  public static Option flag(String name, String description) {
    return new Option(List.of(name), Form.FLAG, "", List.of(), description);
  }

  public static Option value(String name, String label, String description) {
    return new Option(List.of(name), Form.VALUE, label, List.of(), description);
  }

  /// An option whose values are the constants' names, spelled as [#spelling] does.
  public static Option choice(String name, String label, Enum<?>[] constants, String description) {
    var choices = new ArrayList<String>();
    for (Enum<?> constant : constants) {
      choices.add(spelling(constant));
    }
    return value(name, label, description).oneOf(choices);
  }

  /// A constant as users write it: `LLVM_IR` is `llvm-ir`.
  public static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Option oneOf(List<String> values) {
    return new Option(names, form, label, List.copyOf(values), description);
  }

  public Option alias(String name) {
    var all = new ArrayList<>(names);
    all.add(name);
    return new Option(List.copyOf(all), form, label, choices, description);
  }

  public Option withForm(Form newForm) {
    return new Option(names, newForm, label, choices, description);
  }

  public String name() {
    return names.getFirst();
  }
}
