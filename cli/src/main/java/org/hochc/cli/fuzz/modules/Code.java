package org.hochc.cli.fuzz.modules;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** OCaml text with the places that differ between the versions of a generated module. */
sealed interface Code {
  record Text(String text) implements Code {}

  record Joined(List<Code> parts) implements Code {}

  /** A statement that looks at an integer, whose expression has no effect. */
  record Probe(int number, Code integer) implements Code {}

  /** A part that may be replaced, such as a definition. The parts with one number go together. */
  record Spare(int number, Code code, Code instead) implements Code {}

  /** A statement that may be dropped, and that the interpreter skips if its switch is off. */
  record Switched(int number, Code statement) implements Code {}

  /** The name of the definition with this number, which therefore cannot be dropped. */
  record Use(int number, String name) implements Code {}

  /** A construct that hochc sets aside, and the same computation without it. */
  record Unsupported(Code code, Code plain) implements Code {}

  /**
   * Which version to write.
   *
   * @param interpreted whether it is for hochc's interpreter to run
   * @param dropped the spare parts to replace
   */
  record Version(boolean interpreted, Set<Integer> dropped, Function<Probe, Code> probes) {}

  /** The template with the parts in place of its dollar signs. */
  static Code of(String template, Code... parts) {
    String[] texts = template.split("\\$", -1);
    List<Code> joined = new ArrayList<>(List.of(new Text(texts[0])));
    for (int i = 0; i < parts.length; i++) {
      joined.add(parts[i]);
      joined.add(new Text(texts[i + 1]));
    }
    return new Joined(joined);
  }

  /** The text of code that has no probe, with all its parts. */
  default String text() {
    return text(new Version(false, Set.of(), probe -> new Text("()")));
  }

  default String text(Version version) {
    StringBuilder text = new StringBuilder();
    visit(
        version,
        code ->
            text.append(
                code instanceof Text plain
                    ? plain.text()
                    : code instanceof Use use ? use.name() : ""));
    return text.toString();
  }

  /** Goes through all that a version has of it, in the order of its text. */
  default void visit(Version version, Consumer<Code> visitor) {
    visitor.accept(this);
    parts(version).forEach(part -> part.visit(version, visitor));
  }

  private List<Code> parts(Version version) {
    if (this instanceof Joined joined) {
      return joined.parts();
    } else if (this instanceof Probe probe) {
      return List.of(version.probes().apply(probe));
    } else if (this instanceof Spare spare) {
      return List.of(version.dropped().contains(spare.number()) ? spare.instead() : spare.code());
    } else if (this instanceof Switched switched) {
      return List.of(
          version.dropped().contains(switched.number())
              ? new Text("()")
              : version.interpreted()
                  ? of("(if on " + switched.number() + " then $)", switched.statement())
                  : switched.statement());
    } else if (this instanceof Unsupported unsupported) {
      return List.of(version.interpreted() ? unsupported.plain() : unsupported.code());
    }
    return List.of();
  }
}
