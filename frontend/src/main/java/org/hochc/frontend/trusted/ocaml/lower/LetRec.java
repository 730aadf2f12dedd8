package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;

/**
 * Lowers {@code let rec}. A value that is not a function is reached through a cell until the whole
 * definition is done. Inference has made sure that nothing reads the cell before it is filled.
 */
record LetRec(Lowering lowering) {
  void evaluate(Group group, Steps steps) {
    List<Group.Member> functions = new ArrayList<>();
    List<Group.Member> later = new ArrayList<>();
    for (Group.Member member : group.members()) {
      if (member.value() instanceof Typed.Function) {
        functions.add(member);
      } else if (later.isEmpty() && !mentions(member.value(), group)) {
        lowering.frame().bind(binder(member), value(member, lowering, steps));
      } else {
        later.add(member);
      }
    }
    Lowering inside = later.isEmpty() ? lowering : lowering.nested();
    for (Group.Member member : later) {
      Variant option = (Variant) lowering.type(Builtins.OPTION.of(binder(member).type()));
      Operand none = steps.bind("", new Expr.Construct(option.constructors().get(0), List.of()));
      inside
          .frame()
          .bindLater(
              binder(member),
              steps.bind(
                  binder(member).name(),
                  new Expr.Operation(
                      Primitive.CELL_NEW,
                      List.of(none),
                      new Type.Cell(option),
                      lowering.at(member.failure()))));
    }
    functions(functions, inside, steps);
    List<Operand> values = new ArrayList<>();
    for (Group.Member member : later) {
      Operand value = value(member, inside, steps);
      Variable cell = inside.frame().cell(binder(member)).orElseThrow();
      values.add(value);
      steps.operation(
          Primitive.CELL_SET,
          Type.UNIT,
          lowering.at(member.failure()),
          cell,
          steps.bind("", new Expr.Construct(option(cell).constructors().get(1), List.of(value))));
    }
    for (int i = 0; i < later.size(); i++) {
      lowering.frame().bind(binder(later.get(i)), values.get(i));
    }
  }

  private void functions(List<Group.Member> members, Lowering inside, Steps steps) {
    List<Variable> variables = new ArrayList<>();
    for (Group.Member member : members) {
      Variable variable = lowering.variable(binder(member));
      variables.add(variable);
      lowering.compilation().noteRecursion(variable, binder(member).span());
      lowering.frame().bind(binder(member), variable);
    }
    List<Binding.Member> lambdas = new ArrayList<>();
    for (Group.Member member : members) {
      lambdas.add(
          new Binding.Member(
              variables.get(lambdas.size()),
              new Lets(inside).lambda((Typed.Function) member.value())));
    }
    if (!lambdas.isEmpty()) {
      steps.bindRecursive(lambdas);
    }
  }

  /** The value in a cell. */
  Expr read(Variable cell, Span span, Steps steps) {
    Variant option = option(cell);
    Variant.Constructor some = option.constructors().get(1);
    Variable value = lowering.compilation().variable("", some.fields().get(0));
    Steps empty = lowering.steps();
    return new Expr.Switch(
        (Variable) steps.operation(Primitive.CELL_GET, option, span, cell),
        List.of(new Expr.Case(some, List.of(value), value)),
        Optional.of(empty.block(lowering.unreachable(value.type(), empty))),
        value.type());
  }

  private static Variant option(Variable cell) {
    return (Variant) ((Type.Cell) cell.type()).content();
  }

  private static Operand value(Group.Member member, Lowering scope, Steps steps) {
    return steps.name(member.pattern().name(), scope.lower(member.value(), steps));
  }

  private static Binder binder(Group.Member member) {
    return ((TypedPattern.Bind) member.pattern()).binder();
  }

  private static boolean mentions(Typed value, Group group) {
    return (value instanceof Typed.Use use && group.binders().contains(use.binder()))
        || value.parts().stream().anyMatch(part -> mentions(part, group));
  }
}
