package org.hochc.core.present.smtlib;

import static org.hochc.core.present.smtlib.ExpressionWriter.apply;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.horn.UsedTypes;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Quantifiers;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.smtlib.SExpression;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Source;

/**
 * A first-order problem in the format of CHC-COMP: atoms are applied to variables, those of a head
 * are distinct, every clause is quantified, and the only query comes last.
 */
public final class HornScript {
  private final HornSystem system;
  private final Symbols symbols;
  private final boolean measured;
  private final boolean needsModel;

  public HornScript(HornSystem problem) {
    system = withOneQuery(problem);
    UsedTypes used = UsedTypes.of(system);
    symbols = new Symbols(Symbols.Logic.HORN, used.types(), system.unknowns());
    measured = used.measured();
    needsModel = !problem.unknowns().isEmpty();
  }

  private static HornSystem withOneQuery(HornSystem system) {
    List<HornClause> clauses =
        new ArrayList<>(
            system.clauses().stream().filter(clause -> clause.head().isPresent()).toList());
    List<HornClause> queries =
        system.clauses().stream().filter(clause -> clause.head().isEmpty()).toList();
    if (queries.size() == 1) {
      clauses.addAll(queries);
    } else {
      Atom goal = new Atom(new Unknown("goal", List.of()), List.of());
      queries.forEach(
          query ->
              clauses.add(new HornClause(Optional.of(goal), query.body(), query.constraint())));
      clauses.add(new HornClause(Optional.empty(), List.of(goal), Formula.TRUE));
    }
    return new HornSystem(clauses);
  }

  /** The script, which ends in {@code (check-sat)}; {@code sat} means that there is a solution. */
  public String text() {
    List<String> commands = new ArrayList<>(List.of("(set-logic HORN)"));
    commands.addAll(Declarations.ofTypes(symbols));
    if (measured) {
      commands.add(Declarations.ofSizes(symbols.types(), symbols));
    }
    for (Unknown unknown : symbols.unknowns()) {
      commands.add(
          apply(
              "declare-fun",
              symbols.unknown(unknown),
              ExpressionWriter.list(unknown.sorts().stream().map(symbols::sort)),
              "Bool"));
    }
    system.clauses().forEach(clause -> commands.add(assertion(flattened(clause))));
    commands.add("(check-sat)");
    return String.join("\n", commands) + "\n";
  }

  /** The script for a solver that is to print its model too. */
  public String askingForModel() {
    return "(set-option :produce-models true)\n" + text() + "(get-model)\n(exit)\n";
  }

  private String assertion(HornClause clause) {
    ExpressionWriter writer = new ExpressionWriter(symbols);
    Set<Var> variables = clause.variables();
    String binders =
        writer.binders(variables.isEmpty() ? Set.of(Var.integer("unused")) : variables);
    return apply(
        "assert",
        apply(
            "forall",
            binders,
            apply(
                "=>",
                writer.premise(clause, symbols),
                clause.head().map(head -> writer.atom(head, symbols)).orElse("false"))));
  }

  private static HornClause flattened(HornClause clause) {
    List<Formula> constraints = new ArrayList<>(List.of(Quantifiers.opened(clause.constraint())));
    List<Atom> body = new ArrayList<>();
    clause.body().forEach(atom -> body.add(flattened(atom, constraints)));
    Optional<Atom> head = clause.head().map(atom -> flattened(atom, constraints));
    return new HornClause(head, body, Formula.and(constraints));
  }

  private static Atom flattened(Atom atom, List<Formula> constraints) {
    Set<Term> variables = new LinkedHashSet<>();
    for (Term argument : atom.arguments()) {
      if (!(argument instanceof Var && variables.add(argument))) {
        Var name = new Var("arg", argument.sort());
        variables.add(name);
        constraints.add(Formula.equal(name, argument));
      }
    }
    return new Atom(atom.unknown(), List.copyOf(variables));
  }

  /** What a solver's output says of this script followed by {@code (get-model)}. */
  public HornSolver.Answer answer(String output) {
    try {
      return read(SExpression.parse(new Source("output", output)));
    } catch (BadInput e) {
      return new HornSolver.GaveUp("its answer could not be read: " + e.getMessage());
    }
  }

  private HornSolver.Answer read(List<SExpression> responses) {
    for (int i = 0; i < responses.size(); i++) {
      SExpression response = responses.get(i);
      if (response.is("sat")) {
        ModelReader model = new ModelReader(symbols, responses.subList(i + 1, responses.size()));
        return model.isEmpty() && needsModel
            ? new HornSolver.GaveUp("it answered sat, but printed no model")
            : new HornSolver.Solved(model.solution());
      }
      if (response.is("unsat")) {
        return new HornSolver.Refuted(List.of());
      }
      if (response.is("unknown") || response.is("timeout")) {
        return new HornSolver.GaveUp("it answered " + response.text());
      }
      // An answer that follows an error may be about only part of the problem.
      if (response.startsWith("error")) {
        return new HornSolver.GaveUp("it reported " + response.brief());
      }
    }
    return new HornSolver.GaveUp("it printed neither sat nor unsat");
  }
}
