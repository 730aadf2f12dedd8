package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.types.Variance;

/**
 * Monomorphises one definition: lowers a copy of it for each type at which it is used. The values
 * of the library's functors, and the names that signatures give, are lowered on first use in the
 * same way.
 */
final class Template implements Frame.Deferred {
  private final Group group;
  private final Lowering scope;
  private final List<Binding> place;
  private final Map<List<Type>, Frame> copies = new LinkedHashMap<>();

  Template(Group group, Lowering scope, List<Binding> place) {
    this.group = group;
    this.scope = scope;
    this.place = place;
  }

  @Override
  public Group group() {
    return group;
  }

  @Override
  public Frame frame() {
    return scope.frame();
  }

  /**
   * The value of a name at some types. If computing it takes work and its type only gives out
   * values of the variables, then it holds none, so the one that was computed first serves for all
   * types. Only a polymorphic external could have made such a value out of nothing.
   */
  @Override
  public Operand instance(Binder binder, List<Type> types) {
    if (copies.isEmpty() || copies.containsKey(types) || group.isEffortless()) {
      return copy(types).value(binder).orElseThrow();
    }
    Lowering inside =
        new Lowering(scope.compilation(), scope.frame().with(group.quantified(), types));
    Operand first = instancesOf(binder).get(0);
    Type type = inside.type(binder.type());
    if (!first.type().equals(type)
        && (scope.compilation().hasPolymorphicExternal()
            || !Collections.disjoint(Variance.notCovariant(binder.type()), group.quantified()))) {
      return copy(types).value(binder).orElseThrow();
    }
    Steps steps = inside.steps();
    Operand value = steps.name(binder.name(), new Retyping(inside).convert(first, type, steps));
    place.addAll(steps.finish());
    return value;
  }

  @Override
  public List<Operand> instancesOf(Binder binder) {
    List<Operand> instances = new ArrayList<>();
    for (Frame copy : copies.values()) {
      instances.add(copy.value(binder).orElseThrow());
    }
    return instances;
  }

  /** A definition that does work must be evaluated even if nothing uses it. */
  void complete() {
    if (copies.isEmpty() && !group.isEffortless()) {
      copy(group.quantified().stream().map(scope::type).toList());
    }
  }

  private Frame copy(List<Type> types) {
    Frame frame = copies.get(types);
    if (frame != null) {
      return frame;
    }
    Compilation compilation = scope.compilation();
    compilation.countCopy();
    frame = scope.frame().with(group.quantified(), types);
    Steps steps = new Steps(compilation);
    new Lets(new Lowering(compilation, frame)).evaluate(group, steps);
    List<Binding> bindings = steps.finish();
    if (!copies.isEmpty() && !group.isEffortless()) {
      compilation.repetition().require(bindings, group.members().get(0).failure());
    }
    place.addAll(bindings);
    copies.put(types, frame);
    return frame;
  }
}
