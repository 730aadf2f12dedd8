package org.hochc.frontend.trusted.ir;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Walks over whole programs, and over the bindings of a block. */
public final class Walks {
  private Walks() {}

  /** The top level as one expression. */
  public static Expr topLevel(Program program) {
    return new Expr.Block(program.bindings(), Constant.UNIT);
  }

  /** Visits an expression and all those inside it, each before its parts. */
  public static void visit(Expr expr, Consumer<Expr> visitor) {
    visitor.accept(expr);
    Parts.of(expr).forEach(part -> visit(part, visitor));
  }

  /** Whether an expression, or one at any depth inside it, passes a test. */
  public static boolean any(Expr expr, Predicate<Expr> test) {
    return test.test(expr) || Parts.of(expr).stream().anyMatch(part -> any(part, test));
  }

  /** The expressions that a binding evaluates. */
  public static List<? extends Expr> valuesOf(Binding binding) {
    return switch (binding.kind()) {
      case LET -> List.of(((Binding.Let) binding).value());
      case REC -> ((Binding.Rec) binding).members().stream().map(Binding.Member::lambda).toList();
    };
  }

  /** The variables that a binding binds. */
  public static List<Variable> boundBy(Binding binding) {
    return switch (binding.kind()) {
      case LET -> List.of(((Binding.Let) binding).variable());
      case REC -> ((Binding.Rec) binding).members().stream().map(Binding.Member::variable).toList();
    };
  }
}
