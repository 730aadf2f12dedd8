package org.hochc.core.search.guess;

import java.math.BigInteger;
import java.util.ArrayList;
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
import java.util.stream.Stream;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.logic.Walk;

/**
 * The conditions that the clauses test, restated over the parameters of each unknown. Guesses split
 * into cases on them.
 */
final class ClauseConditions {
  private static final int MAX_PER_UNKNOWN = 40;
  private static final int MAX_TERMS = 24;
  private static final int SPREADING_ROUNDS = 2;
  private static final int MAX_CLAUSES_SPREAD = 1_000;

  /** In a longer clause, tests pass only between the head and the body. */
  private static final int MAX_ATOMS_PAIRWISE = 5;

  private final Map<Unknown, List<Var>> parameters = new LinkedHashMap<>();
  private final Map<Unknown, Set<Formula>> tests = new HashMap<>();
  private final Map<Formula, Set<Var>> variables = new HashMap<>();
  private final Set<Formula> seen = new HashSet<>();
  private final NavigableSet<BigInteger> constants = new TreeSet<>();

  ClauseConditions(HornSystem system) {
    system.unknowns().forEach(unknown -> parameters.put(unknown, unknown.freshParameters()));
    for (HornClause clause : system.clauses()) {
      Literals walk = new Literals();
      walk.visit(clause.constraint());
      clause.atoms().forEach(atom -> atom.arguments().forEach(walk::visit));
      List<Formula> literals = walk.found;
      for (Atom atom : clause.atoms()) {
        Map<Var, Term> inverse = inverse(atom);
        if (literals.isEmpty()) {
          addConstantArguments(atom);
        }
        literals.stream()
            .filter(literal -> inverse.keySet().containsAll(variablesOf(literal)))
            .forEach(literal -> add(atom.unknown(), Substitution.of(inverse).apply(literal)));
      }
    }
    for (int round = 0;
        round < SPREADING_ROUNDS && system.clauses().size() <= MAX_CLAUSES_SPREAD;
        round++) {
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

  /** Passes the tests of each atom of a clause on to the other atoms that see their variables. */
  private void spread(HornClause clause) {
    List<Atom> atoms = clause.atoms();
    if (atoms.stream().map(Atom::unknown).distinct().count() < 2) {
      return;
    }
    List<Atom> head = clause.head().stream().toList();
    for (Atom to : atoms) {
      Map<Var, Term> inverse = inverse(to);
      for (Atom from : atoms.size() <= MAX_ATOMS_PAIRWISE || head.contains(to) ? atoms : head) {
        if (!isFull(to.unknown()) && !from.equals(to)) {
          pass(from, to.unknown(), inverse);
        }
      }
    }
  }

  private void pass(Atom from, Unknown to, Map<Var, Term> inverse) {
    Map<Var, Term> passed = new HashMap<>();
    for (int i = 0; i < from.arguments().size(); i++) {
      Term argument = from.arguments().get(i);
      if (!Subterms.any(argument, part -> part instanceof Var && !inverse.containsKey(part))) {
        passed.put(parameters(from.unknown()).get(i), Substitution.of(inverse).apply(argument));
      }
    }
    for (Formula test : List.copyOf(tests(from.unknown()))) {
      // A shifted product is seldom an invariant, and is costly to decide.
      if (passed.keySet().containsAll(variablesOf(test))
          && (variablesOf(test).stream().allMatch(v -> passed.get(v) instanceof Var)
              || !Subterms.any(test, ClauseConditions::isProduct))) {
        add(to, Substitution.of(passed).apply(test));
      }
    }
  }

  /** The products of parameters that an unknown's tests compare, without repeats. */
  Stream<Term> products(Unknown unknown) {
    return tests(unknown).stream()
        .flatMap(
            test ->
                test instanceof Formula.Compare c && c.left().sort().equals(Sort.INT)
                    ? Linear.difference(c).coefficients().keySet().stream()
                    : Stream.empty())
        .filter(ClauseConditions::isProduct)
        .distinct();
  }

  private static boolean isProduct(Term term) {
    return term instanceof Term.Arith a
        && a.op() == Term.Op.MUL
        && !(a.left() instanceof Term.Num || a.right() instanceof Term.Num);
  }

  private Set<Var> variablesOf(Formula literal) {
    return variables.computeIfAbsent(literal, FreeVariables::of);
  }

  private boolean isFull(Unknown unknown) {
    return tests(unknown).size() >= MAX_PER_UNKNOWN;
  }

  private void add(Unknown unknown, Formula literal) {
    if (isFull(unknown) || Subterms.count(literal) > MAX_TERMS || !seen.add(literal)) {
      return;
    }
    Formula test = Simplify.formula(literal);
    if ((test instanceof Formula.Compare || test instanceof Formula.Is)
        && !tests(unknown).contains(test)
        && !tests(unknown).contains(Simplify.formula(Formula.not(test)))) {
      tests(unknown).add(test);
    }
  }

  private void addConstantArguments(Atom atom) {
    for (int i = 0; i < atom.arguments().size(); i++) {
      if (atom.arguments().get(i) instanceof Term.Num number) {
        add(atom.unknown(), Formula.equal(parameters(atom.unknown()).get(i), number));
      }
    }
  }

  /** The clause variables that an atom's arguments determine, in terms of its parameters. */
  private Map<Var, Term> inverse(Atom atom) {
    List<Var> own = parameters(atom.unknown());
    Map<Var, Term> inverse = new HashMap<>();
    for (int i = 0; i < own.size(); i++) {
      if (atom.arguments().get(i) instanceof Var v) {
        inverse.putIfAbsent(v, own.get(i));
      }
    }
    for (int i = 0; i < own.size(); i++) {
      if (atom.arguments().get(i) instanceof Term.Arith sum) {
        invert(Substitution.of(inverse).apply(sum), own.get(i), own, inverse);
      }
    }
    return inverse;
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

  /** Collects the literals of a clause, and its numbers. It passes over products and data. */
  private final class Literals implements Walk {
    final List<Formula> found = new ArrayList<>();

    @Override
    public boolean visit(Formula formula) {
      if (formula instanceof Formula.Compare || formula instanceof Formula.Is) {
        found.add(formula);
      }
      return !(formula instanceof Formula.Is || formula instanceof Formula.Exists)
          && anyPart(formula);
    }

    @Override
    public boolean visit(Term term) {
      if (term instanceof Term.Num number) {
        constants.add(number.value());
      }
      return (term instanceof Term.Ite || (term instanceof Term.Arith a && a.op() != Term.Op.MUL))
          && anyPart(term);
    }
  }
}
