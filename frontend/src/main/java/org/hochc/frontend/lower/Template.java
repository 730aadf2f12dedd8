package org.hochc.frontend.lower;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hochc.frontend.ir.Binding;
import org.hochc.frontend.ir.Operand;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.typing.tree.Binder;
import org.hochc.frontend.typing.tree.Group;
import org.hochc.frontend.typing.tree.Typed;

/** A polymorphic definition, which is lowered once for each type at which it is used. */
final class Template {
  private final Group group;
  private final Lowering scope;
  private final List<Binding> place;
  private final Map<List<Type>, Frame> copies = new LinkedHashMap<>();

  Template(Group group, Lowering scope, List<Binding> place) {
    this.group = group;
    this.scope = scope;
    this.place = place;
  }

  Operand instance(Binder binder, List<Type> types) {
    return copy(types).value(binder).orElseThrow();
  }

  List<Operand> instancesOf(Binder binder) {
    List<Operand> instances = new ArrayList<>();
    for (Frame copy : copies.values()) {
      instances.add(copy.value(binder).orElseThrow());
    }
    return instances;
  }

  /** A definition that does work must be evaluated even if nothing uses it. */
  void complete() {
    if (copies.isEmpty() && !isEffortless()) {
      copy(Collections.nCopies(group.quantified().size(), Type.INT));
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
    if (!copies.isEmpty() && !isEffortless()) {
      compilation.repetition().require(bindings, group.members().get(0).failure());
    }
    place.addAll(bindings);
    copies.put(types, frame);
    return frame;
  }

  private boolean isEffortless() {
    return !Lets.doesWork(group.members().get(0).pattern()) && isEffortless(group.value());
  }

  private static boolean isEffortless(Typed value) {
    if (value instanceof Typed.Function
        || value instanceof Typed.Use
        || value instanceof Typed.Literal) {
      return true;
    }
    if (value instanceof Typed.Tuple tuple) {
      return tuple.components().stream().allMatch(Template::isEffortless);
    }
    if (value instanceof Typed.Elements all) {
      return all.elements().isEmpty();
    }
    return value instanceof Typed.Construct construct
        && construct.arguments().stream().allMatch(Template::isEffortless);
  }
}
