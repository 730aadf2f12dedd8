package org.hochc.core.search.simplify;

import static org.hochc.core.logic.Formula.Rel.*;
import static org.hochc.core.testing.HornExamples.*;
import static org.junit.jupiter.api.Assertions.*;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.junit.jupiter.api.Test;

/** What each pass removes. That solutions come back is tested with the back end. */
class SimplifierTest {
  private static final Formula TRUE = Formula.TRUE;
  private final Unknown p = relation("p", 2);
  private final Unknown q = relation("q", 1);

  private static HornSystem simplified(HornSystem system, Unknown... keep) {
    return Simplifier.simplify(system, Set.of(keep), ample()).system();
  }

  private static List<String> shape(HornSystem system) {
    return system.unknowns().stream().map(u -> u.name() + "/" + u.arity()).toList();
  }

  /** The first argument counts up; the second starts at the given term and steps to the next. */
  private HornSystem loop(Term start, Term next, Formula bad) {
    return system(
        rule(at(p, n(0), start), TRUE),
        rule(at(p, X.plus(n(1)), next), TRUE, at(p, X, Y)),
        query(bad, at(p, X, Y)));
  }

  @Test
  void dropsArgumentsThatAreConstantOrRepeated() {
    assertEquals(List.of("p/1"), shape(simplified(loop(n(7), Y, is(X, LT, Y.minus(n(7)))))));
    assertEquals(List.of(), simplified(loop(n(0), Y.plus(n(1)), is(X, NE, Y))).clauses());
    assertEquals(List.of("p/2"), shape(simplified(loop(n(0), Y.plus(n(2)), is(X, GT, Y)))));
  }

  @Test
  void dropsArgumentsThatNoQueryNeeds() {
    assertEquals(List.of("p/1"), shape(simplified(loop(n(1), Y.times(X), is(X, LT, n(0))))));
  }

  @Test
  void dropsArgumentsThatNothingConstrains() {
    Formula bad = Formula.and(is(X, LT, Y), is(Y, LT, n(0)));
    assertEquals(List.of("p/1"), shape(simplified(loop(Z, Y.plus(X), bad))));
    assertEquals(List.of("p/2"), shape(simplified(loop(Z, n(2).times(Y), bad))));
  }

  @Test
  void dropsWhatIsUnderivableOrUnreachable() {
    assertEquals(
        List.of(),
        simplified(
                system(
                    rule(at(q, X.plus(n(1))), TRUE, at(q, X)),
                    query(TRUE, at(q, X)),
                    rule(at(p, X, X), TRUE)))
            .clauses());
  }

  @Test
  void dropsClausesThatSayNothingNew() {
    List<HornClause> clauses = new ArrayList<>(counter(1, is(X, LT, n(0))).clauses());
    Unknown count = clauses.get(0).head().orElseThrow().unknown();
    clauses.add(rule(at(count, Z), is(Z, EQ, Y.plus(n(1))), at(count, Y)));
    clauses.add(rule(at(count, Z), is(Z, EQ, Y), at(count, Y)));
    clauses.add(rule(at(count, Z), Formula.and(is(Z, LT, Y), is(Y, LT, Z))));
    assertEquals(3, simplified(new HornSystem(clauses)).clauses().size());
  }

  @Test
  void aCycleKeepsOneUnknown() {
    Unknown r = relation("r", 1);
    assertEquals(
        List.of("q/1"),
        shape(
            simplified(
                system(
                    rule(at(q, n(0)), TRUE),
                    rule(at(r, X.plus(n(1))), TRUE, at(q, X)),
                    rule(at(q, X.plus(n(2))), TRUE, at(r, X)),
                    query(is(X, LT, n(0)), at(q, X))))));
  }

  @Test
  void keptUnknownsStayWholeAndInOrder() {
    HornSystem system =
        system(
            rule(at(p, n(1), Y), TRUE),
            rule(at(q, n(2)), TRUE),
            query(TRUE, at(q, Z), at(p, X, Y)));
    assertEquals(List.of(), shape(simplified(system)));
    assertEquals(
        List.of(q, p),
        simplified(system, p, q).clauses().get(2).body().stream().map(Atom::unknown).toList());
  }

  @Test
  void doesNotInlineWhatWouldNeedAQuantifier() {
    assertEquals(
        List.of("q/1"),
        shape(simplified(system(rule(at(q, X.times(X)), TRUE), query(is(X, LT, n(0)), at(q, X))))));
  }

  @Test
  void aChainOfBranchesStaysLinear() {
    List<HornClause> clauses = new ArrayList<>();
    Unknown last = relation("f", 2);
    clauses.add(rule(at(last, X, X), TRUE));
    for (int i = 0; i < 2000; i++) {
      Unknown next = relation("f", 2);
      clauses.add(rule(at(next, X, Y.plus(n(1))), is(Y, GT, n(i)), at(last, X, Y)));
      clauses.add(rule(at(next, X, n(3).minus(Y)), is(Y, LE, n(i)), at(last, X, Y)));
      last = next;
    }
    clauses.add(query(is(Y, EQ, X), at(last, X, Y)));
    assertTrue(simplified(new HornSystem(clauses)).clauses().size() <= 2 * clauses.size());
  }

  @Test
  void slicesShareNoUnknownAndDropWhatNoQueryNeeds() {
    HornSystem first = counter(1, is(X, LT, n(0)));
    HornSystem second = loop(n(0), Y, is(X, LT, Y));
    HornSystem plain = system(query(is(X, LT, X)), query(is(Y, GT, Y)));
    HornSystem unused = system(rule(at(q, X), TRUE, at(p, X, X)));
    List<HornClause> all =
        Stream.of(first, unused, second, plain).flatMap(part -> part.clauses().stream()).toList();
    assertEquals(List.of(plain, first, second), Slices.of(new HornSystem(all)));
  }

  @Test
  void combiningSolutionsIntersectsThem() {
    Solution both =
        Slices.combine(
            List.of(
                new Solution(Map.of(q, new Solution.Relation(List.of(X), is(X, GT, n(0))))),
                new Solution(Map.of(q, new Solution.Relation(List.of(Y), is(Y, LT, n(2)))))));
    assertEquals(is(Z, EQ, n(1)), both.at(at(q, Z)));
  }
}
