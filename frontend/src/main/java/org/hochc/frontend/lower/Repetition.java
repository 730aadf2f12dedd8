package org.hochc.frontend.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Binding;
import org.hochc.frontend.ir.Constant;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Parts;
import org.hochc.frontend.ir.Primitive;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.ir.Variable;
import org.hochc.frontend.syntax.Faults;

/**
 * OCaml evaluates a polymorphic definition once, and we once for each type. That is the same unless
 * the evaluation touches state or makes a choice, so such a definition is refused.
 */
final class Repetition {
  private static final Set<Primitive> UNREPEATABLE =
      EnumSet.of(
          Primitive.CELL_NEW,
          Primitive.CELL_SET,
          Primitive.ARRAY_MAKE,
          Primitive.ARRAY_OF,
          Primitive.ARRAY_SET,
          Primitive.READ_INT,
          Primitive.RANDOM_BOOL,
          Primitive.RANDOM_INT);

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
        throw Faults.unsupported(
            copy.span(),
            "Using at several types a polymorphic value whose computation may touch state or make a"
                + " choice");
      }
    }
  }

  /** There is only one empty array. */
  private static boolean isUnrepeatable(Expr.Operation operation) {
    return UNREPEATABLE.contains(operation.primitive())
        && !(operation.primitive() == Primitive.ARRAY_OF && operation.operands().isEmpty());
  }

  /** Looks at all the code that can be reached. A function from outside it could do anything. */
  private boolean isRepeatable(Expr copy) {
    Set<Variable> seen = new HashSet<>();
    Deque<Expr> pending = new ArrayDeque<>(List.of(copy));
    while (!pending.isEmpty()) {
      Expr expr = pending.pop();
      if (expr instanceof Expr.CallExternal
          || (expr instanceof Expr.Operation operation && isUnrepeatable(operation))) {
        return false;
      }
      if (expr instanceof Variable variable
          && seen.add(variable)
          && Grounding.holds(variable.type(), part -> part instanceof Type.Arrow)) {
        Expr definition = definitions.get(variable);
        if (definition == null) {
          return false;
        }
        pending.push(definition);
      }
      seen.addAll(Parts.boundBy(expr));
      pending.addAll(Parts.of(expr));
    }
    return true;
  }
}
