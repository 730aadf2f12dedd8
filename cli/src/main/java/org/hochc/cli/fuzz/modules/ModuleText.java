package org.hochc.cli.fuzz.modules;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The text of a generated module, as a tree whose marked parts can be dropped, replaced or turned
 * into assertions.
 */
sealed interface ModuleText {
  record Text(String text) implements ModuleText {}

  record Joined(List<ModuleText> parts) implements ModuleText {}

  /** A statement that looks at an integer, whose expression has no effect. */
  record Probe(int number, ModuleText integer) implements ModuleText {}

  /** A part that may be replaced, such as a definition. The parts with one number go together. */
  record Spare(int number, ModuleText code, ModuleText instead) implements ModuleText {}

  /** A statement that may be dropped, and that the interpreter skips if its switch is off. */
  record Switched(int number, ModuleText statement) implements ModuleText {}

  /** The name of the definition with this number, which therefore cannot be dropped. */
  record Use(int number, String name) implements ModuleText {}

  /** A construct that hochc sets aside, and the same computation without it. */
  record Unsupported(ModuleText code, ModuleText plain) implements ModuleText {}

  /**
   * Which version to write.
   *
   * @param interpreted whether it is for hochc's interpreter to run
   * @param dropped the spare parts to replace
   */
  record Version(boolean interpreted, Set<Integer> dropped, Function<Probe, ModuleText> probes) {}

  /** The template with the parts in place of its dollar signs. */
  static ModuleText of(String template, ModuleText... parts) {
    String[] texts = template.split("\\$", -1);
    List<ModuleText> joined = new ArrayList<>(List.of(new Text(texts[0])));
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
  default void visit(Version version, Consumer<ModuleText> visitor) {
    visitor.accept(this);
    parts(version).forEach(part -> part.visit(version, visitor));
  }

  private List<ModuleText> parts(Version version) {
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
