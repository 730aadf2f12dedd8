package org.hochc.core.search.guess;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subformulas;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Sorts the integer arguments of unknowns by what they measure. Two have one dimension if the
 * clauses pass one for the other, compare them or add them; so elements, sizes and flags come
 * apart, and a guess need relate only like with like.
 */
public final class Dimensions {
  /** A set of variables and arguments, and what the clauses do with them. */
  public static final class Dimension {
    private static final int MOST_CONSTANTS = 16;

    private Dimension merged = this;
    private final NavigableSet<BigInteger> constants = new TreeSet<>();
    private boolean counts;

    private Dimension() {}

    private Dimension root() {
      Dimension root = this;
      while (!root.merged.equals(root)) {
        root.merged = root.merged.merged;
        root = root.merged;
      }
      return root;
    }

    private void absorb(Dimension other) {
      Dimension into = root();
      Dimension from = other.root();
      if (!from.equals(into)) {
        from.merged = into;
        from.constants.forEach(into::meet);
        into.counts |= from.counts;
      }
    }

    private void meet(BigInteger constant) {
      constants.add(constant);
      if (constants.size() > MOST_CONSTANTS) {
        constants.remove(Collections.max(constants, Comparator.comparing(BigInteger::abs)));
      }
    }

    /** Whether its values take part in no arithmetic, and meet no numbers but 0 and 1. */
    public boolean isFlag() {
      return !counts
          && constants.contains(BigInteger.ONE)
          && constants.first().signum() >= 0
          && constants.last().equals(BigInteger.ONE);
    }

    /** The numbers that its values are given, or compared with; of many, the smallest. */
    NavigableSet<BigInteger> constants() {
      return constants;
    }

    /** Whether its values take part in arithmetic. */
    boolean counts() {
      return counts;
    }
  }

  private final Map<Unknown, List<Dimension>> arguments = new HashMap<>();
  private final Map<Var, Dimension> variables = new HashMap<>();

  public Dimensions(HornSystem system) {
    for (HornClause clause : system.clauses()) {
      variables.clear();
      visit(clause.constraint());
      for (Atom atom : clause.atoms()) {
        for (int i = 0; i < atom.arguments().size(); i++) {
          visit(atom.arguments().get(i), of(atom.unknown(), i));
        }
      }
    }
  }

  /** The dimension of an argument. */
  public Dimension of(Unknown unknown, int position) {
    return arguments
        .computeIfAbsent(unknown, u -> Stream.generate(Dimension::new).limit(u.arity()).toList())
        .get(position)
        .root();
  }

  /** The positions of an unknown's flags. */
  public List<Integer> flags(Unknown unknown) {
    return IntStream.range(0, unknown.arity())
        .filter(i -> of(unknown, i).isFlag())
        .boxed()
        .toList();
  }

  private void visit(Formula formula) {
    if (formula instanceof Formula.Compare c && c.left().sort().equals(Sort.INT)) {
      visit(Linear.difference(c), new Dimension(), 2);
    } else {
      Subformulas.of(formula).forEach(this::visit);
    }
  }

  private void visit(Term term, Dimension dimension) {
    if (term.sort().equals(Sort.INT)) {
      visit(Linear.of(term), dimension, 1);
    }
  }

  /** A sum of as many terms as it has sides does no arithmetic: it passes or compares them. */
  private void visit(Linear sum, Dimension dimension, int sides) {
    Dimension root = dimension.root();
    int terms = sum.coefficients().size();
    if (terms < sides) {
      boolean moved = terms == 1 && sum.scale().signum() > 0;
      root.meet(moved ? sum.constant().negate() : sum.constant());
    } else {
      root.counts |= sum.constant().signum() != 0 || terms > sides;
    }
    for (Term term : sum.coefficients().keySet()) {
      if (term instanceof Var variable) {
        dimension.absorb(variables.computeIfAbsent(variable, v -> new Dimension()));
      } else if (term instanceof Term.Ite ite) {
        visit(ite.condition());
        visit(ite.then(), dimension);
        visit(ite.otherwise(), dimension);
      } else if (term instanceof Term.Arith arithmetic) {
        dimension.root().counts = true;
        visit(arithmetic.left(), dimension);
        visit(arithmetic.right(), dimension);
      }
    }
  }
}
