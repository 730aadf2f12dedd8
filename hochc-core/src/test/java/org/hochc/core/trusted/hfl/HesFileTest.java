package org.hochc.core.trusted.hfl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.present.notation.Printer;
import org.hochc.core.testing.Problems;
import org.hochc.core.trusted.sorting.SortChecker;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HesFileTest {
  private static LogicProgram read(String text) {
    LogicProgram program = HesFile.read(Problems.source(text));
    assertEquals(Optional.empty(), SortChecker.fault(program));
    return program;
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~~ ",
      quoteCharacter = '"',
      textBlock =
          """
          S =v x > 0 \\/ x < 9 /\\ x != y. ~~ E x, y: int. x <= 0 && (x >= 9 || x = y)
          S =_v x <> 0 || x == 1 && true; ~~ E x: int. x = 0 && x != 1
          S n =ν ∀k. forall j. n=k => not (j=m) ~~ E n, m, k, j: int. n = k && j = m
          S =v -x * 2 % 3 - x / 2 >= x mod 5. ~~ E x: int. -x * 2 mod 3 - x div 2 < x mod 5
          S =v P (\\_ _. false) 1. P k x =v k x x. ~~ P (\\_, _1: int. true) 1
          S =v P (λb. b). P k =v k (1 > 2). ~~ P (\\b: bool. b)
          S =v $P#1 x'. $P#1 a!b =v a!b≥0. ~~ E x': int. _P_1 x'
          S =v forall (\\mod. mod > 0). forall not =v not 1. ~~ forall (\\mod1: int. mod1 <= 0)
          S n =v n > 0 /\\ S (n + 1). ~~ E n: int. S n
          /* a /* nested */ %LTS */ S =v false. %LTS q <a> "-> q. ~~ true
          """)
  void theGoalIsTheNegationOfTheFirstEquation(String equations, String goal) {
    assertEquals(goal, Printer.goal(read("%HES " + equations).goal()));
  }

  @Test
  void sortsAreInferredAndEquationsNegated() {
    assertEquals(
        """
        environment
        Twice : (int -> (int -> bool) -> bool) -> int -> (int -> bool) -> bool
        Up : int -> (int -> bool) -> bool

        program
        f x (\\y: int. f y k) => Twice f x k
        x >= 0 && k (x + 1) => Up x k

        goal
        Twice Up 0 (\\r: int. r != 2)
        """,
        Printer.clauses(
            read(
                """
                %HES
                Main =v Twice Up 0 (\\r. r = 2).
                Twice f x k =v f x (\\y. f y k).
                Up x =v \\k. x < 0 \\/ k (x + 1).
                """)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~~ ",
      quoteCharacter = '"',
      textBlock =
          """
          S =u true. ~~ =u ~~ NOT_SUPPORTED ~~ least fixpoints
          S =v P. P =_μ P. ~~ =_μ ~~ NOT_SUPPORTED ~~ least fixpoints
          S =v ∃x. x > 0. ~~ ∃ ~~ NOT_SUPPORTED ~~ existential quantifiers
          S =v <a>true. ~~ < ~~ SYNTAX ~~ modal operators
          S = x > 0. ~~ > ~~ SYNTAX ~~ unexpected `>`
          S =v P 1 P x =v x > 0. ~~ = ~~ SYNTAX ~~ must end in `.`
          S =v (true. ~~ . ~~ SYNTAX ~~ expected `)`
          S =v true /* open ~~ /* ~~ SYNTAX ~~ never closed
          S =v x ? 1. ~~ ? ~~ SYNTAX ~~ unexpected character ?
          S =v P 1. P x =v y > 0. ~~ y ~~ TYPE ~~ only the first equation
          S =v true. #P =v true. ~~ #P ~~ SYNTAX ~~ starts no comment
          S =v P #note. P x =v x > 0. ~~ #note ~~ SYNTAX ~~ starts no comment
          S ENVY =v 0 = 5 %ENVY. ~~ %ENV ~~ SYNTAX ~~ starts a section
          S =v Q 1. ~~ Q ~~ TYPE ~~ Q is not bound and has no equation
          S =v f 1. ~~ f 1 ~~ TYPE ~~ f is an integer
          S =v true. S =v true. ~~ S ~~ TYPE ~~ defined twice
          S =v P true. P x =v x > 0. ~~ true ~~ TYPE ~~ argument 1 of P must be an integer
          S =v not P. P =v true. ~~ P ~~ TYPE ~~ under a negation
          """)
  void saysWhatIsWrongAndWhere(
      String equations, String place, Diagnostic.Kind kind, String message) {
    Diagnostic fault = assertThrows(BadInput.class, () -> read("%HES " + equations)).diagnostic();
    assertEquals(List.of(place, kind), List.of(fault.span().text(), fault.kind()), fault.message());
    assertTrue(fault.message().contains(message), fault.message());
  }

  @Test
  void refusesDeepNestingButNotALongChain() {
    String deep = "%HES S =v " + "(".repeat(50_000) + "true" + ")".repeat(50_000);
    assertEquals(
        Diagnostic.Kind.LIMIT, assertThrows(BadInput.class, () -> read(deep)).diagnostic().kind());
    Goal chain = read("%HES S =v " + "P /\\ ".repeat(20_000) + "P. P =v P.").goal();
    assertEquals(20_001, Goal.disjuncts(chain).size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# never ends\n",
        "#never ends\n  ",
        "Never ends\n",
        "S0 =v true. -- x\n",
        "S0 =v true. note\n"
      })
  void proseBeforeAnEquationIsNotItsHead(String prose) {
    Diagnostic fault =
        assertThrows(BadInput.class, () -> read("%HES\n" + prose + "S =v S.")).diagnostic();
    assertEquals(List.of(Diagnostic.Kind.SYNTAX, 2), List.of(fault.kind(), fault.span().line()));
  }

  @Test
  void aHeadMayGoOnToAnIndentedLine() {
    assertEquals("P 1 2", Printer.goal(read("%HES\nS =v P 1 2.\nP x\n  y =v x < y\n%LTS").goal()));
  }
}
