package org.hochc.core.present.smtlib;

import static org.hochc.core.present.smtlib.ExpressionWriter.apply;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hochc.core.horn.UsedTypes;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.smtlib.Declared;

/** The answer to {@code (get-model)}: a definition of each predicate, in the script's own names. */
public final class ModelScript {
  private ModelScript() {}

  /**
   * The model that types give, unless it speaks of a value that the script has no name for.
   *
   * @param types a type for each of the program's own relations
   */
  public static Optional<String> of(
      LogicProgram program, Map<Var, RefinementType> types, Declared declared) {
    ScriptNames names = new ScriptNames(declared);
    List<String> definitions = new ArrayList<>();
    Set<DataType> measured = new LinkedHashSet<>();
    for (LogicProgram.Definition definition : program.definitions()) {
      Var relation = definition.relation();
      BitSet booleans = declared.booleans().getOrDefault(relation, new BitSet());
      List<Var> parameters = new ArrayList<>();
      List<Term> arguments = new ArrayList<>();
      for (Var own : definition.parameters()) {
        boolean isBoolean = booleans.get(parameters.size());
        Var parameter = isBoolean ? new Var(own.name(), declared.truth()) : own;
        parameters.add(parameter);
        arguments.add(isBoolean ? bit(parameter, declared.truth()) : parameter);
      }
      RefinementType type = Objects.requireNonNull(types.get(relation));
      Formula body =
          Simplify.formula(Substitution.of(type.variables(), arguments).apply(type.refinement()));
      if (!names.canWrite(body)) {
        return Optional.empty();
      }
      measured.addAll(measuredIn(body));
      ExpressionWriter writer = new ExpressionWriter(names);
      definitions.add(
          apply(
              "define-fun",
              ScriptNames.symbol(relation.name()),
              writer.binders(parameters),
              "Bool",
              writer.formula(body)));
    }
    if (!measured.isEmpty()) {
      definitions.add(0, Declarations.ofSizes(measured, names));
    }
    return Optional.of(
        definitions.stream()
            .map(line -> "  " + line + "\n")
            .collect(Collectors.joining("", "(\n", ")\n")));
  }

  private static Term bit(Var value, DataType truth) {
    return Term.ite(new Formula.Is(truth.constructors().get(1), value), Term.of(1), Term.of(0));
  }

  /** The types whose sizes a formula mentions, with those of their fields. */
  private static List<DataType> measuredIn(Formula formula) {
    UsedTypes used = new UsedTypes();
    Subterms.forEach(
        formula,
        term -> {
          if (term instanceof Term.Size size) {
            Var any = new Var("x", size.of().sort());
            used.add(new Formula.Compare(Formula.Rel.EQ, any, any));
          }
        });
    return used.types();
  }
}
