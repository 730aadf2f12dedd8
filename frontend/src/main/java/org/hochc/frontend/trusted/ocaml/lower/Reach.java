package org.hochc.frontend.trusted.ocaml.lower;

import static org.hochc.frontend.trusted.ir.SideEffect.ALLOCATES;
import static org.hochc.frontend.trusted.ir.SideEffect.CALLS;
import static org.hochc.frontend.trusted.ir.SideEffect.RAISES;
import static org.hochc.frontend.trusted.ir.SideEffect.READS;
import static org.hochc.frontend.trusted.ir.SideEffect.UNSPECIFIED;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * Answers questions about the side effects of a function while lowering is under way, by looking at
 * all the code that it can come to run.
 */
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

  /**
   * Whether a function is the {@code compare} of a functor's argument that is taken to be lawful.
   */
  boolean isLawfulOrder(Operand function) {
    Expr code = definitions.apply(function).orElse(function);
    if (code instanceof Variable other && !other.equals(function)) {
      return isLawfulOrder(other);
    }
    return code instanceof Expr.Lambda lambda
        && lambda.parameters().size() == 2
        && lambda.body().type() == Type.INT
        && Walks.any(
            lambda.body(),
            expr ->
                expr instanceof Expr.CallExternal call
                    && call.external().kind() == External.Kind.STEADY
                    && call.external().span().source().equals(lambda.span().source()));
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

  /** Whether a call of a function surely reads no cell that holds a type. */
  boolean neverReads(Operand function, Type content) {
    return callAvoids(
        function,
        expr ->
            READS.isIn(expr)
                && !(expr instanceof Expr.Operation read
                    && !read.primitive().compares()
                    && !read.type().equals(content)));
  }

  /**
   * Whether the outcome of a call depends on its arguments alone, and it changes nothing else: the
   * function may have cells of its own, but has captured none.
   *
   * @param fixed the words for the one open value that it may use, which is the same at each call
   */
  boolean isSteady(Operand function, Operand fixed) {
    Set<Variable> local = new HashSet<>();
    boolean takesCells =
        Type.parametersOf(function.type()).stream().anyMatch(TypeContents::mayHoldCells);
    return callAvoids(
        function,
        expr -> {
          local.addAll(Parts.boundBy(expr));
          if (expr instanceof Variable variable) {
            return !local.contains(variable)
                && TypeContents.mayHoldCells(variable.type())
                && definitions
                    .apply(variable)
                    .filter(value -> value instanceof Expr.Lambda || value instanceof Variable)
                    .isEmpty();
          }
          return !(SideEffect.atMost(expr, CALLS, ALLOCATES, READS, RAISES)
              || (SideEffect.atMost(expr, SideEffect.WRITES) && !takesCells)
              || (expr instanceof Expr.Operation operation
                  && operation.primitive() == Primitive.OPEN
                  && operation.operands().contains(fixed)));
        });
  }

  /**
   * Whether a call of a function surely does not go on for ever: each recursion is structural or
   * one of those known to end, each primitive ends, and no function comes out of data, through
   * which it could call itself.
   */
  boolean ends(Operand function, Predicate<Variable> known) {
    return callAvoids(
        function,
        expr ->
            (expr instanceof Variable name
                    && !known.test(name)
                    && definitions.apply(name).orElse(name) instanceof Expr.Lambda lambda
                    && IntStream.range(0, lambda.parameters().size())
                        .noneMatch(position -> descends(name, lambda, position)))
                || (expr instanceof Expr.Operation step && step.mayNotEnd())
                || (expr instanceof Expr.Switch
                    && Parts.boundBy(expr).stream()
                        .anyMatch(field -> TypeContents.holdsFunctions(field.type()))));
  }

  /** Whether a function reaches itself only by calls with a proper part of one parameter. */
  private boolean descends(Variable name, Expr.Lambda lambda, int position) {
    Variable whole = lambda.parameters().get(position);
    Set<Operand> parts = new HashSet<>();
    List<Expr> code = new ArrayList<>();
    boolean known = avoids(lambda, expr -> !code.add(expr));
    for (Expr expr : code) {
      if (expr instanceof Expr.Switch match
          && (match.subject().equals(whole) || parts.contains(match.subject()))) {
        parts.addAll(Parts.boundBy(match));
      }
    }
    long descents =
        code.stream()
            .filter(
                expr ->
                    expr instanceof Expr.Apply call
                        && call.function().equals(name)
                        && call.arguments().size() > position
                        && parts.contains(call.arguments().get(position)))
            .count();
    return known && descents == code.stream().filter(name::equals).count();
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
