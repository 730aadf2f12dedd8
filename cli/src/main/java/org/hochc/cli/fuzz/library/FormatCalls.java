package org.hochc.cli.fuzz.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Calls of the functions that take a format. The format decides their type, so these calls come
 * from the grammar of formats and not from a signature.
 */
final class FormatCalls {
  /** The conversions, by the type of their values. */
  private static final List<Map.Entry<String, String>> CONVERSIONS =
      List.of(
          Map.entry("int", "d i u x X o"),
          Map.entry("int32", "ld lu lx"),
          Map.entry("int64", "Ld Li LX Lo"),
          Map.entry("nativeint", "nd nu"),
          Map.entry("float", "f F e E g G h"),
          Map.entry("string", "s S"),
          Map.entry("char", "c C"),
          Map.entry("bool", "B b"));

  private final SplittableRandom random;

  FormatCalls(SplittableRandom random) {
    this.random = random;
  }

  LibraryCall printing() {
    Map.Entry<String, String> kind = CONVERSIONS.get(random.nextInt(CONVERSIONS.size()));
    String layout =
        oneOf("", "", "-", "0", "+", " ", "#", "-0", "+0", "#0", "-+")
            + oneOf("", "", "0", "7", "*")
            + oneOf("", "", "", ".", ".0", ".3", ".*");
    List<LibraryCall.Argument> arguments = new ArrayList<>();
    layout
        .chars()
        .filter(c -> c == '*')
        .forEach(star -> arguments.add(new LibraryCall.Argument(Edges.of("width"))));
    arguments.add(new LibraryCall.Argument(Edges.of(kind.getKey())));
    String format =
        oneOf("", "a", "%%", "@@", "@", "@<2>", "@[", "%!", "%,")
            + ("%" + layout + oneOf(kind.getValue().split(" ", -1)))
            + oneOf("", "", "b", "@.", "@,", "@", "%@");
    String function = oneOf("Printf.sprintf", "Printf.sprintf", "Format.asprintf");
    return new LibraryCall(function + " \"" + format + "\"", arguments, Edges.of("string"), "");
  }

  /** Scans one value, and then all that is left. */
  LibraryCall scanning() {
    Map.Entry<String, String> kind =
        random.nextInt(3) == 0
            ? Map.entry("string", "s s [a-z] [^,] []a]")
            : CONVERSIONS.get(random.nextInt(CONVERSIONS.size()));
    String format =
        oneOf("", "", "", " ", "a", "\\n", "%_c")
            + ("%" + oneOf("", "", "", "0", "00", "1", "2", "02", "3", "+", ".1"))
            + oneOf(kind.getValue().split(" ", -1))
            + oneOf("", "", "", " ", "@,", "@b", "@ ", "@.", "@@", "@[", "@;", "@%%", "%!");
    return new LibraryCall(
        "(fun s -> Scanf.sscanf s \"" + format + "%s@\\001\" (fun x rest -> (x, rest)))",
        List.of(new LibraryCall.Argument(Edges.of("string"))),
        EdgeValues.tuple(List.of(Edges.of(kind.getKey()), Edges.of("string"))),
        "");
  }

  private String oneOf(String... texts) {
    return texts[random.nextInt(texts.length)];
  }
}
