package org.hochc.frontend.search.measure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.view.Ghosts;
import org.hochc.frontend.trusted.encode.view.Probe;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Type;

/**
 * The values at which measures with further arguments are taken. Each is an unknown, and each
 * integer in it that an equation reads is a ghost.
 */
final class Foretelling {
  private record Source(String name, Optional<Operand> holder, List<Ghosts.Mark> marks) {}

  private record Part(Form value, Probe probe) {}

  private final Forms forms;
  private final Map<Form, Source> sources = new LinkedHashMap<>();
  private final Map<Operand, Form> held = new HashMap<>();
  private final Map<Type, Form> marked = new HashMap<>();
  private final Map<Part, Var> ghosts = new LinkedHashMap<>();

  Foretelling(Forms forms) {
    this.forms = forms;
  }

  /** The value of a constant, or of a variable that is bound outside all recursion. */
  Form heldBy(Operand holder, String name) {
    return held.computeIfAbsent(
        holder, key -> add(key.type(), new Source(name, Optional.of(key), List.of())));
  }

  /** The one value of a type that is foretold to be the last at any of its marks. */
  Form last(Type type, Optional<Ghosts.Mark> mark) {
    Form value =
        marked.computeIfAbsent(
            type, key -> add(key, new Source("", Optional.empty(), new ArrayList<>())));
    mark.ifPresent(sourceOf(value).marks()::add);
    return value;
  }

  private Form add(Type type, Source source) {
    Form value = forms.unknown(source.name().isEmpty() ? "ghost" : source.name(), type);
    sources.put(value, source);
    return value;
  }

  private Source sourceOf(Form value) {
    return Optional.ofNullable(sources.get(value)).orElseThrow();
  }

  boolean isForetold(Form form) {
    return sources.containsKey(form);
  }

  Var ghost(Form value, Probe probe) {
    return ghosts.computeIfAbsent(new Part(value, probe), part -> Var.integer("ghost"));
  }

  /** Those of the ghosts that are among some variables. */
  List<Ghosts.Ghost> among(Collection<Var> variables) {
    List<Ghosts.Ghost> used = new ArrayList<>();
    ghosts.forEach(
        (part, ghost) -> {
          if (variables.contains(ghost)) {
            Source source = sourceOf(part.value());
            used.add(
                new Ghosts.Ghost(
                    ghost, part.probe(), source.holder(), List.copyOf(source.marks())));
          }
        });
    return used;
  }

  /** The foretold values of which some variables are ghosts. */
  List<Form> valuesAmong(Collection<Var> variables) {
    return ghosts.entrySet().stream()
        .filter(entry -> variables.contains(entry.getValue()))
        .map(entry -> entry.getKey().value())
        .distinct()
        .toList();
  }
}
