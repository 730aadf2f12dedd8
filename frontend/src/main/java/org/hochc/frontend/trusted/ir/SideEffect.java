package org.hochc.frontend.trusted.ir;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/**
 * What one step of evaluation may do, besides giving a value that its operands decide. This is the
 * only definition of "has effects" and of "can raise": every analysis starts from {@link #of}.
 */
public enum SideEffect {
  RAISES,
  /** Calls a function, and so does whatever that does. */
  CALLS,
  /** Makes a cell or an array. */
  ALLOCATES,
  READS,
  WRITES,
  /** Makes a free choice. */
  CHOOSES,
  /** Gives a result that OCaml leaves unspecified, which may be another each time. */
  UNSPECIFIED,
  /** Ends the run, as {@code exit} does. */
  ENDS_RUN;

  /** The effects of an expression itself, without those of the expressions inside it. */
  public static Set<SideEffect> of(Expr expr) {
    return switch (expr.kind()) {
      case VARIABLE, CONSTANT, BLOCK, LAMBDA, IF, TUPLE, PROJECT, CONSTRUCT, SWITCH, TRY ->
          Set.of();
      case APPLY -> Set.of(CALLS);
      case RAISE -> Set.of(RAISES);
      case OPERATION -> ofOperation((Expr.Operation) expr);
      case CALL_EXTERNAL -> ofExternal((Expr.CallExternal) expr);
    };
  }

  /** Whether an expression itself may have this effect. */
  public boolean isIn(Expr expr) {
    return of(expr).contains(this);
  }

  /** Whether an expression itself has no effects but these. */
  public static boolean atMost(Expr expr, SideEffect... allowed) {
    return Set.of(allowed).containsAll(of(expr));
  }

  private static Set<SideEffect> ofOperation(Expr.Operation operation) {
    return switch (operation.primitive().action()) {
      case COMPUTES, WRAPS -> Set.of();
      case COMPARES -> ofComparing(operation.operands().get(0).type());
      case IDENTIFIES -> Set.of(UNSPECIFIED);
      // There is only one empty array.
      case ALLOCATES -> operation.operands().isEmpty() ? Set.of() : Set.of(ALLOCATES);
      case READS -> Set.of(READS);
      case WRITES -> Set.of(WRITES);
      case CHOOSES -> Set.of(CHOOSES);
      case LEAVES_OPEN -> Set.of(UNSPECIFIED);
      case ENDS_RUN -> Set.of(ENDS_RUN);
    };
  }

  /** A structural comparison looks inside cells, and raises when it meets a function. */
  private static Set<SideEffect> ofComparing(Type type) {
    Set<SideEffect> effects = EnumSet.noneOf(SideEffect.class);
    if (TypeContents.holds(type, TypeContents::isMutable)) {
      effects.add(READS);
    }
    if (TypeContents.holdsFunctions(type)) {
      effects.add(RAISES);
    }
    return effects;
  }

  /** An external may use the cells and call the functions that it is given. */
  private static Set<SideEffect> ofExternal(Expr.CallExternal call) {
    Set<SideEffect> effects = EnumSet.of(CHOOSES);
    if (TypeContents.mayHoldCells(call.type())) {
      effects.add(ALLOCATES);
    }
    if (call.arguments().stream().map(Expr::type).anyMatch(TypeContents::mayHoldCells)) {
      Collections.addAll(effects, READS, WRITES, CALLS);
    }
    return effects;
  }
}
