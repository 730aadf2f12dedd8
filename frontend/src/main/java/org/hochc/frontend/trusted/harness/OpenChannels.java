package org.hochc.frontend.trusted.harness;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Rewrite;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * Leaves out the tests for a closed channel, in code that neither opens nor closes one. Each
 * channel there is then the caller's, alone or inside a formatter, and a caller is assumed to keep
 * those open.
 */
final class OpenChannels {
  /** The constructors of the library's channels, with the field that says whether one is closed. */
  private static final Map<String, Integer> FLAGS =
      Map.of("Stdlib_file", 0, "Stdlib_in_channel", 2);

  private OpenChannels() {}

  static boolean isChannel(Type type) {
    return type instanceof Variant variant
        && variant.constructors().stream().anyMatch(OpenChannels::hasFlag);
  }

  private static boolean hasFlag(Variant.Constructor constructor) {
    return constructor.isStandard() && FLAGS.containsKey(constructor.name());
  }

  static List<Binding> withoutClosed(List<Binding> code) {
    List<Expr> all = new ArrayList<>();
    Walks.visit(new Expr.Block(code, Constant.UNIT), all::add);
    Set<Expr> flags = new HashSet<>();
    for (Expr expr : all) {
      if (expr instanceof Expr.Construct made && hasFlag(made.constructor())) {
        return code;
      }
      if (expr instanceof Expr.Switch choice) {
        choice.cases().stream()
            .filter(arm -> hasFlag(arm.constructor()))
            .forEach(
                arm ->
                    flags.add(
                        arm.fields()
                            .get(Objects.requireNonNull(FLAGS.get(arm.constructor().name())))));
      }
    }
    Predicate<Expr> isRead =
        expr ->
            expr instanceof Expr.Operation read
                && read.primitive() == Primitive.CELL_GET
                && flags.contains(read.operands().get(0));
    // Any other use of a flag might set it.
    if (flags.isEmpty()
        || all.stream().filter(isRead).count()
            != all.stream()
                .filter(expr -> expr instanceof Variable && flags.contains(expr))
                .count()) {
      return code;
    }
    BoundValues definitions = new BoundValues(code);
    return Rewrite.everywhere(
        code,
        expr ->
            expr instanceof Expr.If test
                    && test.condition() instanceof Variable closed
                    && isRead.test(definitions.of(closed))
                ? test.otherwise()
                : expr);
  }
}
