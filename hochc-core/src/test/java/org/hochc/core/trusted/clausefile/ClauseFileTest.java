package org.hochc.core.trusted.clausefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.present.notation.Printer;
import org.hochc.core.testing.Problems;
import org.hochc.core.trusted.sorting.SortChecker;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClauseFileTest {
  private static final String ENVIRONMENT =
      "P : int -> bool; Q : int -> int -> bool; H : (int -> bool) -> (int -> bool) -> bool";

  private static String section(String from, LogicProgram program) {
    assertEquals(Optional.empty(), SortChecker.fault(program));
    String text = Printer.clauses(program);
    return text.substring(text.indexOf(from + "\n") + from.length())
        .strip()
        .split("\n\n", -1)[0]
        .replace("\n", "; ");
  }

  private static Diagnostic fault(String text) {
    return assertThrows(BadInput.class, () -> Problems.read(text)).diagnostic();
  }

  private static void assertFault(String text, String place, String message) {
    Diagnostic diagnostic = fault(text);
    assertEquals(place, diagnostic.span().text(), diagnostic.message());
    assertTrue(diagnostic.message().contains(message), diagnostic.message());
  }

  @Test
  void clausesWithOneHeadBecomeOneDefinition() {
    String program = Printer.program(Problems.read(Problems.ITER));
    assertEquals(
        """
        Add := \\x, y, z: int. z = x + y;
        Iter := \\f: int -> int -> int -> bool. \\s, n, m: int.
             n <= 0 && m = s
          || n > 0 && (E p: int. Iter f s (n - 1) p && f n p m);
        """,
        program.substring(program.indexOf("Add :="), program.indexOf("\ngoal")));
    assertEquals(Problems.ITER, Printer.clauses(Problems.read(program)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~~ ",
      quoteCharacter = '"',
      textBlock =
          """
          x ≤ 1 ∧ x ≥ −1 ∧ x ≠ 0 ⇒ P x ~~ x <= 1 && x >= -1 && x != 0 => P x
          x <= 1 ^ x == 1 && x /= 0 => P x ~~ x <= 1 && x = 1 && x != 0 => P x
          Q x 1 ∨ Q x 2 \\/ Q x 3 => P x ~~ Q x 1 => P x; Q x 2 => P x; Q x 3 => P x
          ¬(x > 0 ∧ x < 9) ⇒ P x ~~ not (x > 0 && x < 9) => P x
          (x > 0 ⇔ y > 0) ⇒ Q x y ~~ (x <= 0 || y > 0) && (y <= 0 || x > 0) => Q x y
          (x > 0 => P x) => Q x y ~~ x <= 0 => Q x y; P x => Q x y
          y = -x * 2 + x div 3 - (x mod 4 - 1) => Q x y ~~ y = -x * 2 + x div 3 - (x mod 4 - 1) => Q x y
          P 3 ~~ x = 3 => P x
          Q y y ~~ x = y => Q y x
          P n => Q (n + 1) n ~~ x = n + 1 && P n => Q x n
          Q x y => P x ~~ (E y: int. Q x y) => P x
          f x => P x ~~ (E f: int -> bool. f x) => P x
          ∃ y: Int. Q x y ⇒ P x ~~ (E y: int. Q x y) => P x
          x > 0 ^ E y z. Q y z => P x ~~ x > 0 && (E y, z: int. Q y z) => P x
          E (y: int) (p: int → Bool). p y => P x ~~ (E y: int. E p: int -> bool. p y) => P x
          ∀ x y. x > 0 ⇒ y > 0 ⇒ Q x y ~~ x > 0 && y > 0 => Q x y
          (A x. P x) ∧ (x > 0 => Q x y) ∧ true ~~ P x; x > 0 => Q x y
          (A y. y > x) => P x ~~ not (E y: int. y <= x) => P x
          H (λy. y > x) (Q x) => P x ~~ H (\\y: int. y > x) (Q x) => P x
          ∃ p: (y:int->bool[y>0]). p x ⇒ P x ~~ (E p: (y:int -> bool[y > 0]). p x) => P x
          P := Q 1; Q := \\a: int. \\b. a < b ~~ Q 1 x => P x; a < b => Q a b
          y = if x > 0 then x else 0 => Q x y ~~ y = (if x > 0 then x else 0) => Q x y
          P := \\false. false > 0 ~~ false1 > 0 => P false1
          H := \\p: int -> bool, true. true 1 ~~ true1 1 => H p true1
          (E true: int. Q true x) && true => P x ~~ (E true1: int. Q true1 x) => P x
          x' > and && exists > 0 => Q x' and ~~ (E exists: int. x' > and && exists > 0) => Q x' and
          """)
  void readsClauses(String written, String printed) {
    assertEquals(printed, section("program", Problems.read(ENVIRONMENT, written, "false")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~~ ",
      quoteCharacter = '"',
      textBlock =
          """
          ¬ P x => Q x x ~~ P x ~~ not Horn: a relation may not occur under a negation
          (P x => P 1) => Q x x ~~ P x ~~ not Horn: a relation may not occur to the left of an implication
          (A y. P y) => P x ~~ P y ~~ under a universal quantifier
          P x <=> x > 0 ~~ P x ~~ in an equivalence
          x > 0 => P x || Q x x ~~ P x ~~ under a disjunction in a head
          x > 0 => E y. Q x y ~~ Q x y ~~ under a quantifier
          H P p ~~ P ~~ must be distinct variables
          H p (Q 1) ~~ (Q 1) ~~ must be distinct variables
          H p p ~~ p ~~ must be distinct variables
          x > 0 => R x ~~ R ~~ R is not declared in the environment
          x > 0 ~~ x > 0 ~~ this constraint is no clause
          Q x => P x ~~ Q x ~~ must be a proposition, but this is a relation of sort int -> bool
          P x x => P x ~~ P x x ~~ P takes 1 argument, but has 2
          P P => P x ~~ P ~~ argument 1 of P must be an integer
          x 1 => P x ~~ x 1 ~~ x is an integer, so it takes no arguments
          p = q => H p q ~~ p ~~ must be an individual
          f f => P x ~~ f ~~ argument 1 of f must be
          (E f: int -> int. true) => P x ~~ int -> int ~~ there are relations, but no functions
          (E y: real. true) => P x ~~ real ~~ there is no sort real
          (E y, y. true) => P x ~~ y ~~ y is bound twice
          (E p: (y:int -> bool[P y]). p x) => P x ~~ P y ~~ in a refinement
          P := \\x. y > x ~~ y ~~ y is not bound
          P := \\false: int. false ~~ false ~~ the body of an abstraction must be
          (E not: bool -> bool. not true) => P x ~~ not true ~~ rename the variable
          P := Q 1; P := Q 2 ~~ P ~~ P is defined twice
          (P : int -> bool) => P x ~~ P : int -> bool ~~ a whole line of the goal
          (x > 0 => P x ~~ ( ~~ this bracket is never closed
          x > 0) => P x ~~ ) ~~ this bracket closes nothing
          x > => P x ~~ => ~~ unexpected `=>`; expected a term or a formula
          x > 0 => ~~ => ~~ something is missing after `=>`
          (∃ y: int Q x y) => P x ~~ Q ~~ unexpected `Q`
          x / 2 = 1 => P x ~~ / ~~ division is written div
          x’ > 0 => P x ~~ ’ ~~ a curly quote
          """)
  void saysWhichRuleAClauseBreaks(String clause, String place, String message) {
    assertFault(Problems.text(ENVIRONMENT, clause, "false"), place, message);
  }

  @Test
  void saysWhichRuleAFileBreaks() {
    assertFault(Problems.text("P : int", "", "false"), "int", "must end in bool");
    assertFault(Problems.text("P, P : bool", "", "false"), "P", "declared twice");
    assertFault(
        Problems.text("P : bool[false]", "", "false"), "bool[false]", "without refinements");
    assertFault(Problems.text("P : int -> bool", "", "P n"), "n", "n is not bound");
    assertFault(
        Problems.text("P : int -> bool", "", "P : bool"), "P", "the subject of this assertion");
    assertFault(Problems.text("P :\u00a0bool", "", "P"), "\u00a0", "a no-break space");
    assertFault("environment\nP : bool\nprogram\nP\n", "P", "the file has no goal");
    assertFault("let x = 1\n", "let", "the sections environment, program and goal");
    assertFault("# only a comment\n", "", "the file ends too soon");
    assertFault("data\nt = C t\n" + Problems.text("", "", "false"), "t", "no finite value");
    assertFault(
        "data\nt = C int\n" + Problems.text("", "", "C@2 (C 1) = 0"), "C@2", "no such field");
    assertFault(
        "data\nt = C int\n" + Problems.text("", "", "size 1 = 0"),
        "size",
        "only a value of a data type");
  }

  @Test
  void placesCountBytesAfterWideCharacters() {
    Span span = fault("# 😀\n" + Problems.text("P : bool", "¬ P ⇒ P", "P")).span();
    assertEquals(List.of(5, 3), List.of(span.line(), span.column()));
  }

  @Test
  void anItemGoesOnWhenIndentedBracketedOrNextToAnOperator() {
    String clauses =
        "  Q x\n      1 => P x # indented\n  (Q x\n2) =>\nP x\n  Q x 3\n=> P x;;\n  P 4";
    assertEquals(
        "Q x 1 => P x; Q x 2 => P x; Q x 3 => P x; x = 4 => P x",
        section("program", Problems.read(ENVIRONMENT, clauses, "false")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~~ ",
      textBlock =
          """
          x = 5 / - 1 => P x ~~ x = 4 => P x
          x = 5 / -1 => P x ~~ x = 4 => P x
          x / - 1 > 0 => P x ~~ x - 1 > 0 => P x
          P x => Q x y / -x > 0 => P x ~~ -x > 0 => P x; P x => Q x y
          P 1 / - x > 0 => P x ~~ x = 1 => P x; -x > 0 => P x
          """)
  void aMinusThatStartsALineSubtractsUnlessItStartsAComparison(String lines, String printed) {
    assertEquals(
        printed,
        section("program", Problems.read(ENVIRONMENT, lines.replace(" / ", "\n"), "false")));
  }

  @Test
  void itsSortTellsAConstructorFromATruthValue() {
    LogicProgram program =
        Problems.read(
            "data\nflag = true | false | not\n"
                + Problems.text("P : flag -> bool", "true => P false; false => P not", "P true"));
    assertEquals("x = false => P x", section("program", program));
    assertEquals("P true", section("goal", program));
    assertEquals(
        Problems.types(program, "P : x:flag -> bool[x != true || false]").toString(),
        Problems.types(program, "P : x:flag -> bool[x != true1]").toString());
  }

  @Test
  void theNameOfAParameterOfATypeDeclaresNothing() {
    String environment = "P : false:int -> not:int -> bool";
    assertEquals(
        Goal.FALSE,
        Problems.read(environment, "false => P x y; not true => P x y", "P 1 1")
            .definitions()
            .get(0)
            .body());
  }

  @Test
  void aDeclaredWordIsNoKeyword() {
    LogicProgram program =
        Problems.read(
            "mod, A : int -> bool\ngoal : int -> bool",
            "A x && mod x => goal x\ngoal 1",
            "A 1 : bool[1 mod 2 = 0]");
    assertEquals("A1 x && mod1 x => goal1 x; x = 1 => goal1 x", section("program", program));
    assertEquals("A1 1", section("goal", program));
  }

  @Test
  void queriesAndLinesOfTheGoalAreDisjuncts() {
    LogicProgram program =
        Problems.read(
            ENVIRONMENT,
            "A n m. Q n m => n <= m; P 0 => false",
            "P 1\nA k. Q k : y:int -> bool[y > k]");
    assertEquals(
        "E n, m: int. Q n m && n > m; P 0; P 1; E k, y: int. y <= k && Q k y",
        section("goal", program));
  }

  @Test
  void aRelationWithNoClauseIsEmpty() {
    assertEquals(Goal.FALSE, Problems.read("P : bool", "", "P").definitions().get(0).body());
  }

  @Test
  void refusesInputPastItsLimits() {
    String doubling =
        IntStream.range(1, 40)
            .mapToObj(i -> "f%d f%d f%d".formatted(i, i - 1, i - 1))
            .collect(Collectors.joining(" && "));
    for (String body :
        List.of(
            "(".repeat(200_000) + "true" + ")".repeat(200_000),
            "¬".repeat(200_000) + "true",
            "1 + ".repeat(20_000) + "1 > 0",
            "9".repeat(20_000) + " > 0",
            doubling)) {
      assertEquals(
          Diagnostic.Kind.LIMIT, fault(Problems.text("P : bool", body + " => P", "P")).kind());
    }
  }

  @Test
  void aLongConjunctionIsNotNesting() {
    LogicProgram program = Problems.read("P : bool", "P && ".repeat(20_000) + "P => P", "P");
    assertEquals(20_001, Goal.conjuncts(program.definitions().get(0).body()).size());
  }
}
