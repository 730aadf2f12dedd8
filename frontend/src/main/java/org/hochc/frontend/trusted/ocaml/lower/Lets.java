package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;

/** Lowers the places where patterns give names to values: definitions and parameters. */
record Lets(Lowering lowering) {
  private record PendingDefault(Typed.Parameter parameter, Operand option) {}

  void define(Group group, Steps steps) {
    if (group.quantified().isEmpty() && !(group.isOnDemand() && group.isEffortless())) {
      evaluate(group, steps);
      return;
    }
    Template template = new Template(group, lowering, steps.reserve());
    steps.beforeFinishing(template::complete);
    for (Binder binder : group.binders()) {
      lowering.frame().bind(binder, template);
    }
  }

  /**
   * Defines top-level names. One that takes no work and cannot be lowered is set aside, as in
   * inference.
   */
  Optional<TypedProgram.SetAside> defineAtTop(Group group, Steps steps) {
    if (!group.quantified().isEmpty() || group.isOnDemand() || !group.isEffortless()) {
      define(group, steps);
      return Optional.empty();
    }
    try {
      Steps own = lowering.steps();
      evaluate(group, own);
      steps.addAll(own.finish());
      return Optional.empty();
    } catch (BadInput bad) {
      if (bad.diagnostic().kind() != Diagnostic.Kind.NOT_SUPPORTED) {
        throw bad;
      }
      group.binders().forEach(binder -> lowering.frame().refuse(binder, bad));
      return Optional.of(
          new TypedProgram.SetAside(
              group.binders().stream().map(Binder::qualifiedName).collect(Collectors.joining(", ")),
              group.members().get(0).failure(),
              bad.diagnostic()));
    }
  }

  /** Lowers a group at the types that the frame gives its variables. */
  void evaluate(Group group, Steps steps) {
    Group.Member first = TupleLets.inOrder(group.members().get(0));
    lowering.at(first.failure());
    if (group.recursive()) {
      new LetRec(lowering).evaluate(group, steps);
    } else {
      bind(
          first.pattern(),
          steps.name(first.pattern().name(), lowering.lower(first.value(), steps)),
          first.failure(),
          steps);
    }
  }

  Expr.Lambda lambda(Typed.Function function) {
    return lambda(function, 0, new ArrayList<>());
  }

  /**
   * OCaml matches a parameter as soon as it arrives, so a lambda ends after one whose pattern does
   * work. It computes the defaults of optional parameters when all have arrived, or one that is not
   * plain.
   */
  private Expr.Lambda lambda(Typed.Function function, int from, List<PendingDefault> defaults) {
    Span span = lowering.at(function.span());
    Steps steps = lowering.steps();
    List<Variable> variables = new ArrayList<>();
    int count = function.parameters().size();
    for (int i = from; i < count; i++) {
      Typed.Parameter parameter = function.parameters().get(i);
      Variable variable =
          lowering
              .compilation()
              .variable(parameter.pattern().name(), lowering.type(parameter.type()));
      variables.add(variable);
      boolean works =
          (!parameter.plain() && !defaults.isEmpty())
              || (parameter.defaultValue().isEmpty() && parameter.pattern().doesWork());
      receive(parameter, variable, defaults, steps);
      if (i + 1 < count && works) {
        return Lowering.lambda(variables, steps.block(lambda(function, i + 1, defaults)), span);
      }
    }
    return Lowering.lambda(variables, steps.block(body(function, defaults, steps)), span);
  }

  /** The body of a function in place, given an argument for each parameter. */
  Expr expand(Typed.Function function, List<Operand> arguments, Steps steps) {
    List<PendingDefault> defaults = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      receive(function.parameters().get(i), arguments.get(i), defaults, steps);
    }
    return body(function, defaults, steps);
  }

  private void receive(
      Typed.Parameter parameter, Operand argument, List<PendingDefault> defaults, Steps steps) {
    if (parameter.defaultValue().isPresent()) {
      defaults.add(new PendingDefault(parameter, argument));
      return;
    }
    if (!parameter.plain()) {
      computeDefaults(defaults, steps);
    }
    bind(parameter.pattern(), argument, parameter.span(), steps);
  }

  private Expr body(Typed.Function function, List<PendingDefault> defaults, Steps steps) {
    computeDefaults(defaults, steps);
    return lowering.lower(function.body(), steps);
  }

  private void computeDefaults(List<PendingDefault> defaults, Steps steps) {
    for (PendingDefault deferred : defaults) {
      Typed.Parameter parameter = deferred.parameter();
      List<Variant.Constructor> option = ((Variant) deferred.option().type()).constructors();
      Expr absent = lowering.block(parameter.defaultValue().orElseThrow());
      Variable given = lowering.compilation().variable("", absent.type());
      List<Expr.Case> cases =
          List.of(
              new Expr.Case(option.get(0), List.of(), absent),
              new Expr.Case(option.get(1), List.of(given), given));
      bind(
          parameter.pattern(),
          steps.bind(
              parameter.pattern().name(),
              new Expr.Switch((Variable) deferred.option(), cases, Optional.empty(), given.type())),
          parameter.span(),
          steps);
    }
    defaults.clear();
  }

  private void bind(TypedPattern pattern, Operand value, Span failure, Steps steps) {
    switch (pattern.kind()) {
      case ANY -> {}
      case BIND -> {
        TypedPattern.Bind bind = (TypedPattern.Bind) pattern;
        lowering.frame().bind(bind.binder(), value);
        bind(bind.pattern(), value, failure, steps);
      }
      case TUPLE, RECORD_OF -> bindParts(pattern, value, failure, steps);
      case LITERAL, RANGE, CONSTRUCT, ARRAY_OF, OR, TAG, LAZY ->
          bindByMatch(pattern, value, failure, steps);
    }
  }

  private void bindParts(TypedPattern pattern, Operand value, Span failure, Steps steps) {
    List<TypedPattern> parts = pattern.parts();
    for (int i = 0; i < parts.size(); i++) {
      if (!(parts.get(i) instanceof TypedPattern.Any)) {
        bind(
            parts.get(i),
            steps.name(
                parts.get(i).name(), new Data(lowering).part(value, pattern, i, failure, steps)),
            failure,
            steps);
      }
    }
  }

  /** Matches, with one arm whose value is what the pattern names. */
  private void bindByMatch(TypedPattern pattern, Operand value, Span failure, Steps steps) {
    List<Binder> binders = pattern.binders();
    List<Typed> uses =
        binders.stream().<Typed>map(binder -> new Typed.Use(binder, List.of(), failure)).toList();
    List<Type> types = binders.stream().map(binder -> lowering.type(binder.type())).toList();
    Typed body =
        uses.isEmpty()
            ? new Typed.Literal(Constant.UNIT)
            : uses.size() == 1 ? uses.get(0) : new Typed.Tuple(uses, false);
    Type type =
        types.isEmpty() ? Type.UNIT : types.size() == 1 ? types.get(0) : new Type.Tuple(types);
    Expr matched =
        new Matching(lowering, type, failure)
            .exhaustive(
                List.of(value),
                List.of(new Typed.Arm(pattern, binders, Optional.empty(), body)),
                steps);
    Operand all = steps.name(binders.size() == 1 ? binders.get(0).name() : "", matched);
    for (int i = 0; i < binders.size(); i++) {
      lowering
          .frame()
          .bind(
              binders.get(i),
              binders.size() == 1
                  ? all
                  : steps.name(binders.get(i).name(), new Data(lowering).component(all, i)));
    }
  }
}
