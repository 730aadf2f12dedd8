package org.hochc.frontend.audit.clauses;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.audit.record.Invocation;
import org.hochc.frontend.audit.record.Recording;
import org.hochc.frontend.trusted.encode.data.Precision;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.view.Prophecies;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Variable;

/** The values that a finished run shows the prophecy variables of a view to have. */
final class ProphecyValues {
  private ProphecyValues() {}

  /**
   * The assignments to try, of which one has to do. There are several only where a variable is
   * bound more than once outside all recursion.
   */
  static Stream<Map<Var, Term>> of(Flow flow, Precision precision, Legend legend, Recording run) {
    List<Prophecies.Prophecy> prophecies =
        precision.representations().stream()
            .flatMap(
                representation ->
                    representation instanceof Prophecies own ? own.all().stream() : Stream.empty())
            .toList();
    Stream<Map<Var, Term>> assignments = Stream.of(Map.of());
    if (prophecies.isEmpty()) {
      return assignments;
    }
    Map<Var, Term> zeros = new HashMap<>();
    prophecies.forEach(prophecy -> zeros.put(prophecy.variable(), Term.of(0)));
    AbstractionFunction abstraction = new AbstractionFunction(flow, legend, run, zeros);
    for (Prophecies.Prophecy prophecy : prophecies) {
      List<Term> values =
          sources(prophecy, run)
              .flatMap(
                  source -> {
                    Layout layout = legend.layouts().of(source.operand());
                    Optional<List<Term>> individuals =
                        source.operand() instanceof Variable variable
                            ? source
                                .invocation()
                                .valueOf(variable)
                                .map(
                                    bound ->
                                        abstraction.individuals(
                                            flow.shapeOf(variable), bound.value()))
                            : Optional.of(
                                layout.pack(legend.literal((Constant) source.operand())).terms());
                    return individuals
                        .map(terms -> prophecy.probe().withoutMeasures().read(layout, terms))
                        .stream();
                  })
              .distinct()
              .toList();
      List<Term> choices = values.isEmpty() ? List.of(Term.of(0)) : values;
      assignments =
          assignments.flatMap(
              earlier ->
                  choices.stream()
                      .map(
                          value -> {
                            Map<Var, Term> more = new HashMap<>(earlier);
                            more.put(prophecy.variable(), value);
                            return more;
                          }));
    }
    return assignments;
  }

  private record Source(Invocation invocation, Operand operand, int time) {}

  private static Stream<Source> sources(Prophecies.Prophecy prophecy, Recording run) {
    if (prophecy.holder().isPresent()) {
      return run.invocations().stream()
          .map(invocation -> new Source(invocation, prophecy.holder().get(), 0));
    }
    List<Source> passed = new ArrayList<>();
    for (Invocation invocation : run.invocations()) {
      for (Prophecies.Mark mark : prophecy.marks()) {
        invocation
            .timeOf(mark.before())
            .filter(
                time ->
                    !(mark.operand() instanceof Variable variable)
                        || invocation
                            .valueOf(variable)
                            .filter(bound -> bound.time() < time)
                            .isPresent())
            .ifPresent(time -> passed.add(new Source(invocation, mark.operand(), time)));
      }
    }
    int last = passed.stream().mapToInt(Source::time).max().orElse(0);
    return passed.stream().filter(source -> source.time() == last);
  }
}
