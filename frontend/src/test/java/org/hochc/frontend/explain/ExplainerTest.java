package org.hochc.frontend.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.source.Source;
import org.hochc.core.testing.HornExamples;
import org.hochc.frontend.encode.Views;
import org.hochc.frontend.encode.data.ScalarLayout;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.lower.Compiler;
import org.junit.jupiter.api.Test;

/** The types that need no solver: those of functions whose relations are constraints. */
class ExplainerTest {
  private static String typeOfF(String text) {
    Program program = Compiler.compile(new Source("t.ml", text), Optional.empty());
    return Explainer.types(
            program, Views.of(program, Deadline.after(Duration.ofMinutes(1))).first())
        .get("f");
  }

  @Test
  void aResultIsSaidInTermsOfTheParameters() {
    assertEquals(
        "x:int -> y:int -> {r:int | r = x + y}", typeOfF("let f x y = x + y let main n = f n n"));
  }

  @Test
  void aFailureBecomesAPrecondition() {
    assertEquals(
        "int -> {y:int | y > 0} -> unit",
        typeOfF("let f (x : int) y = assert (y > 0) let main () = f 1 1"));
    assertEquals(
        "{xs:int list | List.length xs > 0} -> int",
        typeOfF("let f xs = List.hd xs let main () = f [ 1 ]"));
  }

  @Test
  void nothingIsAskedOfAFunctionThatIsNotCalled() {
    assertEquals(
        "(int -> int) -> x:int -> {r:int | r = x}",
        typeOfF("let f g x = ignore g; x let main n = f succ (n + 0)"));
  }

  @Test
  void whatAModelSaysOfDataThatHasNoNameIsLeftOut() {
    Vocabulary words = new Vocabulary(List.of());
    words.name(new ScalarLayout(Type.INT, false), "x", List.of(HornExamples.X));
    Formula bySize =
        Formula.equal(HornExamples.X, new Term.Size(HornExamples.Lists.declare().empty()));
    Formula byNumber = Formula.equal(HornExamples.X, Term.of(1));
    assertEquals(byNumber, words.weaken(Formula.and(bySize, byNumber), variable -> true));
  }

  @Test
  void truthValuesAreConditions() {
    assertEquals("x:int -> {r:bool | r = (x > 0)}", typeOfF("let f x = x > 0 let main n = f n"));
  }

  @Test
  void aGlobalCellIsNamedBeforeAndAfter() {
    assertEquals(
        "unit -> {r:unit | new !c = !c + 1}",
        typeOfF("let c = ref 0 let f () = incr c let main () = f ()"));
  }

  @Test
  void aFunctionThatNoRunCallsIsNotSaidNeverToFail() {
    assertEquals(
        "int -> unit (* checked where it is called *)",
        typeOfF("let f x = assert (x > 0) let main () = ()"));
  }
}
