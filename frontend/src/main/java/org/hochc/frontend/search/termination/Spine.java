package org.hochc.frontend.search.termination;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Rewrite;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;
import org.hochc.frontend.trusted.run.machine.Meter;
import org.hochc.frontend.trusted.termination.PinnedRun;

/**
 * Finds the function or loop to blame for a run that does not end: the one of the user's that has
 * the most unfinished calls.
 */
final class Spine {
  private static final Meter.Budget BUDGET = new Meter.Budget(300_000, 8_000_000);

  /** A function or a loop, or else a call of the library. */
  record Stay(String name, Span place) {}

  private final Emitter emitter;
  private final Program program;
  private final Map<Span, String> names = new HashMap<>();
  private final IdentityHashMap<External, Span> entries = new IdentityHashMap<>();
  private final Deque<Span> active = new ArrayDeque<>();

  private Spine(Program program) {
    this.program = program;
    this.emitter = new Emitter(program);
  }

  /**
   * Where a pinned run stays, unless it soon ends with OCaml's integers. A run that ends only
   * because they wrap is no example to show, whatever the integers of the question.
   */
  static Optional<Stay> of(PinnedRun run, Deadline deadline) {
    Spine spine = new Spine(run.ends().agenda().program());
    Program watched =
        spine.emitter.finish(
            Rewrite.everywhere(spine.program.bindings(), spine::watch), List.of(), List.of());
    spine.name(Walks.topLevel(spine.program));
    return Probes.outlasts(watched, new Meter(BUDGET, deadline, true), spine::note)
        ? Optional.of(spine.stay(run.question().agenda().program().source()))
        : Optional.empty();
  }

  private void name(Expr code) {
    Walks.visit(
        code,
        expr -> {
          if (expr instanceof Expr.Block block) {
            for (Binding binding : block.bindings()) {
              for (int i = 0; i < Walks.boundBy(binding).size(); i++) {
                if (Walks.valuesOf(binding).get(i) instanceof Expr.Lambda lambda
                    && UserCode.isWritten(program, Walks.boundBy(binding).get(i).name(), lambda)) {
                  names.putIfAbsent(lambda.span(), Walks.boundBy(binding).get(i).name());
                }
              }
            }
          }
        });
  }

  private Expr watch(Expr expr) {
    if (expr instanceof Expr.Lambda lambda && !program.inLibrary(lambda.span())) {
      return new Expr.Lambda(
          lambda.parameters(), around(lambda.body(), lambda.span()), lambda.type(), lambda.span());
    }
    return expr instanceof Expr.Apply call
            && !program.inLibrary(call.span())
            && call.function().name().startsWith(Variable.LIBRARY)
        ? around(call, call.span())
        : expr;
  }

  private Expr around(Expr code, Span place) {
    Expr.CallExternal enter = Probes.of(List.of());
    entries.put(enter.external(), place);
    return emitter.then(
        enter,
        emitter.attempt(
            code,
            result -> emitter.then(Probes.of(List.of()), result),
            exception ->
                emitter.then(
                    Probes.of(List.of()),
                    new Expr.Raise(exception, Expr.Cause.UNHANDLED, code.type(), Emitter.PLACE))));
  }

  private void note(External probe) {
    Span place = entries.get(probe);
    if (place == null) {
      active.pop();
    } else {
      active.push(place);
    }
  }

  /** The run was compiled from a longer text, so its places are moved to the program's own. */
  private Stay stay(Source source) {
    Map<Span, Integer> counts = new LinkedHashMap<>();
    active.stream()
        .filter(
            place ->
                !place.source().equals(program.source()) || place.end() <= source.text().length())
        .forEach(place -> counts.merge(place, 1, Integer::sum));
    int most = counts.values().stream().max(Integer::compare).orElse(0);
    Comparator<Span> preferred =
        most > 2
            ? Comparator.comparing(place -> names.getOrDefault(place, "").isEmpty())
            : Comparator.comparing(names::containsKey);
    Span place =
        counts.keySet().stream()
            .filter(each -> counts.getOrDefault(each, 0) >= most - 1)
            .min(preferred)
            .orElse(new Span(source, 0, 0));
    return new Stay(
        names.getOrDefault(place, ""),
        place.source().equals(program.source())
            ? new Span(source, place.start(), place.end())
            : place);
  }
}
