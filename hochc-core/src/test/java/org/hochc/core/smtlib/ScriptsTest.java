package org.hochc.core.smtlib;

import static org.hochc.core.logic.Formula.Rel.*;
import static org.hochc.core.testing.HornExamples.*;
import static org.junit.jupiter.api.Assertions.*;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.testing.HornExamples.Lists;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScriptsTest {
  @TempDir Path folder;

  private List<String> z3(String script) throws IOException {
    Path file = Files.writeString(folder.resolve("script.smt2"), script);
    Process process =
        new ProcessBuilder(Tools.require("z3").toString(), "-T:20", file.toString())
            .redirectErrorStream(true)
            .start();
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
        .lines()
        .toList();
  }

  private static Solution model(HornSystem system, List<Var> parameters, Formula formula) {
    return new Solution(
        Map.of(system.unknowns().iterator().next(), new Solution.Relation(parameters, formula)));
  }

  @Test
  void writesTheFormatOfTheCompetition() {
    assertEquals(
        """
        (set-logic HORN)
        (declare-fun count$1 (Int) Bool)
        (assert (forall ((arg$1 Int)) (=> (= arg$1 0) (count$1 arg$1))))
        (assert (forall ((x$1 Int) (arg$1 Int)) (=> (and (count$1 x$1) (= arg$1 (+ x$1 (- 2)))) (count$1 arg$1))))
        (assert (forall ((x$1 Int)) (=> (and (count$1 x$1) (> x$1 0)) false)))
        (check-sat)
        """,
        Scripts.horn(counter(-2, is(X, GT, n(0)))));
  }

  @Test
  void z3SolvesTheProblems() throws IOException {
    assertEquals(List.of("sat"), z3(Scripts.horn(counter(1, is(X, LT, n(0))))));
    assertEquals(List.of("unsat"), z3(Scripts.horn(counter(1, is(X, EQ, n(3))))));
    assertEquals(List.of("sat"), z3(Scripts.horn(length(Lists.declare()))));
    assertEquals(List.of("sat"), z3(Scripts.horn(system())));
    assertEquals(
        List.of("unsat"), z3(Scripts.horn(system(query(Formula.FALSE), query(Formula.TRUE)))));
  }

  @Test
  void namesNeverCollide() throws IOException {
    List<HornClause> clauses = new ArrayList<>();
    for (String name :
        List.of("and", "div", "x'", "exists", "a|b", "", "1", "é", "Int", "x$1", "goal", "x")) {
      DataType type = new DataType(name);
      Term value = new Term.Construct(type.declare(name, List.of(Sort.INT)), List.of(n(1)));
      Unknown unknown = new Unknown(name, List.of(Sort.INT, Sort.INT, type));
      Var a = Var.integer(name);
      Var b = Var.integer(name);
      clauses.add(rule(at(unknown, a, b, value), is(a, LT, b)));
      clauses.add(query(is(a, GE, b), at(unknown, a, b, value)));
    }
    assertEquals(List.of("sat"), z3(Scripts.horn(new HornSystem(clauses))));
  }

  @Test
  void aCertificateHasOneAnswerForEachClause() throws IOException {
    HornSystem system = counter(1, is(X, LT, n(0)));
    assertEquals(
        List.of("unsat", "unsat", "unsat"),
        z3(Scripts.certificate(system, model(system, List.of(Y), is(Y, GE, n(0))))));
    assertEquals(
        List.of("sat", "unsat", "unsat"),
        z3(Scripts.certificate(system, model(system, List.of(Y), is(Y, GE, n(1))))));
  }

  @Test
  void aCertificateStatesAGoalThatIsFalseAlready() throws IOException {
    assertEquals(
        List.of("unsat"),
        z3(Scripts.certificate(new HornSystem(List.of()), new Solution(Map.of()))));
  }

  @Test
  void aCertificateMayMeasureData() throws IOException {
    Lists lists = Lists.declare();
    Var list = new Var("list", lists.type());
    HornSystem system = length(lists);
    Solution model = model(system, List.of(list, X), is(new Term.Size(list), EQ, X.plus(n(1))));
    assertEquals(List.of("unsat", "unsat", "unsat"), z3(Scripts.certificate(system, model)));
  }

  @Test
  void divisionMeansWhatItDoesHere() throws IOException {
    List<HornClause> claims = new ArrayList<>();
    for (Term.Op op : List.of(Term.Op.DIV, Term.Op.MOD)) {
      for (long y : new long[] {-2, 0, 2}) {
        for (Term divisor : List.of(Y, n(y))) {
          claims.add(
              query(
                  Formula.and(
                      is(Y, EQ, n(y)),
                      is(new Term.Arith(op, n(-7), divisor), NE, Term.arith(op, n(-7), n(y))))));
        }
      }
    }
    assertEquals(
        Collections.nCopies(claims.size(), "unsat"),
        z3(Scripts.certificate(new HornSystem(claims), new Solution(Map.of()))));
  }
}
