package org.hochc.frontend.search.measure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.view.Probe;
import org.hochc.frontend.trusted.encode.view.Prophecies;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Type;

/**
 * Chooses the prophecy variables. A measure with a further argument, such as {@code count v}, is
 * taken at one value of the run. That value is an unknown here, and each integer in it that an
 * equation reads becomes a prophecy variable.
 */
final class ProphecyChoice {
  private record Source(String name, Optional<Operand> holder, List<Prophecies.Mark> marks) {}

  private record Part(Form value, Probe probe) {}

  private final Forms forms;
  private final Map<Form, Source> sources = new LinkedHashMap<>();
  private final Map<Operand, Form> held = new HashMap<>();
  private final Map<Type, Form> marked = new HashMap<>();
  private final Map<Part, Var> prophecies = new LinkedHashMap<>();

  ProphecyChoice(Forms forms) {
    this.forms = forms;
  }

  /** The value of a constant, or of a variable that is bound outside all recursion. */
  Form heldBy(Operand holder, String name) {
    return held.computeIfAbsent(
        holder, key -> add(key.type(), new Source(name, Optional.of(key), List.of())));
  }

  /** The one value of a type that is prophesied to be the last at any of its marks. */
  Form last(Type type, Optional<Prophecies.Mark> mark) {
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

  boolean isProphesied(Form form) {
    return sources.containsKey(form);
  }

  Var prophecy(Form value, Probe probe) {
    return prophecies.computeIfAbsent(new Part(value, probe), part -> Var.integer("ghost"));
  }

  /** Those of the prophecy variables that are among some variables. */
  List<Prophecies.Prophecy> among(Collection<Var> variables) {
    List<Prophecies.Prophecy> used = new ArrayList<>();
    prophecies.forEach(
        (part, prophecy) -> {
          if (variables.contains(prophecy)) {
            Source source = sourceOf(part.value());
            used.add(
                new Prophecies.Prophecy(
                    prophecy, part.probe(), source.holder(), List.copyOf(source.marks())));
          }
        });
    return used;
  }

  /** The prophesied values of which some variables are the prophecy variables. */
  List<Form> valuesAmong(Collection<Var> variables) {
    return prophecies.entrySet().stream()
        .filter(entry -> variables.contains(entry.getValue()))
        .map(entry -> entry.getKey().value())
        .distinct()
        .toList();
  }
}
