package org.hochc.core.present.smtlib;

import static org.hochc.core.present.smtlib.ExpressionWriter.apply;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.horn.UsedTypes;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.SizeBounds;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.source.Source;

/** A proof as a script of SMT-LIB 2.6, each of whose queries is {@code unsat} if it is right. */
public final class CertificateScript {
  private final Symbols symbols;
  private final SizeBounds sizes;
  private final Solution model;
  private final List<String> lines;

  private CertificateScript(
      Provenance provenance,
      String purpose,
      UsedTypes used,
      Collection<Unknown> unknowns,
      Solution model) {
    this.model = model;
    sizes = SizeBounds.of(used.types());
    symbols = new Symbols(Symbols.Logic.ALL, used.types(), unknowns);
    lines = new ArrayList<>(provenance.header());
    lines.addAll(List.of("", "; " + purpose));
    lines.addAll(Declarations.ofTypes(symbols));
    if (used.measured()) {
      induction();
    }
  }

  /** The model's definitions, and for each clause a query for values that break it. */
  public static String ofModel(Provenance provenance, HornSystem system, Solution model) {
    UsedTypes used = UsedTypes.of(system);
    system.unknowns().stream()
        .map(model.relations()::get)
        .filter(Objects::nonNull)
        .forEach(relation -> used.add(relation.formula()));
    CertificateScript script =
        new CertificateScript(
            provenance,
            "A model of Horn clauses, then one query for each clause. Every answer must be unsat.",
            used,
            system.unknowns(),
            model);
    for (Unknown unknown : system.unknowns()) {
      Solution.Relation relation =
          model.relations().getOrDefault(unknown, Solution.Relation.constant(unknown, true));
      script.define(unknown, relation);
    }
    return script.finish(system);
  }

  /** A query for each formula that the type checker found unsatisfiable. */
  public static String ofConditions(Provenance provenance, List<Formula> refuted) {
    HornSystem system = new HornSystem(refuted.stream().map(CertificateScript::denial).toList());
    String purpose = "One query for each condition of the types. Every answer must be unsat.";
    return new CertificateScript(
            provenance, purpose, UsedTypes.of(system), List.of(), new Solution(Map.of()))
        .finish(system);
  }

  /** A script that no solver answers {@code unsat}, for a proof that has no formulas to check. */
  public static String ofNothing(List<Source> inputs) {
    List<String> lines = new Provenance(inputs, "none", List.of()).header();
    lines.add(
        "(echo \"no certificate: this proof has no first-order model for a solver to check\")");
    lines.add("(check-sat)");
    return String.join("\n", lines) + "\n";
  }

  private static HornClause denial(Formula formula) {
    return new HornClause(Optional.empty(), List.of(), formula);
  }

  private void define(Unknown unknown, Solution.Relation relation) {
    ExpressionWriter writer = new ExpressionWriter(symbols);
    lines.add(
        apply(
            "define-fun",
            symbols.unknown(unknown),
            writer.binders(relation.parameters()),
            "Bool",
            writer.formula(relation.formula())));
  }

  /** Solvers do no induction, so its steps are queries, and later queries assume its result. */
  private void induction() {
    lines.add("; What later queries assume of each size holds by induction. These are its steps.");
    symbols.constructors().forEach(constructor -> query(denial(brokenStep(constructor))));
    lines.addAll(List.of("", Declarations.ofSizes(symbols.types(), symbols)));
  }

  /** What the induction shows of the sizes that a clause speaks of under the model. */
  private Formula sizeFacts(HornClause clause) {
    Set<Var> variables = clause.variables();
    Set<Formula> facts = new LinkedHashSet<>();
    for (Formula part : List.of(model.premise(clause), model.conclusion(clause))) {
      Subterms.forEach(
          part,
          term -> {
            if (term instanceof Term.Size size && variables.containsAll(FreeVariables.of(size))) {
              facts.add(sizes.possible((DataType) size.of().sort(), size));
            }
          });
    }
    return Formula.and(facts);
  }

  private Formula brokenStep(DataType.Constructor constructor) {
    List<Formula> conjuncts = new ArrayList<>();
    Term sum = Term.of(1);
    for (Sort field : constructor.fields()) {
      if (field instanceof DataType type) {
        Var size = Var.integer("n");
        conjuncts.add(sizes.possible(type, size));
        sum = sum.plus(size);
      }
    }
    conjuncts.add(Formula.not(sizes.possible(constructor.type(), sum)));
    return Formula.and(conjuncts);
  }

  private String finish(HornSystem system) {
    system.clauses().forEach(this::query);
    if (system.clauses().stream().allMatch(clause -> clause.head().isPresent())) {
      lines.addAll(
          List.of(
              "",
              "; The goal was reduced to false before these queries were made.",
              "; This query states that goal, and does not check the reduction."));
      query(denial(Formula.FALSE));
    }
    return String.join("\n", lines) + "\n";
  }

  private void query(HornClause clause) {
    ExpressionWriter writer = new ExpressionWriter(symbols);
    lines.addAll(List.of("", "(push 1)"));
    for (Var variable : clause.variables()) {
      lines.add(apply("declare-const", writer.term(variable), symbols.sort(variable.sort())));
    }
    Formula.conjuncts(sizeFacts(clause))
        .forEach(fact -> lines.add(apply("assert", writer.formula(fact))));
    lines.add(apply("assert", writer.premise(clause, symbols)));
    clause
        .head()
        .ifPresent(head -> lines.add(apply("assert", apply("not", writer.atom(head, symbols)))));
    lines.addAll(List.of("(check-sat)", "(pop 1)"));
  }
}
