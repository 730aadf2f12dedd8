package org.hochc.eldarica.trusted.princess;

import ap.parser.IFormula;
import ap.parser.InputAbsy2Internal;
import ap.parser.Internal2InputAbsy$;
import ap.proof.ConstraintSimplifier;
import ap.terfor.ConstantTerm;
import ap.terfor.TermOrder;
import ap.terfor.conjunctions.Conjunction;
import ap.terfor.conjunctions.Quantifier;
import ap.terfor.conjunctions.ReduceWithConjunction;
import ap.terfor.conjunctions.ReduceWithConjunction$;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Projection;
import org.hochc.core.logic.Rewriter;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Subformulas;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Eliminates quantifiers, innermost first: by equations where it can, else by Princess's procedure
 * for linear arithmetic. A quantifier stays where its variable is multiplied or is data.
 */
final class Elimination {
  private final Set<Var> bound;

  /** What is not linear but has no bound variable is hidden from Princess behind a variable. */
  private final Map<Term, Var> hidden = new LinkedHashMap<>();

  private boolean linear = true;

  private Elimination(Collection<Var> bound) {
    this.bound = new HashSet<>(bound);
  }

  /** An equivalent formula, with as few quantifiers as can be. */
  static Formula all(Formula formula) {
    return new Rewriter() {
      @Override
      public Formula apply(Formula part) {
        return part instanceof Formula.Exists e
            ? byProver(Projection.exists(e.variables(), apply(e.body())))
            : applyInside(part);
      }
    }.apply(formula);
  }

  /** As {@link #all}, but leaves the quantifiers that nothing negates. */
  static Formula negated(Formula formula) {
    return switch (formula.kind()) {
      case AND, OR, EXISTS -> Subformulas.map(formula, Elimination::negated);
      case BOOL, COMPARE, IS, NOT -> all(formula);
    };
  }

  private static Formula byProver(Formula formula) {
    return switch (formula.kind()) {
      case AND, OR -> Subformulas.map(formula, Elimination::byProver);
      case EXISTS -> {
        Formula.Exists e = (Formula.Exists) formula;
        yield new Elimination(e.variables()).project(e);
      }
      case BOOL, COMPARE, IS, NOT -> formula;
    };
  }

  private Formula project(Formula.Exists exists) {
    Formula body = hide(exists.body());
    if (!linear) {
      return exists;
    }
    Map<Var, Term> shown = new HashMap<>();
    hidden.forEach((term, variable) -> shown.put(variable, term));
    return Simplify.formula(
        Substitution.of(shown).apply(presburger(Formula.exists(exists.variables(), body))));
  }

  private static Formula presburger(Formula formula) {
    Map<Var, ConstantTerm> constants = new LinkedHashMap<>();
    Map<ConstantTerm, Var> variables = new HashMap<>();
    // Princess solves for its greatest constant, and results are newer than what they depend on.
    FreeVariables.of(formula).stream()
        .sorted(Var.BY_AGE)
        .forEach(
            variable -> {
              ConstantTerm constant = new ConstantTerm("x" + constants.size());
              constants.put(variable, constant);
              variables.put(constant, variable);
            });
    DataTheory none = new DataTheory(List.of(), false);
    FormulaWriter writer =
        new FormulaWriter(none, variable -> Objects.requireNonNull(constants.get(variable)));
    IFormula open = writer.constraint(formula);
    TermOrder order =
        TermOrder.EMPTY()
            .extend(Scala.<ConstantTerm>list(constants.values()))
            .extend(Scala.<ConstantTerm>list(writer.locals()));
    Conjunction closed =
        Conjunction.quantify(
            Quantifier.EX$.MODULE$,
            Scala.list(writer.locals()),
            InputAbsy2Internal.apply(open, order),
            order);
    ReduceWithConjunction reducer =
        ReduceWithConjunction$.MODULE$.apply(
            Conjunction.TRUE(), order, ap.parameters.ReducerSettings.DEFAULT());
    Conjunction result =
        reducer.apply(
            ConstraintSimplifier.LEMMA_SIMPLIFIER_NON_DNF().apply(reducer.apply(closed), order));
    return new FormulaReader(none, List.of(), variables)
        .formula(Internal2InputAbsy$.MODULE$.apply(result));
  }

  private Formula hide(Formula formula) {
    return switch (formula.kind()) {
      case BOOL, NOT, AND, OR -> Subformulas.map(formula, this::hide);
      case COMPARE -> {
        Formula.Compare c = (Formula.Compare) formula;
        yield c.left().sort() instanceof DataType
            ? opaque(formula)
            : Formula.compare(c.rel(), hide(c.left()), hide(c.right()));
      }
      case IS, EXISTS -> opaque(formula);
    };
  }

  private Formula opaque(Formula formula) {
    return Formula.compare(
        Formula.Rel.GT, opaque(Term.ite(formula, Term.of(1), Term.of(0))), Term.of(0));
  }

  private Term hide(Term term) {
    boolean open = Subterms.any(term, bound::contains);
    return switch (term.kind()) {
      case VAR, NUM -> term;
      case ARITH -> {
        Term.Arith a = (Term.Arith) term;
        boolean plain =
            switch (a.op()) {
              case ADD, SUB -> true;
              case MUL -> a.left() instanceof Term.Num || a.right() instanceof Term.Num;
              case DIV, MOD -> open && a.right() instanceof Term.Num;
            };
        yield plain ? Term.arith(a.op(), hide(a.left()), hide(a.right())) : opaque(term);
      }
      case ITE -> {
        Term.Ite ite = (Term.Ite) term;
        yield open
            ? Term.ite(hide(ite.condition()), hide(ite.then()), hide(ite.otherwise()))
            : opaque(term);
      }
      case CONSTRUCT, SELECT, SIZE -> opaque(term);
    };
  }

  private Term opaque(Term term) {
    linear &= !Subterms.any(term, bound::contains);
    return hidden.computeIfAbsent(term, t -> Var.integer("hidden"));
  }
}
