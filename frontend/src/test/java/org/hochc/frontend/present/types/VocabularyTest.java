package org.hochc.frontend.present.types;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.testing.HornExamples;
import org.hochc.frontend.trusted.encode.data.ScalarLayout;
import org.hochc.frontend.trusted.ir.Type;
import org.junit.jupiter.api.Test;

class VocabularyTest {
  @Test
  void whatAModelSaysOfDataThatHasNoNameIsLeftOut() {
    VariableNames words = new VariableNames("f", List.of());
    words.name(new ScalarLayout(Type.INT, false), "x", List.of(HornExamples.X));
    Formula bySize =
        Formula.equal(HornExamples.X, new Term.Size(HornExamples.Lists.declare().empty()));
    Formula byNumber = Formula.equal(HornExamples.X, Term.of(1));
    assertEquals(byNumber, words.weaken(Formula.and(bySize, byNumber), variable -> true));
  }
}
