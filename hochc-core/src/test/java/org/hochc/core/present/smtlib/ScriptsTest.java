package org.hochc.core.present.smtlib;

import static org.hochc.core.logic.Formula.Rel.*;
import static org.hochc.core.testing.HornExamples.*;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
import org.hochc.core.release.Version;
import org.hochc.core.testing.HornExamples.Lists;
import org.hochc.core.testing.Tools;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.transform.Transformation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScriptsTest {
  @TempDir Path folder;

  private List<String> run(String script, String solver, String... flags) throws IOException {
    List<String> command = new ArrayList<>(List.of(Tools.require(solver).toString()));
    command.addAll(List.of(flags));
    command.add(Files.writeString(folder.resolve("script.smt2"), script).toString());
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
        .lines()
        .toList();
  }

  private List<String> z3(String script) throws IOException {
    return run(script, "z3", "-T:10");
  }

  /** The answers, on which two solvers must agree. */
  private List<String> checked(String script) throws IOException {
    List<String> answers = z3(script);
    assertEquals(answers, run(script, "cvc5", "-i", "--strict-parsing", "--tlimit=20000"), script);
    return answers;
  }

  private static String horn(HornSystem system) {
    return new HornScript(system).text();
  }

  private static String certificate(HornSystem system, Solution model) {
    Source input = new Source("two\n(check-sat) lines é", "abc");
    return CertificateScript.ofModel(
        new Provenance(List.of(input), "sizes", List.of(Transformation.COPY)), system, model);
  }

  @Test
  void aCertificateSaysWhatItIsAbout() {
    assertEquals(
        List.of(
            "; A certificate by hochc " + Version.withCommit(),
            "; input: two?(check-sat) lines é",
            "; SHA-256: ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
            "; view: sizes",
            "; transformations: copy"),
        certificate(system(), new Solution(Map.of())).lines().limit(5).toList());
  }

  @Test
  void theStandInForACertificateIsNotUnsat() throws IOException {
    String script = CertificateScript.ofNothing(List.of(new Source("test", "abc")));
    for (List<String> answers :
        List.of(z3(script), run(script, "cvc5", "-i", "--strict-parsing"))) {
      assertTrue(answers.get(0).contains("no certificate"), answers::toString);
      assertEquals(List.of("sat"), answers.subList(1, answers.size()));
    }
  }

  @Test
  void aCertificateProvesByInductionWhatSizesThereAre() throws IOException {
    DataType tree = new DataType("tree");
    tree.declare("Leaf", List.of());
    tree.declare("Node", List.of(tree, tree));
    Term parity = Term.arith(Term.Op.MOD, new Term.Size(new Var("t", tree)), n(2));
    assertEquals(
        Collections.nCopies(3, "unsat"),
        checked(certificate(system(query(is(parity, EQ, n(0)))), new Solution(Map.of()))));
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
        horn(counter(-2, is(X, GT, n(0)))));
  }

  @Test
  void z3SolvesTheProblems() throws IOException {
    assertEquals(List.of("sat"), z3(horn(counter(1, is(X, LT, n(0))))));
    assertEquals(List.of("unsat"), z3(horn(counter(1, is(X, EQ, n(3))))));
    assertEquals(List.of("sat"), z3(horn(length(Lists.declare()))));
    assertEquals(List.of("sat"), z3(horn(system())));
    assertEquals(List.of("unsat"), z3(horn(system(query(Formula.FALSE), query(Formula.TRUE)))));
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
    assertEquals(List.of("sat"), z3(horn(new HornSystem(clauses))));
  }

  @Test
  void aCertificateHasOneAnswerForEachClause() throws IOException {
    HornSystem system = counter(1, is(X, LT, n(0)));
    assertEquals(
        List.of("unsat", "unsat", "unsat"),
        checked(certificate(system, model(system, List.of(Y), is(Y, GE, n(0))))));
    assertEquals(
        List.of("sat", "unsat", "unsat"),
        checked(certificate(system, model(system, List.of(Y), is(Y, GE, n(1))))));
  }

  @Test
  void aCertificateStatesAGoalThatIsFalseAlready() throws IOException {
    assertEquals(
        List.of("unsat"), checked(certificate(new HornSystem(List.of()), new Solution(Map.of()))));
  }

  @Test
  void aCertificateMayMeasureData() throws IOException {
    Lists lists = Lists.declare();
    Var list = new Var("list", lists.type());
    HornSystem system = length(lists);
    Solution model = model(system, List.of(list, X), is(new Term.Size(list), EQ, X.plus(n(1))));
    assertEquals(Collections.nCopies(5, "unsat"), checked(certificate(system, model)));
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
        checked(certificate(new HornSystem(claims), new Solution(Map.of()))));
  }
}
