package org.hochc.frontend.search.modular;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.TopLevel;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;

/** About how many expressions each top-level value needs, with all that it mentions. */
public final class CodeSizes {
  private final Map<Variable, Long> sizes = new HashMap<>();
  private long total;

  public CodeSizes(List<Binding> bindings) {
    this(bindings, (variable, size) -> false);
  }

  /** A value that is {@code cutOff} at its size adds nothing to those that mention it. */
  CodeSizes(List<Binding> bindings, BiPredicate<Variable, Long> cutOff) {
    for (Binding binding : bindings) {
      long own = of(List.of(binding));
      total += own;
      // Code that is reached in two ways counts twice, but nothing is larger than the whole.
      long size =
          Math.min(total, own + TopLevel.mentionedBy(binding).stream().mapToLong(this::of).sum());
      Walks.boundBy(binding)
          .forEach(variable -> sizes.put(variable, cutOff.test(variable, size) ? 0 : size));
    }
  }

  /** The number of expressions in some code. */
  public static long of(List<Binding> code) {
    AtomicLong count = new AtomicLong();
    Walks.visit(new Expr.Block(code, Constant.UNIT), expr -> count.incrementAndGet());
    return count.get();
  }

  public long of(Variable value) {
    return sizes.getOrDefault(value, 0L);
  }

  public long total() {
    return total;
  }
}
