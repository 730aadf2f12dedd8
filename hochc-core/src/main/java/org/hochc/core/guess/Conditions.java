package org.hochc.core.guess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** The tests that the clauses make, restated over the parameters of each unknown. */
final class Conditions {
  private static final int MAX_PER_UNKNOWN = 40;
  private static final int SPREADING_ROUNDS = 2;

  private final Map<Unknown, List<Var>> parameters = new LinkedHashMap<>();
  private final Map<Unknown, Set<Formula>> tests = new HashMap<>();
  private final Set<Formula> seen = new HashSet<>();
  private final NavigableSet<BigInteger> constants = new TreeSet<>();

  Conditions(HornSystem system) {
    system.unknowns().forEach(unknown -> parameters.put(unknown, unknown.freshParameters()));
    for (HornClause clause : system.clauses()) {
      List<Formula> literals = new ArrayList<>();
      collect(clause.constraint(), literals);
      clause.atoms().forEach(atom -> atom.arguments().forEach(term -> collect(term, literals)));
      clause.atoms().forEach(atom -> restate(literals, atom));
    }
    for (int round = 0; round < SPREADING_ROUNDS; round++) {
      system.clauses().forEach(this::spread);
    }
  }

  List<Var> parameters(Unknown unknown) {
    return Objects.requireNonNull(parameters.get(unknown));
  }

  /** Literals over the parameters; those of the unknown's own clauses come first. */
  Set<Formula> tests(Unknown unknown) {
    return tests.computeIfAbsent(unknown, u -> new LinkedHashSet<>());
  }

  /** The numbers that the clauses mention, other than as factors. */
  NavigableSet<BigInteger> constants() {
    return constants;
  }

  private void spread(HornClause clause) {
    Set<Formula> literals = new LinkedHashSet<>();
    for (Atom from : clause.atoms()) {
      Substitution passing = Substitution.of(parameters(from.unknown()), from.arguments());

      literals.addAll(tests(from.unknown()).stream().map(passing::apply).toList());
    }
    if (!literals.isEmpty() && clause.atoms().stream().map(Atom::unknown).distinct().count() > 1) {
      clause.atoms().forEach(atom -> restate(literals, atom));
    }
  }

  private void restate(Collection<Formula> literals, Atom atom) {
    List<Var> own = parameters(atom.unknown());
    Set<Formula> known = tests(atom.unknown());
    Map<Var, Term> inverse = new HashMap<>();
    Substitution inverting = Substitution.of(inverse);
    for (boolean plain : List.of(true, false)) {
      for (int i = 0; i < own.size(); i++) {
        Term argument = atom.arguments().get(i);
        if (plain && argument instanceof Var v) {
          inverse.putIfAbsent(v, own.get(i));
        } else if (!plain && argument instanceof Term.Arith) {
          invert(inverting.apply(argument), own.get(i), own, inverse);
        } else if (!plain
            && argument instanceof Term.Num
            && known.size() < MAX_PER_UNKNOWN
            && literals.isEmpty()) {
          known.add(Formula.equal(own.get(i), argument));
        }
      }
    }
    for (Formula literal : literals) {
      if (known.size() < MAX_PER_UNKNOWN
          && inverse.keySet().containsAll(FreeVariables.of(literal))) {
        Formula restated = inverting.apply(literal);
        Formula test = seen.add(restated) ? Simplify.formula(restated) : Formula.TRUE;
        if ((test instanceof Formula.Compare || test instanceof Formula.Is)
            && !known.contains(Simplify.formula(Formula.not(test)))) {
          known.add(test);
        }
      }
    }
  }

  /** Solves {@code argument = parameter} for the one clause variable that is left in it. */
  private static void invert(Term argument, Var parameter, List<Var> own, Map<Var, Term> inverse) {
    List<Var> left = FreeVariables.of(argument).stream().filter(v -> !own.contains(v)).toList();
    if (left.size() == 1) {
      Linear.of(argument.minus(parameter))
          .solveFor(left.get(0))
          .ifPresent(term -> inverse.put(left.get(0), term));
    }
  }

  private void collect(Formula formula, List<Formula> literals) {
    if (formula instanceof Formula.Compare c) {
      literals.add(c);
      collect(c.left(), literals);
      collect(c.right(), literals);
    } else if (formula instanceof Formula.Is) {
      literals.add(formula);
    } else if (formula instanceof Formula.Not not) {
      collect(not.operand(), literals);
    } else if (formula instanceof Formula.And and) {
      and.operands().forEach(operand -> collect(operand, literals));
    } else if (formula instanceof Formula.Or or) {
      or.operands().forEach(operand -> collect(operand, literals));
    }
  }

  private void collect(Term term, List<Formula> literals) {
    if (term instanceof Term.Num number) {
      constants.add(number.value());
    } else if (term instanceof Term.Arith a) {
      if (a.op() != Term.Op.MUL) {
        collect(a.left(), literals);
        collect(a.right(), literals);
      }
    } else if (term instanceof Term.Ite ite) {
      collect(ite.condition(), literals);
      collect(ite.then(), literals);
      collect(ite.otherwise(), literals);
    }
  }
}
