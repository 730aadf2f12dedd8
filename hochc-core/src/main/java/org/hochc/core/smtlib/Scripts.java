package org.hochc.core.smtlib;

import static org.hochc.core.smtlib.ExpressionWriter.apply;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.horn.UsedTypes;
import org.hochc.core.logic.Formula;
import org.hochc.core.portfolio.Certificate;

/** The SMT-LIB scripts that hochc writes for other solvers. */
public final class Scripts {
  private Scripts() {}

  /** The problem in the format of CHC-COMP. */
  public static String horn(HornSystem system) {
    return new HornScript(system).text();
  }

  /** A script that checks a proof's first-order model. */
  public static String certificate(Certificate certificate) {
    return certificate(certificate.clauses(), certificate.model());
  }

  /** The model's definitions, and for each clause a query that is {@code unsat} if it holds. */
  public static String certificate(HornSystem system, Solution model) {
    UsedTypes used = UsedTypes.of(system);
    system.unknowns().stream()
        .map(model.relations()::get)
        .filter(Objects::nonNull)
        .forEach(relation -> used.add(relation.formula()));
    Symbols symbols = new Symbols(used.types(), system.unknowns());
    List<String> lines =
        new ArrayList<>(
            List.of(
                "; A model of Horn clauses, then one query for each clause. Every answer must be"
                    + " unsat.",
                "(set-logic ALL)"));
    lines.addAll(Declarations.of(symbols, used.measured()));
    for (Unknown unknown : symbols.unknowns()) {
      Solution.Relation relation =
          model.relations().getOrDefault(unknown, Solution.Relation.constant(unknown, true));
      ExpressionWriter writer = new ExpressionWriter(symbols);
      lines.add(
          apply(
              "define-fun",
              symbols.unknown(unknown),
              writer.binders(relation.parameters()),
              "Bool",
              writer.formula(relation.formula())));
    }
    system.clauses().forEach(clause -> lines.addAll(query(clause, symbols)));
    if (system.clauses().stream().allMatch(clause -> clause.head().isPresent())) {
      lines.addAll(
          List.of(
              "",
              "; The goal was reduced to false before these clauses were made.",
              "; This query states that goal, and does not check the reduction."));
      lines.addAll(query(new HornClause(Optional.empty(), List.of(), Formula.FALSE), symbols));
    }
    return String.join("\n", lines) + "\n";
  }

  private static List<String> query(HornClause clause, Symbols symbols) {
    ExpressionWriter writer = new ExpressionWriter(symbols);
    List<String> lines = new ArrayList<>(List.of("", "(push 1)"));
    clause
        .variables()
        .forEach(
            variable ->
                lines.add(
                    apply("declare-const", writer.term(variable), symbols.sort(variable.sort()))));
    lines.add(apply("assert", writer.premise(clause)));
    clause.head().ifPresent(head -> lines.add(apply("assert", apply("not", writer.atom(head)))));
    lines.addAll(List.of("(check-sat)", "(pop 1)"));
    return lines;
  }
}
