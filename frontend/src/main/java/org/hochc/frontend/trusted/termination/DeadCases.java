package org.hochc.frontend.trusted.termination;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Rewrite;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * In a program without inputs, marks as unreachable the cases for a constructor that no run builds.
 * That is needed for an endless sequence, of which no view could show that it never comes to {@code
 * Nil}.
 */
final class DeadCases {
  private final Set<Variant.Constructor> built = new HashSet<>();

  private DeadCases() {}

  static List<Binding> blocked(List<Binding> code, Emitter emitter) {
    DeadCases cases = new DeadCases();
    for (int before = -1; before < cases.built.size(); ) {
      before = cases.built.size();
      cases.visit(new Expr.Block(code, Constant.UNIT));
    }
    return Rewrite.everywhere(
        code,
        expr ->
            expr instanceof Expr.Switch choice
                ? new Expr.Switch(
                    choice.subject(),
                    choice.cases().stream()
                        .map(
                            arm ->
                                cases.isLive(arm)
                                    ? arm
                                    : new Expr.Case(
                                        arm.constructor(),
                                        arm.fields(),
                                        emitter.stop(choice.type())))
                        .toList(),
                    choice.otherwise(),
                    choice.type())
                : expr);
  }

  /** Only a comparison makes a value of a variant out of nothing, and that is an exception. */
  private boolean isLive(Expr.Case arm) {
    return built.contains(arm.constructor())
        || arm.constructor().type().style() == Variant.Style.EXCEPTION;
  }

  private void visit(Expr expr) {
    if (expr instanceof Expr.Switch choice) {
      choice.cases().stream().filter(this::isLive).forEach(arm -> visit(arm.body()));
      choice.otherwise().ifPresent(this::visit);
    } else if (expr instanceof Expr.Construct value) {
      built.add(value.constructor());
    } else {
      Parts.of(expr).forEach(this::visit);
    }
  }
}
