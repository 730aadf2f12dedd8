package org.hochc.cli.fuzz.trial;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The outcome of checking a property on one input: held, broken, inconclusive, or still to be
 * confirmed by OCaml.
 */
public sealed interface Check {
  static Check outOfTime() {
    return new Inconclusive("out of time");
  }

  /** The property was shown to hold. */
  record Held() implements Check {}

  /** The property says nothing of this input. */
  record Vacuous() implements Check {}

  /** The check could not tell. The report counts each reason, so a reason names no input. */
  record Inconclusive(String reason) implements Check {}

  /**
   * The property is broken, as {@code program} shows.
   *
   * @param files the other files that it takes to show it, by their relative paths
   */
  record Broken(String detail, String program, Map<String, String> files) implements Check {
    public Broken(String detail, String program) {
      this(detail, program, Map.of());
    }
  }

  /** The outcome follows from what a program prints under OCaml, with any exception last. */
  record ForOcaml(String program, Function<String, Check> judge) implements Check {
    /** It holds if the output has this text in it, spaces aside. */
    public ForOcaml(String program, String expected) {
      this(
          program,
          output ->
              normal(output).contains(normal(expected))
                  ? new Held()
                  : new Broken(
                      "expected " + expected + " but OCaml printed: " + output.strip(), program));
    }

    private static String normal(String text) {
      return text.replaceAll("\\s|Stdlib\\.", "");
    }
  }

  /** One of several checks on an input. The report has a row for each name. */
  record Part(String name, Check check) {}

  /** Several checks on one input, such as one for each view. */
  record Several(List<Part> parts) implements Check {}

  /** The outcome as a whole: for several checks, the worst. */
  default Check overall() {
    List<Class<? extends Check>> worstLast =
        List.of(Vacuous.class, Held.class, Inconclusive.class, Broken.class);
    return this instanceof Several several
        ? several.parts().stream()
            .map(part -> part.check().overall())
            .max(Comparator.comparingInt(check -> worstLast.indexOf(check.getClass())))
            .orElseGet(Vacuous::new)
        : this;
  }

  /** The checks, with those for OCaml settled by one process. */
  static List<Check> settle(List<Check> checks) {
    Iterator<String> outputs =
        Ocaml.run(checks.stream().flatMap(Check::programs).toList()).iterator();
    List<Check> settled = new ArrayList<>();
    checks.forEach(check -> settled.add(given(check, outputs)));
    return settled;
  }

  private static Stream<String> programs(Check check) {
    if (check instanceof Several several) {
      return several.parts().stream().flatMap(part -> programs(part.check()));
    }
    return check instanceof ForOcaml open ? Stream.of(open.program()) : Stream.empty();
  }

  private static Check given(Check check, Iterator<String> outputs) {
    if (check instanceof Several several) {
      List<Part> parts = new ArrayList<>();
      several
          .parts()
          .forEach(part -> parts.add(new Part(part.name(), given(part.check(), outputs))));
      return new Several(parts);
    }
    return check instanceof ForOcaml open ? open.judge().apply(outputs.next()) : check;
  }
}
