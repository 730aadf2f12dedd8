package org.hochc.core.trusted.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.present.notation.Printer;
import org.hochc.core.testing.Problems;
import org.hochc.core.trusted.sorting.SortChecker;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HornFileTest {
  private static final String DECLARATIONS =
      """
      (set-info :source "a ( note")
      (declare-datatypes ((L 0)) (((nil) (cons (hd Bool) (tl L)))))
      (declare-fun P (Int) Bool) (declare-fun |Q| (Int Bool) Bool) (declare-fun R (L) Bool)
      (define-fun big ((n Int)) Bool (> n 9))
      """;

  private static LogicProgram read(String commands) {
    LogicProgram program = HornFile.read(Problems.source(DECLARATIONS + commands)).program();
    assertEquals(Optional.empty(), SortChecker.fault(program));
    return program;
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~~ ",
      textBlock =
          """
          (P 1) ~~ x = 1 => P x
          (! (P 1) :named a)) (assert (=> a (P 2)) ~~ x = 1 => P x; x = 2 && P 1 => P x
          (P (! (+ 1 (! 2 :named a)) :named b))) (assert (P (* a b)) ~~ x = 3 => P x; x = 6 => P x
          true) (define-fun two () Int (abs 2)) (define-fun abs ((n Int)) Int 0) (assert (P two) ~~ x = 2 => P x
          (forall ((n Int)) (=> (P n) (big n) (P (- n)))) ~~ (E n: int. x = -n && n > 9 && P n) => P x
          (forall ((n Int)) (or (P n) (not (Q n true)))) ~~ Q n 1 => P n
          (forall ((n Int) (b Bool)) (=> b (Q n b))) ~~ b >= 0 && b <= 1 && b > 0 => Q n b
          (forall ((n Int)) (let ((a (P n))) (=> a (Q n false)))) ~~ x = 0 && P n => Q n x
          (forall ((n Int)) (ite (< n 0) (P n) (P n))) ~~ n < 0 => P n; n >= 0 => P n
          (forall ((l L)) (=> (and (is-cons l) (hd l)) (R l))) ~~ cons? l && true? (cons@1 l) => R l
          (not (exists ((n Int)) (and (P n) (< n 0)))) ~~ goal; E n: int. n < 0 && P n
          (! (forall ((n Int)) (=> (P n) (= (div n 2) 1))) :named q) ~~ goal; E n: int. n div 2 != 1 && P n
          """)
  void readsAnAssertionAsClauses(String assertion, String clauses) {
    String text =
        Printer.clauses(read("(assert " + assertion + ") (check-sat) (get-model) (exit)"));
    assertEquals(
        clauses,
        text.substring(text.indexOf("program\n") + "program\n".length())
            .replace("goal\nfalse", "")
            .strip()
            .replace("\n", "; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~~ ",
      quoteCharacter = '\'',
      textBlock =
          """
          (assert (or (P 1) (P 2))) ~~ (or (P 1) (P 2)) ~~ TYPE ~~ not Horn
          (assert (exists ((n Int)) (P n))) ~~ (exists ((n Int)) (P n)) ~~ TYPE ~~ not Horn
          (assert (= 1 (ite (P 1) 1 0))) ~~ (= 1 (ite (P 1) 1 0)) ~~ TYPE ~~ not Horn
          (assert (Q 1 (P 1))) ~~ (Q 1 (P 1)) ~~ TYPE ~~ not Horn
          (assert (P true)) ~~ (P true) ~~ TYPE ~~ a formula stands where a term must
          (assert (P nil)) ~~ (P nil) ~~ TYPE ~~ of sort L stands where one of Int must
          (assert (P 1 2)) ~~ (P 1 2) ~~ TYPE ~~ takes 1 argument, but has 2
          (assert (P y)) ~~ y ~~ TYPE ~~ unknown symbol y
          (declare-fun P () Bool) ~~ P ~~ TYPE ~~ declared twice
          (declare-datatype T ((c (s T)))) ~~ T ~~ TYPE ~~ no finite value
          (define-fun n () Int 1) (assert (forall ((n Int)) (! (P n) :named a))) (assert a) ~~ a ~~ TYPE ~~ not closed
          (assert (! (P 1) :named a)) (assert (! (P 2) :named a)) (assert a) ~~ a ~~ TYPE ~~ names two terms
          (define-fun f () Bool S) (declare-const S Bool) (assert f) ~~ S ~~ TYPE ~~ unknown symbol S
          (assert (P (_size nil))) ~~ (_size nil) ~~ TYPE ~~ holds Booleans
          (assert (P 0.5)) ~~ 0.5 ~~ NOT_SUPPORTED ~~ reals
          (declare-fun S ((Array Int Int)) Bool) ~~ (Array Int Int) ~~ NOT_SUPPORTED ~~ of sort (Array Int Int)
          (declare-fun f (Int) Int) ~~ Int ~~ NOT_SUPPORTED ~~ uninterpreted functions
          (declare-datatypes ((T 1)) ()) ~~ (T 1) ~~ NOT_SUPPORTED ~~ sorts with parameters
          (define-funs-rec ((f ((l L)) Int)) (0)) ~~ (f ((l L)) Int) ~~ NOT_SUPPORTED ~~ recursive functions
          (push 1) ~~ push ~~ NOT_SUPPORTED ~~ such as push
          (check-sat) (assert false) ~~ assert ~~ NOT_SUPPORTED ~~ after check-sat
          (assert (P 1) ~~ ( ~~ SYNTAX ~~ never closed
          (assert |P) ~~ | ~~ SYNTAX ~~ never closed
          (assert) ~~ (assert) ~~ SYNTAX ~~ expected 2 parts
          """)
  void saysWhatIsWrongAndWhere(
      String commands, String place, Diagnostic.Kind kind, String message) {
    Diagnostic fault = assertThrows(BadInput.class, () -> read(commands)).diagnostic();
    assertEquals(List.of(place, kind), List.of(fault.span().text(), fault.kind()), fault.message());
    assertTrue(fault.message().contains(message), fault.message());
  }

  @Test
  void namesASpaceThatWasPasted() {
    String message = assertThrows(BadInput.class, () -> read("(assert (P\u00a01))")).getMessage();
    assertTrue(message.contains("a no-break space"), message);
  }

  @Test
  void sharingIsKept() {
    String doubling =
        "(let ((n (+ n n))) (let ((p (and p (or p (> n 0))))) ".repeat(60)
            + "(=> p (P n))"
            + "))".repeat(60);
    LogicProgram program = read("(assert (forall ((n Int) (p Bool)) " + doubling + "))");
    assertTrue(Printer.clauses(program).length() < 100_000);
  }
}
