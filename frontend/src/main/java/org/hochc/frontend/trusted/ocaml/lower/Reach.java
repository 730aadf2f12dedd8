package org.hochc.frontend.trusted.ocaml.lower;

import static org.hochc.frontend.trusted.ir.SideEffect.ALLOCATES;
import static org.hochc.frontend.trusted.ir.SideEffect.CALLS;
import static org.hochc.frontend.trusted.ir.SideEffect.RAISES;
import static org.hochc.frontend.trusted.ir.SideEffect.READS;
import static org.hochc.frontend.trusted.ir.SideEffect.UNSPECIFIED;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;

/** Looks at all the code that an expression can come to run, by the definitions lowered so far. */
record Reach(Function<Operand, Optional<Expr>> definitions) {
  /**
   * Whether it does not matter if, when and how often a function is called: it surely neither
   * fails, nor writes, nor makes a choice, nor ends the run.
   */
  boolean isHarmless(Operand function) {
    return callAvoids(
        function, expr -> !SideEffect.atMost(expr, CALLS, ALLOCATES, READS, UNSPECIFIED));
  }

  /** The same, but it may raise. */
  boolean onlyReads(Operand function) {
    return callAvoids(
        function, expr -> !SideEffect.atMost(expr, CALLS, ALLOCATES, READS, UNSPECIFIED, RAISES));
  }

  /** Whether a call of a function surely neither fails nor writes. */
  boolean needsNoCheck(Operand function) {
    return callAvoids(function, expr -> RAISES.isIn(expr) || SideEffect.WRITES.isIn(expr));
  }

  /** Whether a function is an external that can do nothing but return any value. */
  boolean isFreeChoice(Operand function) {
    return definitions.apply(function).orElse(function) instanceof Expr.Lambda lambda
        && lambda.body() instanceof Expr.CallExternal call
        && call.external().contract().isEmpty()
        && call.arguments().stream()
            .noneMatch(argument -> TypeContents.mayHoldCells(argument.type()));
  }

  /** Whether a call of a function surely writes no cell that holds a type. */
  boolean leavesAlone(Operand function, Type content) {
    return callAvoids(
        function,
        expr ->
            expr instanceof Expr.CallExternal
                || (expr instanceof Expr.Operation operation
                    && operation.primitive() == Primitive.CELL_SET
                    && operation.operands().get(1).type().equals(content)));
  }

  /** A function that is passed in, or read from a cell, could be any. */
  private boolean callAvoids(Operand function, Predicate<Expr> unwanted) {
    return Type.parametersOf(function.type()).stream().noneMatch(TypeContents::holdsFunctions)
        && avoids(function, unwanted.or(Reach::readsFunction));
  }

  /** False too if it can come to a function whose definition is not known. */
  boolean avoids(Expr start, Predicate<Expr> unwanted) {
    Set<Variable> seen = new HashSet<>();
    Deque<Expr> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      Expr expr = pending.pop();
      if (unwanted.test(expr)) {
        return false;
      }
      if (expr instanceof Variable variable
          && seen.add(variable)
          && TypeContents.holdsFunctions(variable.type())) {
        Optional<Expr> definition = definitions.apply(variable);
        if (definition.isEmpty()) {
          return false;
        }
        pending.push(definition.get());
      }
      seen.addAll(Parts.boundBy(expr));
      pending.addAll(Parts.of(expr));
    }
    return true;
  }

  private static boolean readsFunction(Expr expr) {
    return READS.isIn(expr) && TypeContents.holdsFunctions(expr.type());
  }
}
