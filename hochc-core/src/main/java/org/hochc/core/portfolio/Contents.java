package org.hochc.core.portfolio;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Quantifiers;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.search.guess.Dimensions;

/**
 * The features of first-order clauses by which a list of recipes is chosen.
 *
 * @param data whether there are values of data types
 * @param quantifiers whether a constraint has a quantifier
 * @param flags whether an unknown has so many flags that its cases are too many to go through
 * @param width the most arguments that an unknown has
 * @param repeats the most atoms of one unknown that a body has
 */
record Contents(boolean data, boolean quantifiers, boolean flags, int width, long repeats) {
  static final Contents PLAIN = new Contents(false, false, false, 0, 0);

  private static final int MANY_FLAGS = 3;

  static Contents of(HornSystem system) {
    Dimensions dimensions = new Dimensions(system);
    return new Contents(
        any(system, term -> term.sort() instanceof DataType),
        system.clauses().stream().anyMatch(clause -> Quantifiers.any(clause.constraint())),
        system.unknowns().stream().anyMatch(u -> dimensions.flags(u).size() >= MANY_FLAGS),
        system.unknowns().stream().mapToInt(Unknown::arity).max().orElse(0),
        system.clauses().stream().mapToLong(Contents::repeats).max().orElse(0));
  }

  private static long repeats(HornClause clause) {
    Map<Unknown, Long> counts = new HashMap<>();
    clause.body().forEach(atom -> counts.merge(atom.unknown(), 1L, Long::sum));
    return counts.values().stream().max(Long::compare).orElse(0L);
  }

  private static boolean any(HornSystem system, Predicate<Term> test) {
    for (HornClause clause : system.clauses()) {
      if (Subterms.any(clause.constraint(), test)
          || clause.atoms().stream()
              .flatMap(atom -> atom.arguments().stream())
              .anyMatch(term -> Subterms.any(term, test))) {
        return true;
      }
    }
    return false;
  }
}
