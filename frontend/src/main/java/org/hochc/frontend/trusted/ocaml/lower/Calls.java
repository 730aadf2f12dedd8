package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;

/**
 * Lowers names and applications. An external, or a function of the library that is not recursive,
 * is expanded where it is used, so that its checks stand at the user's call.
 */
record Calls(Lowering lowering) {
  /**
   * Only {@code &&}, {@code ||} and a predicate's {@code =>} with both operands written out skip
   * the second.
   */
  Expr apply(Typed.Apply apply, Steps steps) {
    if (Refinements.isImplication(apply)) {
      return lowering.lower(
          new Typed.If(
              apply.arguments().get(0), apply.arguments().get(1), new Typed.Literal(Constant.TRUE)),
          steps);
    }
    String symbol = symbolOf(apply.function(), apply.arguments());
    return symbol.equals("and") || symbol.equals("or")
        ? shortCircuit(symbol.equals("and"), apply.arguments(), steps)
        : apply(apply.function(), apply.arguments(), apply.span(), steps);
  }

  /** Joins nested applications, also those written with {@code |>} and {@code @@}. */
  private Expr apply(Typed function, List<Typed> arguments, Span span, Steps steps) {
    if (function instanceof Typed.Apply inner) {
      return apply(inner.function(), joined(inner.arguments(), arguments), span, steps);
    }
    return switch (symbolOf(function, arguments)) {
      case "apply" -> apply(arguments.get(0), arguments.subList(1, arguments.size()), span, steps);
      case "pipe" ->
          apply(
              arguments.get(1),
              joined(arguments.subList(0, 1), arguments.subList(2, arguments.size())),
              placeOf(arguments.get(1), span),
              steps);
      default -> call(function, lowering.operands(arguments, steps), span, steps);
    };
  }

  private static String symbolOf(Typed function, List<Typed> arguments) {
    return function instanceof Typed.Use use && arguments.size() >= 2 ? use.binder().symbol() : "";
  }

  private static List<Typed> joined(List<Typed> first, List<Typed> second) {
    List<Typed> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }

  /** A call in a pipeline is placed at its own stage. */
  private static Span placeOf(Typed stage, Span pipeline) {
    return stage instanceof Typed.Use use
        ? use.span()
        : stage instanceof Typed.Apply apply ? apply.span() : pipeline;
  }

  private Expr shortCircuit(boolean conjunction, List<Typed> operands, Steps steps) {
    Typed decided = new Typed.Literal(new Constant.Bool(!conjunction));
    return lowering.lower(
        new Typed.If(
            operands.get(0),
            conjunction ? operands.get(1) : decided,
            conjunction ? decided : operands.get(1)),
        steps);
  }

  /** A function applied to arguments that are already evaluated; with none, the function itself. */
  Expr call(Typed function, List<Operand> arguments, Span span, Steps steps) {
    Span place = lowering.at(span);
    if (function instanceof Typed.Use use) {
      return callByName(use, arguments, place, steps);
    }
    if (function instanceof Typed.Function known && known.parameters().size() <= arguments.size()) {
      int count = known.parameters().size();
      return applied(
          new Lets(lowering).expand(known, arguments.subList(0, count), steps),
          arguments.subList(count, arguments.size()),
          place,
          steps);
    }
    return applied(lowering.lower(function, steps), arguments, place, steps);
  }

  private Expr callByName(Typed.Use use, List<Operand> arguments, Span place, Steps steps) {
    Binder binder = use.binder();
    Optional<Operand> value = lowering.frame().value(binder);
    if (value.isPresent()) {
      return applied(value.get(), arguments, place, steps);
    }
    Optional<Variable> cell = lowering.frame().cell(binder);
    if (cell.isPresent()) {
      return applied(new LetRec(lowering).read(cell.get(), place, steps), arguments, place, steps);
    }
    List<Type> types = new ArrayList<>();
    for (MlType type : use.instance()) {
      types.add(lowering.type(type));
    }
    Optional<Group> global = binder.global();
    // A value of the library that takes a call to make, such as a channel, is made once.
    if (global.isEmpty()
        || global.get().recursive()
        || global.get().value() instanceof Typed.Apply) {
      Frame.Deferred template =
          global.isEmpty() ? lowering.frame().definition(binder) : inLibrary(global.get());
      Group group = template.group();
      if (binder.isOnDemand()
          && !group.recursive()
          && (group.value() instanceof Typed.Function || group.value() instanceof Typed.Use)) {
        return new Calls(
                new Lowering(
                    lowering.compilation(),
                    template.frame().expandedAt(place).with(group.quantified(), types)))
            .call(group.value(), arguments, place, steps);
      }
      return applied(template.instance(binder, types), arguments, place, steps);
    }
    lowering.compilation().expand(use, place);
    Calls inside =
        new Calls(
            new Lowering(
                lowering.compilation(),
                Frame.root(Optional.of(place)).with(binder.quantified(), types)));
    Typed definition = binder.meaning().map(Typed.class::cast).orElse(global.get().value());
    Expr expanded =
        definition instanceof Typed.Foreign foreign
            ? inside.foreign(binder, foreign, arguments, place, steps)
            : inside.call(definition, arguments, place, steps);
    return arguments.isEmpty() && binder.isShared() && expanded instanceof Expr.Lambda
        ? steps.bind(Variable.LIBRARY + binder.qualifiedName(), expanded)
        : expanded;
  }

  private Frame.Deferred inLibrary(Group group) {
    Lowering outside = new Lowering(lowering.compilation(), Frame.root(Optional.empty()));
    return lowering
        .compilation()
        .libraryDefinition(group, place -> new Template(group, outside, place));
  }

  private Expr foreign(
      Binder binder, Typed.Foreign foreign, List<Operand> arguments, Span place, Steps steps) {
    Type type = lowering.type(foreign.type());
    int arity = foreign.arity();
    if (arguments.size() < arity) {
      List<Variable> parameters = new ArrayList<>();
      for (Type parameter : Type.parametersOf(type).subList(0, arity)) {
        parameters.add(lowering.compilation().variable("", parameter));
      }
      Steps body = lowering.steps();
      return applied(
          Lowering.lambda(
              parameters,
              body.block(foreign(binder, foreign, List.copyOf(parameters), place, body)),
              place),
          arguments,
          place,
          steps);
    }
    List<Operand> operands = List.copyOf(arguments.subList(0, arity));
    if (foreign.isUsers()) {
      lowering.compilation().comparisonLimits().receive(type, place);
    } else {
      lowering
          .compilation()
          .comparisonLimits()
          .call(foreign.symbol(), operands.get(0).type(), place);
    }
    Expr result =
        foreign.isUsers()
            ? new ExternalCalls(lowering.compilation()).call(binder, type, operands, place, steps)
            : new Intrinsics(lowering.compilation(), place)
                .lower(foreign.symbol(), operands, Type.resultOf(type, arity), steps);
    return applied(result, arguments.subList(arity, arguments.size()), place, steps);
  }

  static Expr applied(Expr function, List<Operand> arguments, Span place, Steps steps) {
    return arguments.isEmpty()
        ? function
        : new Expr.Apply(
            (Variable) steps.name("", function),
            List.copyOf(arguments),
            Type.resultOf(function.type(), arguments.size()),
            place);
  }
}
