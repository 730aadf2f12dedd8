package org.hochc.frontend.search.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.logic.Var;
import org.hochc.frontend.search.measure.Selections;
import org.hochc.frontend.trusted.encode.data.Loss;
import org.hochc.frontend.trusted.encode.data.Precision;
import org.hochc.frontend.trusted.encode.data.Representation;
import org.hochc.frontend.trusted.encode.view.Elements;
import org.hochc.frontend.trusted.encode.view.OneIndex;
import org.hochc.frontend.trusted.encode.view.Pairs;
import org.hochc.frontend.trusted.encode.view.Positions;
import org.hochc.frontend.trusted.encode.view.Probe;
import org.hochc.frontend.trusted.encode.view.Prophecies;
import org.hochc.frontend.trusted.encode.view.Sequences;
import org.hochc.frontend.trusted.encode.view.Sizes;
import org.hochc.frontend.trusted.encode.view.Terms;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Walks;

/** Makes a view, if it would keep something of a program that the views before it lost. */
public interface Offer {
  /** All the views, in the order in which the search adds them. */
  List<Offer> ORDER =
      List.of(
          (flow, lost, measures) ->
              Optional.of(new Precision("sizes", false, List.of(new Sizes()))),
          (flow, lost, measures) -> measures.view(Selections.Kind.OWN, lost),
          (flow, lost, measures) -> measures.view(Selections.Kind.ORDERS, lost),
          (flow, lost, measures) -> inlined(makesSequences(flow), "sequences", new Sequences(flow)),
          (flow, lost, measures) ->
              Optional.of(new Precision("elements", false, List.of(new Elements())))
                  .filter(view -> lost.contains(Loss.ELEMENTS)),
          (flow, lost, measures) ->
              inlined(lost.contains(Loss.INDICES), "positions", new Positions()),
          (flow, lost, measures) -> inlined(lost.contains(Loss.INDICES), "pairs", new Pairs()),
          (flow, lost, measures) -> lost.contains(Loss.INDICES) ? oneIndex(flow) : Optional.empty(),
          // Without arrays it is less likely to help, but is the first view that inlines all it
          // can.
          (flow, lost, measures) ->
              inlined(
                  !lost.contains(Loss.INDICES)
                      && (lost.contains(Loss.POSITIONS) || lost.contains(Loss.CALLS)),
                  "positions",
                  new Positions()),
          (flow, lost, measures) -> measures.view(Selections.Kind.BOTH, lost),
          (flow, lost, measures) -> measures.view(Selections.Kind.LAST_KEY, lost),
          (flow, lost, measures) -> measures.view(Selections.Kind.COUNTS, lost),
          // A specification speaks of lengths, which terms do not have.
          (flow, lost, measures) ->
              inlined(
                  lost.contains(Loss.STRUCTURE) && !hasWrittenTypes(flow.program()),
                  "terms",
                  new Terms()));

  Optional<Precision> of(Flow flow, Set<Loss> lost, Selections measures);

  /** Where integers wrap, the view before all the others, which tries to show that none does. */
  static Precision withoutOverflow() {
    return new Precision("sizes, no overflow", false, List.of(new Sizes()));
  }

  /** An inlined view that keeps the elements of whatever its own representations do not take. */
  private static Optional<Precision> inlined(boolean wanted, String name, Representation... own) {
    List<Representation> all = Stream.concat(Stream.of(own), Stream.of(new Elements())).toList();
    return wanted ? Optional.of(new Precision(name + ", inlined", true, all)) : Optional.empty();
  }

  private static Optional<Precision> oneIndex(Flow flow) {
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
    return inlined(true, "one index", new Prophecies(List.of(last)), new OneIndex(index));
  }

  private static boolean makesSequences(Flow flow) {
    List<Expr> all = new ArrayList<>();
    Walks.visit(Walks.topLevel(flow.program()), all::add);
    return all.stream()
        .anyMatch(
            expr ->
                expr instanceof Expr.Construct built
                    && !Sequences.restsOf(built.constructor()).isEmpty());
  }

  private static boolean hasWrittenTypes(Program program) {
    return Stream.concat(
            program.specifications().stream().map(Program.Specification::type),
            program.externals().stream().flatMap(external -> external.contract().stream()))
        .anyMatch(Refined::saysSomething);
  }
}
