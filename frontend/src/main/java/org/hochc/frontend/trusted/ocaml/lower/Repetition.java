package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;

/**
 * Checks that monomorphisation is harmless. OCaml evaluates a polymorphic definition once, and the
 * lowered program once for each type. That is the same unless the evaluation touches state or makes
 * a choice, so such a definition is refused.
 */
final class Repetition {
  private record Copy(List<Binding> bindings, Span span) {}

  private final Map<Variable, Expr> definitions;
  private final List<Copy> copies = new ArrayList<>();

  Repetition(Map<Variable, Expr> definitions) {
    this.definitions = definitions;
  }

  /** Notes a further copy, to be looked at when all that it may call has been lowered. */
  void require(List<Binding> bindings, Span span) {
    copies.add(new Copy(bindings, span));
  }

  void verify() {
    for (Copy copy : copies) {
      if (!isRepeatable(new Expr.Block(copy.bindings(), Constant.UNIT))) {
        throw new Gap(
            copy.span(),
            "Using at several types a polymorphic value whose computation may touch state or make a"
                + " choice");
      }
    }
  }

  private static boolean isUnrepeatable(Expr expr) {
    return SideEffect.of(expr).stream()
        .anyMatch(
            effect ->
                switch (effect) {
                  case ALLOCATES, WRITES, CHOOSES -> true;
                  // A second evaluation follows the first at once, so these do what they did then.
                  case RAISES, CALLS, READS, ENDS_RUN, UNSPECIFIED -> false;
                });
  }

  private boolean isRepeatable(Expr copy) {
    return new Reach(operand -> Optional.ofNullable(definitions.get((Variable) operand)))
        .avoids(copy, Repetition::isUnrepeatable);
  }
}
