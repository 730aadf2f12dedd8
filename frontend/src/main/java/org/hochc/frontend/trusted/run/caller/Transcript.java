package org.hochc.frontend.trusted.run.caller;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What a simulated caller did, as OCaml. It is written last, since how a value is written depends
 * on what the rest of the run does with it.
 */
final class Transcript {
  private static final String UNUSED = "let _ = ";
  private static final int WRITTEN_OUT = 3;

  private final List<Supplier<Stream<String>>> statements = new ArrayList<>();

  /** Adds OCaml that comes before an expression, such as {@code assert (r > 0); }. */
  void add(Supplier<String> statement) {
    statements.add(() -> Stream.of(statement.get()).filter(text -> !text.isEmpty()));
  }

  /** Adds all that another script has, or comes to have. */
  void add(Transcript rest) {
    statements.add(rest::lines);
  }

  /** Adds the evaluation of an expression, whose value is matched with a pattern. */
  void bind(Supplier<String> pattern, Supplier<String> expression) {
    add(() -> "let " + pattern.get() + " = " + expression.get() + " in ");
  }

  boolean isEmpty() {
    return lines().findAny().isEmpty();
  }

  /** The statements, for an expression to follow. */
  String text() {
    return joined(lines().toList());
  }

  /** Many statements that are alike, and bind no name, become a loop. */
  private static String joined(List<String> lines) {
    StringBuilder text = new StringBuilder();
    for (int from = 0, to = 0; from < lines.size(); from = to) {
      String line = lines.get(from);
      while (to < lines.size() && lines.get(to).equals(line)) {
        to++;
      }
      text.append(
          to - from > WRITTEN_OUT
              ? "for _ = 1 to " + (to - from) + " do " + line + "() done; "
              : line.repeat(to - from));
    }
    return text.toString();
  }

  private Stream<String> lines() {
    return statements.stream().flatMap(Supplier::get);
  }

  /**
   * The statements as an expression, without the binding or the unit that the last does not need.
   */
  String expression() {
    List<String> all = new ArrayList<>(lines().toList());
    String last = all.remove(all.size() - 1);
    return joined(all)
        + (last.startsWith(UNUSED)
            ? last.substring(UNUSED.length(), last.length() - " in ".length())
            : last.endsWith("; ") ? last.substring(0, last.length() - "; ".length()) : last + "()");
  }
}
