package org.hochc.frontend.trusted.encode.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Loss;
import org.hochc.frontend.trusted.encode.data.Precision;
import org.hochc.frontend.trusted.encode.data.Representation;
import org.hochc.frontend.trusted.encode.value.Drawn;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Storage;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.flow.Shape;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * Keeps of each array just its element at one index, the same for all arrays. A read elsewhere
 * gives any value, so the real one is among them, whatever the index is. The view makes it a
 * prophecy of the index of the run's last read, which is how a check of every element meets the one
 * that is kept.
 */
public record OneIndex(Var index) implements Representation {
  public static Optional<Precision> view(Flow flow, Set<Loss> lost) {
    if (!lost.contains(Loss.INDICES)) {
      return Optional.empty();
    }
    List<Prophecies.Mark> reads = new ArrayList<>();
    Walks.visit(
        Walks.topLevel(flow.program()),
        expr -> {
          if (expr instanceof Expr.Operation read
              && read.primitive() == Primitive.ARRAY_GET
              && flow.censusOf(flow.shapeOf(read.operands().get(0))) == Flow.Census.ONE_PER_SITE) {
            reads.add(new Prophecies.Mark(read, read.operands().get(1)));
          }
        });
    Var index = Var.integer("watched");
    Prophecies.Prophecy last =
        new Prophecies.Prophecy(index, new Probe(List.of(), 0), Optional.empty(), reads);
    return Optional.of(
        new Precision(
            "one index, inlined",
            true,
            List.of(new Prophecies(List.of(last)), new OneIndex(index), new Elements())));
  }

  @Override
  public Optional<Function<Layout, Storage>> storage(
      Shape region, boolean single, Layouts layouts) {
    return single ? Optional.of(layout -> new Element(layout, index)) : Optional.empty();
  }

  /** The element at the index. If that is out of bounds, it is never read. */
  private record Element(Layout layout, Var index) implements Storage {

    @Override
    public Formula keeps(Term at) {
      return Formula.equal(at, index);
    }

    @Override
    public Symbolic make(Symbolic content, Term length, Symbolic element) {
      return element;
    }

    @Override
    public Drawn<Found> read(Symbolic content, Spot spot, Target target) {
      return Drawn.freely(new Found(content, content));
    }

    @Override
    public Symbolic write(Symbolic content, Spot spot, Symbolic element) {
      return element;
    }
  }
}
