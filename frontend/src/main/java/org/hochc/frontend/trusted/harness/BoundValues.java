package org.hochc.frontend.trusted.harness;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ir.Walks;

/** What the variables of some code are bound to, at any depth. */
public final class BoundValues {
  private final Map<Variable, Expr> values = new HashMap<>();

  public BoundValues(List<Binding> bindings) {
    Walks.visit(
        new Expr.Block(bindings, Constant.UNIT),
        expr -> {
          if (expr instanceof Expr.Block block) {
            block.bindings().forEach(this::add);
          }
        });
  }

  private void add(Binding binding) {
    List<Variable> bound = Walks.boundBy(binding);
    List<? extends Expr> all = Walks.valuesOf(binding);
    for (int i = 0; i < bound.size(); i++) {
      values.put(bound.get(i), all.get(i));
    }
  }

  /** What a variable is bound to; a parameter or a field stands for itself. */
  public Expr of(Variable variable) {
    return values.getOrDefault(variable, variable);
  }

  /** The constructor of the exception that is raised, if it is built on the spot. */
  Optional<Variant.Constructor> constructorOf(Expr.Raise raise) {
    return of(raise.exception()) instanceof Expr.Construct built
        ? Optional.of(built.constructor())
        : Optional.empty();
  }

  /**
   * How many arguments a function takes before each point at which it may do work. Where its code
   * is not known, that is after every argument.
   */
  List<Integer> stagesOf(Variable function) {
    int total = Type.parametersOf(function.type()).size();
    List<Integer> stages = new ArrayList<>();
    Expr code = of(function);
    for (int taken = 0; taken < total; taken += stages.get(stages.size() - 1)) {
      stages.add(Math.max(1, waitsFor(code)));
      Expr body = code instanceof Expr.Lambda lambda ? lambda.body() : Constant.UNIT;
      code = body instanceof Expr.Block block ? block.result() : body;
    }
    return stages;
  }

  /** How many arguments a function is sure to take before it does anything; at least one. */
  public int argumentsBeforeWork(Variable function) {
    int count = 0;
    Expr code = of(function);
    for (; code instanceof Expr.Lambda lambda; code = lambda.body()) {
      count += lambda.parameters().size();
    }
    return Math.max(1, count + waitsFor(code));
  }

  /** How many more arguments a function needs before it does anything, or else zero. */
  private int waitsFor(Expr function) {
    if (function instanceof Expr.Apply apply) {
      return Math.max(0, waitsFor(of(apply.function())) - apply.arguments().size());
    }
    return function instanceof Expr.Lambda lambda ? lambda.parameters().size() : 0;
  }

  /** Whether an expression only makes a value: it cannot fail, loop, choose or change anything. */
  boolean isInert(Expr expr) {
    return switch (expr.kind()) {
      case VARIABLE, CONSTANT, LAMBDA, TUPLE, PROJECT, CONSTRUCT -> true;
      case APPLY -> waitsFor(expr) > 0;
      case OPERATION ->
          EnumSet.of(Primitive.CELL_NEW, Primitive.ARRAY_OF)
              .contains(((Expr.Operation) expr).primitive());
      case BLOCK, IF, SWITCH, RAISE, TRY, CALL_EXTERNAL -> false;
    };
  }
}
