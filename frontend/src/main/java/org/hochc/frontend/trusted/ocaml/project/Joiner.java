package org.hochc.frontend.trusted.ocaml.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Script;

/**
 * Joins the files of a program into one text, in which each library is a module around its files.
 */
final class Joiner {
  private final Map<Source, List<Span>> stretches;
  private final List<Script.Part> parts = new ArrayList<>();
  private final StringBuilder joint = new StringBuilder();

  private Joiner(Map<Source, List<Span>> stretches) {
    this.stretches = stretches;
  }

  /** The stretches of each implementation are its text, with the files that it takes in. */
  static Script join(List<Unit> linked, Unit main, Map<Source, List<Span>> stretches) {
    Joiner joiner = new Joiner(stretches);
    for (int from = 0; from < linked.size(); ) {
      Component component = linked.get(from).component();
      List<Unit> together =
          linked.stream().skip(from).takeWhile(unit -> unit.component().equals(component)).toList();
      joiner.component(component, together);
      from += together.size();
    }
    joiner.implementation(main);
    return new Script(List.copyOf(joiner.parts));
  }

  private void component(Component component, List<Unit> units) {
    component
        .wrapper()
        .ifPresent(wrapper -> joint.append("module ").append(wrapper).append("__ = struct\n"));
    units.forEach(this::module);
    component
        .wrapper()
        .ifPresent(
            wrapper ->
                joint
                    .append("end\nmodule ")
                    .append(wrapper)
                    .append(" = ")
                    .append(wrapper)
                    .append(units.stream().anyMatch(Unit::isFace) ? "__." + wrapper : "__")
                    .append("\n;;\n"));
  }

  /** A file that was not read is named only by an alias. It is not linked, so it is left empty. */
  private void module(Unit unit) {
    joint.append("module ").append(unit.name());
    if (!stretches.containsKey(unit.implementation())) {
      joint.append(" = struct end\n;;\n");
      return;
    }
    unit.signature()
        .ifPresent(
            signature -> {
              joint.append(" : sig\n");
              opens(unit);
              add(new Span(signature, 0, signature.text().length()));
              joint.append("\nend");
            });
    joint.append(" = struct\n");
    implementation(unit);
    joint.append("\nend\n;;\n");
  }

  private void implementation(Unit unit) {
    opens(unit);
    List<Span> text = Objects.requireNonNull(stretches.get(unit.implementation()));
    for (int i = 0; i < text.size(); i++) {
      joint.append(i == 0 ? "" : "\n;;\n");
      add(text.get(i));
    }
  }

  private void opens(Unit unit) {
    unit.component()
        .flags()
        .opened()
        .forEach(module -> joint.append("open ").append(module).append("\n;;\n"));
  }

  private void add(Span span) {
    parts.add(new Script.Part(joint.toString(), span));
    joint.setLength(0);
  }
}
