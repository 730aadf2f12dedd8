package org.hochc.core.present.smtlib;

import static org.hochc.core.logic.Formula.Rel.*;
import static org.hochc.core.testing.HornExamples.*;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Term;
import org.hochc.core.testing.HornExamples.Lists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelReaderTest {
  private static final HornSystem COUNTER = counter(1, is(X, LT, n(0)));

  private static boolean holds(HornSystem system, String output, Term... arguments) {
    HornSolver.Answer answer = new HornScript(system).answer(output);
    Solution solution =
        assertInstanceOf(HornSolver.Solved.class, answer, answer::toString).solution();
    return Evaluation.with(Map.of())
        .truth(solution.at(at(system.unknowns().iterator().next(), arguments)))
        .orElseThrow();
  }

  private static String model(String body) {
    return "sat ; found\n(model (define-fun |count$1| ((x Int)) Bool "
        + body
        + ") (define-fun twice ((x Int)) Int (* 2 x)))";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          (let ((x (- x)) (p (> x 0))) (and (not p) (< x 2)))    # -1 0
          (ite (< x 0) (= x (- 2)) (= 1 (ite (> x 1) 1 0)))      # -2 2
          (exists ((k Int)) (! (= x (twice k)) :weight 0))       # -2 0 2
          (forall ((k Int)) (or (not (= k (+ x 1))) (> k 1)))    # 1 2
          (exists ((b Bool)) (and b (< (- 2) x 1)))              # -1 0
          (=> (>= x 0) ((_ divisible 2) x) false)                # -2 -1 1
          (xor (distinct x 0 1) (= (> x 0) (= (abs x) 2)))       # 0 -2
          (= (div x 2) (- (mod x 2) 1))                          # -2 1
          """)
  void readsTheConstructsThatSolversPrint(String body, String members) {
    Set<Integer> expected =
        Pattern.compile(" ")
            .splitAsStream(members)
            .map(Integer::valueOf)
            .collect(Collectors.toSet());
    assertEquals(
        expected,
        IntStream.rangeClosed(-2, 2)
            .filter(x -> holds(COUNTER, model(body), n(x)))
            .boxed()
            .collect(Collectors.toSet()));
  }

  @Test
  void readsDataTypes() {
    Lists lists = Lists.declare();
    String output =
        "sat ((define-fun length$1 ((l list$1) (n Int)) Bool (and ((_ is Cons$1) l) (is-Nil$1"
            + " (Cons$1$2 l)) (= (_size l) 2) (= l (Cons$1 n (as Nil$1 list$1))))))";
    assertTrue(holds(length(lists), output, lists.cons(n(4), lists.empty()), n(4)));
    assertFalse(holds(length(lists), output, lists.cons(n(4), lists.empty()), n(5)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(> x",
        "(> y 0)",
        "(+ x 1)",
        "(> true 0)",
        "(count$1 x)",
        "()",
        "(let (x) x)",
        "(not)",
        "(> x 0.5)",
        "(exists ((r Real)) true)",
        "|x"
      })
  void aMalformedModelIsNoAnswer(String body) {
    assertInstanceOf(HornSolver.GaveUp.class, new HornScript(COUNTER).answer(model(body)));
  }

  @Test
  void anAnswerCountsOnlyIfNoErrorCameFirst() {
    HornScript script = new HornScript(COUNTER);
    assertEquals(
        new HornSolver.Refuted(List.of()),
        script.answer("unsat\n(error \"model is not available\")"));
    assertEquals(
        new HornSolver.GaveUp("it reported (error \"line 2\")"),
        script.answer("(error \"line 2\")\nunsat"));
    assertEquals(
        new HornSolver.GaveUp("it answered sat, but printed no model"), script.answer("sat"));
  }
}
