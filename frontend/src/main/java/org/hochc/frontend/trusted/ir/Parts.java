package org.hochc.frontend.trusted.ir;

import java.util.ArrayList;
import java.util.List;

/** The direct children of an expression or a type, for walks that treat all its kinds alike. */
public final class Parts {
  private Parts() {}

  /** The expressions directly inside one, operands included, in the order in which they stand. */
  public static List<Expr> of(Expr expr) {
    List<Expr> parts = new ArrayList<>();
    switch (expr.kind()) {
      case VARIABLE, CONSTANT -> {}
      case BLOCK -> {
        Expr.Block block = (Expr.Block) expr;
        for (Binding binding : block.bindings()) {
          addValues(binding, parts);
        }
        parts.add(block.result());
      }
      case LAMBDA -> parts.add(((Expr.Lambda) expr).body());
      case APPLY -> {
        Expr.Apply apply = (Expr.Apply) expr;
        parts.add(apply.function());
        parts.addAll(apply.arguments());
      }
      case IF -> {
        Expr.If test = (Expr.If) expr;
        parts.addAll(List.of(test.condition(), test.then(), test.otherwise()));
      }
      case TUPLE -> parts.addAll(((Expr.Tuple) expr).components());
      case PROJECT -> parts.add(((Expr.Project) expr).tuple());
      case CONSTRUCT -> parts.addAll(((Expr.Construct) expr).fields());
      case SWITCH -> {
        Expr.Switch choice = (Expr.Switch) expr;
        parts.add(choice.subject());
        choice.cases().forEach(branch -> parts.add(branch.body()));
        choice.otherwise().ifPresent(parts::add);
      }
      case OPERATION -> parts.addAll(((Expr.Operation) expr).operands());
      case RAISE -> parts.add(((Expr.Raise) expr).exception());
      case TRY -> {
        Expr.Try attempt = (Expr.Try) expr;
        parts.addAll(List.of(attempt.body(), attempt.returned(), attempt.handler()));
      }
      case CALL_EXTERNAL -> parts.addAll(((Expr.CallExternal) expr).arguments());
    }
    return parts;
  }

  private static void addValues(Binding binding, List<Expr> values) {
    switch (binding.kind()) {
      case LET -> values.add(((Binding.Let) binding).value());
      case REC -> ((Binding.Rec) binding).members().forEach(member -> values.add(member.lambda()));
    }
  }

  /** The types directly inside a type; of a variant, the fields of each constructor in turn. */
  public static List<Type> of(Type type) {
    return switch (type.kind()) {
      case BASE -> List.of();
      case TUPLE -> ((Type.Tuple) type).components();
      case ARROW -> List.of(((Type.Arrow) type).parameter(), ((Type.Arrow) type).result());
      case CELL -> List.of(((Type.Cell) type).content());
      case ARRAY -> List.of(((Type.Array) type).element());
      case VARIANT ->
          ((Variant) type).constructors().stream().flatMap(c -> c.fields().stream()).toList();
    };
  }

  /** The variables that an expression binds for the expressions directly inside it. */
  public static List<Variable> boundBy(Expr expr) {
    List<Variable> variables = new ArrayList<>();
    switch (expr.kind()) {
      case VARIABLE,
          CONSTANT,
          APPLY,
          IF,
          TUPLE,
          PROJECT,
          CONSTRUCT,
          OPERATION,
          RAISE,
          CALL_EXTERNAL -> {}
      case BLOCK -> {
        for (Binding binding : ((Expr.Block) expr).bindings()) {
          addVariables(binding, variables);
        }
      }
      case LAMBDA -> variables.addAll(((Expr.Lambda) expr).parameters());
      case SWITCH ->
          ((Expr.Switch) expr).cases().forEach(branch -> variables.addAll(branch.fields()));
      case TRY ->
          variables.addAll(List.of(((Expr.Try) expr).result(), ((Expr.Try) expr).exception()));
    }
    return variables;
  }

  private static void addVariables(Binding binding, List<Variable> variables) {
    switch (binding.kind()) {
      case LET -> variables.add(((Binding.Let) binding).variable());
      case REC ->
          ((Binding.Rec) binding).members().forEach(member -> variables.add(member.variable()));
    }
  }
}
