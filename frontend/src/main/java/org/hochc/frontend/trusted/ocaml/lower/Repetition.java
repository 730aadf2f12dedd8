package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;

/**
 * OCaml evaluates a polymorphic definition once, and we once for each type. That is the same unless
 * the evaluation touches state or makes a choice, so such a definition is refused.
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

  /** There is only one empty array. */
  private static boolean isUnrepeatable(Expr expr) {
    if (!(expr instanceof Expr.Operation operation)) {
      return false;
    }
    Primitive primitive = operation.primitive();
    return primitive.writes()
        || primitive.chooses()
        || primitive == Primitive.CELL_NEW
        || primitive == Primitive.ARRAY_MAKE
        || (primitive == Primitive.ARRAY_OF && !operation.operands().isEmpty());
  }

  private boolean isRepeatable(Expr copy) {
    return new Reach(operand -> Optional.ofNullable(definitions.get((Variable) operand)))
        .avoids(copy, Repetition::isUnrepeatable);
  }
}
