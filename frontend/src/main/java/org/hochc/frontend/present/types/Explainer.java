package org.hochc.frontend.present.types;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hochc.core.backend.Prover;
import org.hochc.core.portfolio.Certificate;
import org.hochc.frontend.trusted.encode.Encoding;
import org.hochc.frontend.trusted.flow.EntryCall;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Label;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.TypeText;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ir.Walks;

/** Writes the type of each top-level function. What a proof does not show is left out, or said. */
public final class Explainer {
  private static final int MOST_TYPES = 3;

  private final Program program;
  private final Set<Variable> fallible = new HashSet<>();

  /** The functions of which the proof is that they fail on no arguments at all. */
  private final Set<Variable> checkedAsWritten;

  /** The variables that the top level or an entry mentions, directly or not. */
  private final Set<Variable> called = new HashSet<>();

  private Explainer(Program program) {
    this.program = program;
    findCalled();
    checkedAsWritten =
        EntryCall.of(program).stream()
            .filter(call -> !Refined.saysSomething(call.type()))
            .map(call -> call.entry().variable())
            .collect(Collectors.toSet());
    for (Binding binding : program.bindings()) {
      for (Expr value : Walks.valuesOf(binding))
        Walks.visit(
            value,
            expr -> {
              if (mayFail(expr)) {
                fallible.addAll(Walks.boundBy(binding));
              }
            });
    }
  }

  /** The types that the definitions of a view show by themselves, by name and in order. */
  public static ShownTypes types(Program program, Encoding encoding, Prover prover) {
    return new Explainer(program)
        .types(
            new CertifiedTypes(program, encoding, Optional.empty(), new Entailment(prover))
                ::typesOf);
  }

  /** The types that a certificate for a view gives, or else that the first view shows by itself. */
  public static ShownTypes types(
      Program program, Encoding first, Encoding proved, Certificate certificate, Prover prover) {
    Entailment entailment = new Entailment(prover);
    CertifiedTypes shown =
        new CertifiedTypes(program, proved, Optional.of(certificate), entailment);
    CertifiedTypes evident = new CertifiedTypes(program, first, Optional.empty(), entailment);
    return new Explainer(program)
        .types(
            entry -> {
              List<ShownType> types = shown.typesOf(entry);
              return types.isEmpty() ? evident.typesOf(entry) : types;
            });
  }

  private ShownTypes types(Function<Program.Entry, List<ShownType>> inferred) {
    Map<Interface.Signature, ShownType> types = new LinkedHashMap<>();
    for (Program.Definition definition : program.definitions()) {
      Set<ShownType> found = new LinkedHashSet<>();
      for (Program.Entry instance : definition.instances()) {
        List<ShownType> known =
            checkedAsWritten.contains(instance.variable()) ? List.of() : inferred.apply(instance);
        found.addAll(known.isEmpty() ? List.of(plain(instance)) : known);
      }
      // A type without refinements adds nothing to another of the same function.
      if (definition.instances().size() == 1 && found.stream().anyMatch(ShownType::isRefined)) {
        found.removeIf(type -> !type.isRefined());
      }
      if (!found.isEmpty()) {
        types.put(definition.signature(), ShownType.all(found.stream().limit(MOST_TYPES).toList()));
      }
    }
    return new ShownTypes(types);
  }

  /** A binding mentions only itself and those before it, so one pass from the end is enough. */
  private void findCalled() {
    EntryCall.of(program).forEach(call -> called.add(call.entry().variable()));
    for (int i = program.bindings().size() - 1; i >= 0; i--) {
      Binding binding = program.bindings().get(i);
      boolean wanted = !Collections.disjoint(called, Walks.boundBy(binding));
      for (Expr value : Walks.valuesOf(binding)) {
        if (wanted || !(value instanceof Expr.Lambda)) {
          Walks.visit(
              value,
              expr -> {
                if (expr instanceof Variable variable) {
                  called.add(variable);
                }
              });
        }
      }
    }
  }

  private boolean mayFail(Expr expr) {
    return expr instanceof Expr.Raise
        || (expr instanceof Variable variable && fallible.contains(variable))
        || (expr instanceof Expr.Operation operation
            && (SideEffect.RAISES.isIn(operation)
                || TypeContents.holdsFunctions(operation.type())));
  }

  private ShownType plain(Program.Entry instance) {
    StringBuilder text = new StringBuilder();
    for (Program.Parameter parameter : instance.parameters()) {
      Label label = parameter.label();
      text.append(label.prefix())
          .append(
              TypeText.parameter(
                  label.isOptional()
                      ? ((Variant) parameter.type()).arguments().get(0)
                      : parameter.type()))
          .append(" -> ");
    }
    text.append(
        TypeText.of(Type.resultOf(instance.variable().type(), instance.parameters().size())));
    Variable function = instance.variable();
    if (!fallible.contains(function) || checkedAsWritten.contains(function)) {
      return ShownType.plain(text.toString(), false);
    }
    return ShownType.plain(
        text + " (* " + (called.contains(function) ? TypeWriter.CHECKED : "never called") + " *)",
        true);
  }
}
