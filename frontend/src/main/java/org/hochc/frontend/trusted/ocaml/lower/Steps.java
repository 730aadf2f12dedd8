package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;

/** Collects the bindings of one block of the core language, in the order of evaluation. */
final class Steps {
  private final Compilation compilation;

  /** Stretches of bindings. Those of templates still grow while later ones are written. */
  private final List<List<Binding>> stretches = new ArrayList<>();

  private final Deque<Runnable> completions = new ArrayDeque<>();
  private List<Binding> current = new ArrayList<>();

  Steps(Compilation compilation) {
    this.compilation = compilation;
    stretches.add(current);
  }

  void addAll(List<Binding> bindings) {
    current.addAll(bindings);
  }

  Variable bind(String name, Expr value) {
    Variable variable = compilation.variable(name, value.type());
    compilation.define(variable, value);
    current.add(new Binding.Let(variable, value));
    return variable;
  }

  void bindRecursive(List<Binding.Member> members) {
    for (Binding.Member member : members) {
      compilation.define(member.variable(), member.lambda());
    }
    current.add(new Binding.Rec(List.copyOf(members)));
  }

  /** An operand for a value, which is named if it takes work. */
  Operand name(String name, Expr value) {
    return value instanceof Operand operand ? operand : bind(name, value);
  }

  Operand operation(Primitive primitive, Type type, Span span, Operand... operands) {
    return bind("", new Expr.Operation(primitive, List.of(operands), type, span));
  }

  /** Keeps this place for the copies of a polymorphic definition, which are made later. */
  List<Binding> reserve() {
    List<Binding> place = new ArrayList<>();
    current = new ArrayList<>();
    stretches.add(place);
    stretches.add(current);
    return place;
  }

  /**
   * Adds work for the end of the block. The latest is done first, as it may give work to others.
   */
  void beforeFinishing(Runnable completion) {
    completions.push(completion);
  }

  List<Binding> finish() {
    while (!completions.isEmpty()) {
      completions.pop().run();
    }
    List<Binding> all = new ArrayList<>();
    for (List<Binding> stretch : stretches) {
      all.addAll(stretch);
    }
    return List.copyOf(all);
  }

  Expr block(Expr result) {
    List<Binding> bindings = finish();
    return bindings.isEmpty() ? result : new Expr.Block(bindings, result);
  }
}
