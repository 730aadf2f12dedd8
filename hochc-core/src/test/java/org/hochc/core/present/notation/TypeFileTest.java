package org.hochc.core.present.notation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.testing.Problems;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.transform.Transformation;
import org.hochc.core.trusted.transform.Transformed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypeFileTest {
  private final LogicProgram iter = Problems.read(Problems.ITER);

  @Test
  void readsTheNotationOfThePaperToo() {
    String written =
        """
        Add : (x:int) → (y:int) → (z:int) → o⟨z = x + y⟩;
        Iter : f:(x:int → y:int → z:int → o⟨x > 0 ⇒ y < z⟩)
          → s:int → n:int → m:int → o⟨0 ≤ s ⇒ n ≤ m⟩
        """;
    assertEquals(
        Problems.ITER_TYPES,
        TypeFile.print(Transformed.of(iter), Problems.types(iter, written), Polarity.HORN));
  }

  @Test
  void theFirstLineMayListTransformations() {
    assertEquals(
        List.of(Transformation.SIMPLIFY, Transformation.NAME_JOINS),
        TypeFile.parse(Problems.source("using simplify, joins\nAdd : bool")).steps());
    assertThrows(BadInput.class, () -> TypeFile.parse(Problems.source("using magic")).steps());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~~ ",
      textBlock =
          """
          Sub : bool ~~ Sub ~~ the problem has no relation Sub; it has Add, Iter
          Add : x:int -> bool[x > 0] ~~ x:int -> bool[x > 0] ~~ does not refine int -> int -> int -> bool
          Add : int -> int -> int -> bool[w > 0] ~~ w ~~ w is not bound
          Add : x:int -> int -> int -> bool[x] ~~ x ~~ must be a proposition
          Add : x:int[x > 0] -> int -> int -> bool ~~ x:int[x > 0] ~~ only bool can be refined
          Add, Add : int -> int -> int -> bool ~~ Add ~~ Add has a type already
          Add : int -> int -> int -> r:bool ~~ r ~~ only a parameter has a name
          """)
  void saysWhatIsWrongWithAType(String text, String place, String message) {
    Diagnostic diagnostic =
        assertThrows(BadInput.class, () -> Problems.types(iter, text)).diagnostic();
    assertEquals(place, diagnostic.span().text());
    assertTrue(diagnostic.message().contains(message), diagnostic.message());
  }
}
