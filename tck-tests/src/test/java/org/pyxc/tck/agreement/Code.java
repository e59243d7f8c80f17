package org.pyxc.tck.agreement;

import java.util.List;
import java.util.function.Function;

/// A piece of a program, and the same in GNU C. In the C, `@` starts each file-level name; the C of
/// anything outside the scalar subset is meaningless.
record Code(String pyxc, String c) {
  static final Code NONE = new Code("", "");

  /// Fills `$0` to `$9` of both templates with codes, or with the text of anything else.
  static Code twin(String pyxc, String c, Object... parts) {
    return new Code(fill(pyxc, Code::pyxc, parts), fill(c, Code::c, parts));
  }

  static Code same(String template, Object... parts) {
    return twin(template, template, parts);
  }

  /// Something that has no twin.
  static Code of(String template, Object... parts) {
    return twin(template, "", parts);
  }

  static Code join(String separator, List<Code> codes) {
    return new Code(
        String.join(separator, codes.stream().map(Code::pyxc).toList()),
        String.join(separator, codes.stream().map(Code::c).toList()));
  }

  /// These lines as the body that follows a header.
  Code asBlock() {
    return new Code(":\n" + (pyxc.isEmpty() ? "pass" : pyxc).indent(2), " {\n" + c + "}\n");
  }

  Code asStatement() {
    return twin("$0\n", "$0;\n", this);
  }

  private static String fill(String template, Function<Code, String> side, Object[] parts) {
    var text = new StringBuilder();
    int done = 0;
    for (int at = template.indexOf('$'); at >= 0; at = template.indexOf('$', done)) {
      Object part = parts[template.charAt(at + 1) - '0'];
      part = part instanceof Type type ? type.code() : part;
      text.append(template, done, at).append(part instanceof Code code ? side.apply(code) : part);
      done = at + 2;
    }
    return text.append(template, done, template.length()).toString();
  }
}
