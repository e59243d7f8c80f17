package org.pyxc.tck;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/// A C library and a Pyxc program that pass aggregates of many shapes to each other, behind enough
/// scalars to use up the registers. Each line that the program prints ends in `True True True`.
public final class ConventionSample {
  /// @param fields each `name:type`
  /// @param leaves the scalars to check, each `path:type`
  private record Shape(String form, String name, String fields, String leaves) {
    Shape(String name, String fields) {
      this("struct", name, fields, fields);
    }
  }

  private static final List<Shape> SHAPES =
      List.of(
          new Shape("Byte", "a:int8"),
          new Shape("Bytes", "a:int8 b:uint8 c:int8"),
          new Shape("Ints", "a:int32 b:int32 c:int32"),
          new Shape("Longs", "a:int b:int"),
          new Shape("Float", "a:float32"),
          new Shape("Floats", "a:float32 b:float32 c:float32"),
          new Shape("Doubles", "a:float64 b:float64"),
          new Shape("FloatDouble", "a:float32 b:float64"),
          new Shape("IntFloat", "a:int32 b:float32"),
          new Shape("ShortDouble", "a:int16 b:float64"),
          new Shape("DoubleLong", "a:float64 b:int"),
          new Shape("Quad", "a:float64 b:float64 c:float64 d:float64"),
          new Shape("Large", "a:int b:int8 c:float64"),
          new Shape("class", "Pair", "a:float32 b:int8", "a:float32 b:int8"),
          new Shape("struct", "Row", "a:float32[4]", "a[0]:float32 a[2]:float32 a[3]:float32"),
          new Shape("struct", "Text", "a:int8[11]", "a[0]:int8 a[7]:int8 a[10]:int8"),
          new Shape("struct", "Nested", "a:Float b:Byte", "a.a:float32 b.a:int8"),
          new Shape("union", "Mixed", "a:float64 b:int32", "a:float64"),
          new Shape("union", "Reals", "a:float32[2] b:float32", "a[0]:float32 a[1]:float32"),
          new Shape("union", "Split", "a:Doubles b:int8", "a.a:float64 a.b:float64"));

  /// How many integers and floats come before the aggregate.
  private record Lead(int integers, int floats) {}

  private static final List<Lead> LEADS = List.of(new Lead(0, 0), new Lead(5, 7), new Lead(7, 8));

  private static final Map<String, String> C_TYPES =
      Map.of(
          "int8",
          "signed char",
          "uint8",
          "unsigned char",
          "int16",
          "short",
          "int32",
          "int",
          "int",
          "long",
          "float32",
          "float",
          "float64",
          "double");

  private final StringBuilder c = new StringBuilder();
  private final StringBuilder pyxc = new StringBuilder();
  private final StringBuilder expected = new StringBuilder();

  public ConventionSample() {
    for (Shape shape : SHAPES) {
      define(shape);
      for (Lead lead : LEADS) {
        exchange(shape, lead);
      }
    }
  }

  public String c() {
    return c.toString();
  }

  public String pyxc() {
    return pyxc.toString();
  }

  public String expected() {
    return expected.toString();
  }

  /// The type, with `fill` to number its leaves from `n` and `holds` to test that numbering.
  private void define(Shape shape) {
    String name = shape.name();
    List<String> fields = List.of(shape.fields().split(" "));
    List<String> leaves = List.of(shape.leaves().split(" "));
    int count = leaves.size();
    IntFunction<String> leaf = i -> "s." + nameOf(leaves.get(i));
    IntFunction<String> value = i -> typeOf(leaves.get(i)) + "(n + int(" + i + "))";
    c.append(
        """
        typedef %2$s { %3$s; } %1$s;
        static %1$s fill_%1$s(long n) { %1$s s; %4$s; return s; }
        static int holds_%1$s(%1$s s, long n) { return %5$s; }
        """
            .formatted(
                name,
                shape.form().replace("class", "struct"),
                join(fields.size(), "; ", i -> inC(fields.get(i))),
                join(count, "; ", i -> leaf.apply(i) + " = n + " + i),
                join(count, " && ", i -> leaf.apply(i) + " == n + " + i)));
    pyxc.append(
        """
        %2$s %1$s:
          %3$s
        def fill_%1$s(n: int) -> %1$s:
          var s: %1$s
          %4$s
          return s
        def holds_%1$s(s: %1$s, n: int) -> bool:
          return %5$s
        """
            .formatted(
                name,
                shape.form(),
                String.join("\n  ", fields),
                join(count, "\n  ", i -> leaf.apply(i) + " = " + value.apply(i)),
                join(count, " && ", i -> leaf.apply(i) + " == " + value.apply(i))));
  }

  /// A function on each side that checks all its arguments, called directly, through a pointer and
  /// back from C.
  private void exchange(Shape shape, Lead lead) {
    var parameters = new ArrayList<String>();
    for (int i = 0; i < lead.integers() + lead.floats(); i++) {
      parameters.add("p" + i + (i < lead.integers() ? ":int" : ":float64"));
    }
    int position = parameters.size();
    parameters.addAll(List.of("s:" + shape.name(), "small:int8", "last:float32"));
    int count = parameters.size();
    IntFunction<String> argument =
        i -> i == position ? "fill_" + shape.name() + "(10)" : "-" + (i + 1);
    IntFunction<String> test =
        i ->
            i == position
                ? "holds_" + shape.name() + "(s, 10)"
                : nameOf(parameters.get(i)) + " == " + argument.apply(i);
    String id = shape.name() + "_" + lead.integers() + "_" + lead.floats();
    String tests = join(count, " && ", test);
    String arguments = join(count, ", ", argument);
    c.append(
        """
        %2$s theirs_%1$s(%3$s) { return fill_%2$s(%4$s ? 20 : 0); }
        _Bool back_%1$s(%2$s (*f)(%3$s)) { return holds_%2$s(f(%5$s), 20); }
        """
            .formatted(
                id,
                shape.name(),
                join(count, ", ", i -> inC(parameters.get(i))),
                tests,
                arguments));
    pyxc.append(
        """
        extern def theirs_%1$s(%3$s) -> %2$s
        extern def back_%1$s(f: ptr[def(%6$s) -> %2$s]) -> bool
        def ours_%1$s(%3$s) -> %2$s:
          return fill_%2$s(20 if %4$s else 0)
        var pointer_%1$s = theirs_%1$s
        print("%1$s", holds_%2$s(theirs_%1$s(%5$s), 20), holds_%2$s(pointer_%1$s(%5$s), 20),
              back_%1$s(ours_%1$s))
        """
            .formatted(
                id,
                shape.name(),
                String.join(", ", parameters),
                tests,
                arguments,
                join(count, ", ", i -> typeOf(parameters.get(i)))));
    expected.append(id).append(" True True True\n");
  }

  private static String nameOf(String declaration) {
    return declaration.substring(0, declaration.indexOf(':'));
  }

  private static String typeOf(String declaration) {
    return declaration.substring(declaration.indexOf(':') + 1);
  }

  private static String inC(String declaration) {
    String type = typeOf(declaration);
    String element = type.replaceFirst("\\[.*", "");
    String length = type.substring(element.length());
    return C_TYPES.getOrDefault(element, element) + " " + nameOf(declaration) + length;
  }

  private static String join(int count, String separator, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
  }
}
