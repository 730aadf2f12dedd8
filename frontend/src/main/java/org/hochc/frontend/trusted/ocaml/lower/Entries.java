package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Label;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeNames;

/** Lowers the top-level values that code after the program calls, and describes them. */
final class Entries {
  private final Lowering top;
  private final Steps steps;

  /** For a name that a signature gives, the one that it stands for. */
  private final Map<Binder, Binder> sealed = new HashMap<>();

  Entries(Lowering top, Steps steps, List<Group> groups) {
    this.top = top;
    this.steps = steps;
    for (Group group : groups) {
      if (group.isOnDemand() && group.value() instanceof Typed.Use use) {
        sealed.put(group.binders().get(0), use.binder());
      }
    }
  }

  Program.Entry lower(TypedProgram.Callee callee) {
    Operand value = top.operand(callee.use(), steps);
    Variable variable =
        value instanceof Variable named ? named : steps.bind(callee.use().binder().name(), value);
    Program.Entry entry = entry(variable, callee.text(), callee.labels(), callee.use().span());
    List<Program.Parameter> parameters = new ArrayList<>(entry.parameters());
    Stream.concat(
            parameters.stream().map(Program.Parameter::type),
            Stream.of(Type.resultOf(variable.type(), parameters.size()))
                .filter(TypeContents::mayHoldCells))
        .forEach(type -> top.compilation().comparisonLimits().receive(type, entry.span()));
    MlType rest = callee.use().binder().type().expanded();
    for (int i = 0; rest instanceof MlType.Arrow arrow; i++, rest = arrow.result().expanded()) {
      Program.Parameter plain = parameters.get(i);
      parameters.set(
          i,
          new Program.Parameter(
              plain.label(), plain.name(), plain.type(), arrow.parameter().labels()));
    }
    return new Program.Entry(variable, entry.text(), List.copyOf(parameters), entry.span());
  }

  Variant.Constructor exception(DataConstructor exception) {
    return top.constructor(exception, top.compilation().grounding().exceptions());
  }

  /** The same value in a variable of its own. */
  Program.Entry copy(Program.Entry entry) {
    return new Program.Entry(
        steps.bind("", entry.variable()), entry.text(), entry.parameters(), entry.span());
  }

  /** Whether a value holds no function, or is one that surely neither fails nor writes. */
  boolean needsNoCheck(Typed.Use use) {
    Operand value = top.operand(use, steps);
    return new Reach(top.compilation()::definitionOf).needsNoCheck(value);
  }

  /** The variables that a name has been lowered to. */
  Stream<Variable> variablesOf(Binder binder) {
    return top.frame().instancesOf(binder).stream()
        .filter(Variable.class::isInstance)
        .map(Variable.class::cast);
  }

  /** The functions among some names, with the copies that the program has of each. */
  List<Program.Definition> definitions(List<Binder> values) {
    List<Program.Definition> definitions = new ArrayList<>();
    for (Binder binder : values) {
      List<Label> labels = binder.type().labels();
      if (!labels.isEmpty()) {
        List<Program.Entry> instances =
            top.frame().instancesOf(binder).stream()
                .map(
                    instance ->
                        entry((Variable) instance, binder.qualifiedName(), labels, binder.span()))
                .toList();
        definitions.add(
            new Program.Definition(signature(binder, binder.qualifiedName()), instances));
      }
    }
    return definitions;
  }

  /** The type is the one that callers see, and the place is that of the code. */
  Interface.Signature signature(Binder binder, String name) {
    return new Interface.Signature(
        name, new TypeNames().of(binder.type()), defining(binder).definition());
  }

  /** The definition that a name stands for, through any signatures. */
  Binder defining(Binder binder) {
    Binder actual = sealed.get(binder);
    return actual == null || actual.isFromLibrary() || actual.global().isPresent()
        ? binder
        : defining(actual);
  }

  private Program.Entry entry(Variable variable, String text, List<Label> labels, Span span) {
    List<String> names = new ArrayList<>();
    Expr value = top.compilation().definitionOf(variable).orElse(variable);
    while (value instanceof Expr.Lambda lambda) {
      lambda.parameters().forEach(parameter -> names.add(parameter.name()));
      value = lambda.body() instanceof Expr.Block block ? block.result() : lambda.body();
    }
    List<Program.Parameter> parameters = new ArrayList<>();
    for (Type type : Type.parametersOf(variable.type())) {
      int index = parameters.size();
      parameters.add(
          new Program.Parameter(
              index < labels.size() ? labels.get(index) : Label.NONE,
              index < names.size() ? names.get(index) : "",
              type));
    }
    return new Program.Entry(variable, text, List.copyOf(parameters), span);
  }
}
