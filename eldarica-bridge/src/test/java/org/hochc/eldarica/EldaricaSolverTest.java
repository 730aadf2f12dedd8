package org.hochc.eldarica;

import static org.hochc.core.logic.Formula.Rel.*;
import static org.hochc.core.logic.Formula.Rel.GT;
import static org.hochc.core.testing.HornExamples.*;
import static org.hochc.eldarica.Checks.*;
import static org.junit.jupiter.api.Assertions.*;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import lazabs.GlobalParameters;
import lazabs.horn.bottomup.SimpleWrapper;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.HornSolver.Templates;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Quantifiers;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.testing.HornExamples.Lists;
import org.hochc.eldarica.trusted.princess.Scala;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EldaricaSolverTest {
  private static Solution solved(HornSystem system, Templates templates) {
    HornSolver.Answer answer = BACKEND.hornSolver().solve(system, templates, ample());
    Solution solution =
        assertInstanceOf(HornSolver.Solved.class, answer, answer::toString).solution();
    assertModel(system, solution);
    return solution;
  }

  private static List<List<Term>> derivation(HornSystem system) {
    HornSolver.Answer answer = BACKEND.hornSolver().solve(system, Templates.OFF, ample());
    return assertInstanceOf(HornSolver.Refuted.class, answer, answer::toString).facts().stream()
        .map(Atom::arguments)
        .toList();
  }

  @Test
  void isFoundAsAService() {
    assertInstanceOf(
        EldaricaBackend.class, ServiceLoader.load(Backend.class).findFirst().orElseThrow());
  }

  @ParameterizedTest
  @EnumSource(Templates.class)
  void solvesWithEachKindOfTemplate(Templates templates) {
    solved(counter(1, is(X, LT, n(0))), templates);
    solved(length(Lists.declare()), templates);
  }

  @Test
  void solvesProblemsWithNothingToProve() {
    solved(system(), Templates.RELATIONAL);
    solved(system(rule(at(relation("p", 0)), Formula.TRUE)), Templates.RELATIONAL);
    solved(system(query(Formula.TRUE, at(relation("p", 1), X))), Templates.RELATIONAL);
  }

  @Test
  void parityComesBackWithoutAQuantifier() {
    Unknown even = relation("even", 1);
    Solution solution =
        solved(
            system(
                rule(at(even, n(2).times(Y)), Formula.TRUE),
                rule(at(even, X.plus(n(4))), Formula.TRUE, at(even, X)),
                query(is(mod(X, n(2)), EQ, n(1)), at(even, X))),
            Templates.OFF);
    solution
        .relations()
        .values()
        .forEach(relation -> assertFalse(Quantifiers.any(relation.formula())));
  }

  @Test
  void takesProductsConditionalsAndQuantifiers() {
    solved(counter(1, is(X.times(X), LT, X)), Templates.OFF);
    solved(
        counter(1, is(new Term.Ite(is(X, GT, n(5)), X, n(5).minus(X)), LT, n(0))), Templates.OFF);
    solved(
        counter(
            1, Formula.not(Formula.exists(List.of(Z), Formula.and(is(Z, GE, n(0)), is(Z, LE, X))))),
        Templates.OFF);
    Unknown square = relation("square", 2);
    solved(
        system(
            rule(at(square, X, X.times(X)), Formula.TRUE),
            query(is(Y, LT, n(0)), at(square, X, Y))),
        Templates.OFF);
  }

  @Test
  void solutionsSpeakOfSizesAndEnumerations() {
    Lists lists = Lists.declare();
    Unknown longer = new Unknown("longer", List.of(lists.type(), Sort.INT));
    Var list = new Var("list", lists.type());
    // There is no recursion here, on which Eldarica finds a size only with luck.
    solved(
        system(
            rule(at(longer, list, X), is(new Term.Size(list), GT, X)),
            query(is(new Term.Size(list), LT, X), at(longer, list, X))),
        Templates.OFF);

    DataType colour = new DataType("colour");
    List<Term> colours =
        Stream.of("Red", "Green", "Blue")
            .<Term>map(name -> new Term.Construct(colour.declare(name, List.of()), List.of()))
            .toList();
    Unknown light = new Unknown("light", List.of(colour, Sort.INT));
    Var c = new Var("c", colour);
    Term other = new Term.Ite(is(c, EQ, colours.get(0)), colours.get(1), colours.get(0));
    solved(
        system(
            rule(at(light, colours.get(0), n(0)), Formula.TRUE),
            rule(at(light, other, X.plus(n(1))), Formula.TRUE, at(light, c, X)),
            query(
                Formula.or(
                    is(c, EQ, colours.get(2)),
                    Formula.and(is(c, EQ, colours.get(1)), is(X, LT, n(1)))),
                at(light, c, X))),
        Templates.OFF);
  }

  @Test
  void derivationsStartAtTheQuery() {
    assertEquals(
        List.of(List.of(n(6)), List.of(n(3)), List.of(n(0))),
        derivation(counter(3, is(X, EQ, n(6)))));
    assertEquals(List.of(), derivation(system(query(Formula.TRUE))));
  }

  @Test
  void derivationsHoldValuesOfDataTypes() {
    Lists lists = Lists.declare();
    Unknown sevens = new Unknown("sevens", List.of(lists.type()));
    Var list = new Var("list", lists.type());
    List<List<Term>> facts =
        derivation(
            system(
                rule(at(sevens, lists.empty()), Formula.TRUE),
                rule(at(sevens, lists.cons(n(7), list)), Formula.TRUE, at(sevens, list)),
                query(Formula.TRUE, at(sevens, lists.cons(X, lists.empty())))));
    assertEquals(List.of(List.of(lists.cons(n(7), lists.empty())), List.of(lists.empty())), facts);
  }

  @Test
  void aTypeWithoutValuesIsAReasonToGiveUp() {
    DataType endless = new DataType("endless");
    endless.declare("More", List.of(endless));
    HornSystem system =
        system(query(Formula.TRUE, at(new Unknown("p", List.of(endless)), new Var("e", endless))));
    assertInstanceOf(
        HornSolver.GaveUp.class, BACKEND.hornSolver().solve(system, Templates.OFF, ample()));
  }

  @Test
  void printsNothing() {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream capture = new PrintStream(printed, true, StandardCharsets.UTF_8);
    scala.Console.withOut(
        capture,
        () ->
            scala.Console.withErr(
                capture, () -> solved(length(Lists.declare()), Templates.RELATIONAL)));
    assertEquals("", printed.toString(StandardCharsets.UTF_8));
  }

  @Test
  void othersCanDriveEldaricaOnTheClauses() {
    HornSystem system = length(Lists.declare());
    try (EldaricaClauses clauses = EldaricaClauses.of(system)) {
      SimpleWrapper.typeCheck(clauses.clauses());
      assertEquals(
          clauses.predicate(system.unknowns().iterator().next()),
          clauses.clauses().head().head().pred());
      var answer =
          GlobalParameters.withValue(
              new GlobalParameters(),
              () ->
                  SimpleWrapper.solve(
                      clauses.clauses(), Scala.map(Map.of()), false, false, false, false));
      assertModel(system, answer.fold(clauses::solution, derivation -> fail("refuted")));
    }
  }
}
