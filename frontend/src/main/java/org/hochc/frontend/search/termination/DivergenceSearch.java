package org.hochc.frontend.search.termination;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.hochc.frontend.trusted.run.caller.Trial;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.Picker;
import org.hochc.frontend.trusted.run.machine.Meter;
import org.hochc.frontend.trusted.termination.Diverges;
import org.hochc.frontend.trusted.termination.PinnedRun;
import org.hochc.frontend.trusted.verdict.Question;

/** Turns runs that used up their steps into proofs that they never end. */
final class DivergenceSearch {
  private static final int MOST_CANDIDATES = 8;
  private static final int MOST_PROOFS = 4;
  private static final int MOST_SHRINKS = 120;
  private static final int LONGEST_PERIOD = 12;
  private static final int LONGEST_PREFIX = 32;
  private static final int LONGEST_CALL = 2_000;
  private static final Meter.Budget TO_FORGET = new Meter.Budget(6_000, 1_000_000);
  private static final Meter.Budget TO_RECUR = new Meter.Budget(120_000, 500_000);

  /** The choices of a run: some, and then some more for ever. */
  private record Schedule(List<Trial.Chosen> first, List<Trial.Chosen> repeated) {
    /** The shortest that gives some choices. Those of a run that made few need not repeat. */
    static Optional<Schedule> of(List<Trial.Chosen> made) {
      Optional<Schedule> best =
          made.size() <= LONGEST_PREFIX
              ? Optional.of(new Schedule(made, List.of()))
              : Optional.empty();
      for (int period = 1; period <= LONGEST_PERIOD && 3 * period <= made.size(); period++) {
        int start = made.size() - period;
        while (start > 0 && made.get(start - 1).equals(made.get(start - 1 + period))) {
          start--;
        }
        Schedule found = new Schedule(made.subList(0, start), made.subList(start, start + period));
        if (start <= LONGEST_PREFIX
            && start + 3 * period <= made.size()
            && best.filter(other -> other.all().count() <= found.all().count()).isEmpty()) {
          best = Optional.of(found);
        }
      }
      return best;
    }

    Stream<Trial.Chosen> all() {
      return Stream.concat(first.stream(), repeated.stream());
    }
  }

  private record Candidate(Trial trial, Schedule schedule, long size) {
    static Optional<Candidate> of(Trial trial) {
      return Schedule.of(trial.numbers())
          .filter(
              any ->
                  trial.ending() == Trial.Ending.UNFINISHED
                      && (trial.madeLastCall() || trial.call().isEmpty()))
          .map(
              schedule ->
                  new Candidate(
                      trial,
                      schedule,
                      inputsOf(trial.draw()).mapToLong(node -> sizeOf(node.value())).sum()
                          + schedule.all().mapToLong(choice -> 2 + sizeOf(choice.value())).sum()));
    }

    private static long sizeOf(long value) {
      return 2L * BigInteger.valueOf(value).abs().bitLength() + (value < 0 ? 1 : 0);
    }
  }

  private record Suspect(PinnedRun run, Spine.Stay stay) {
    Ending endless(Diverges evidence) {
      return new Ending.Endless(evidence, stay.name(), stay.place());
    }
  }

  private final Question question;
  private final Request request;
  private final SampleRuns runs;
  private final SafetySearch safety;
  private final Set<Map.Entry<Optional<String>, Schedule>> seen = new HashSet<>();
  private final Deque<Candidate> waiting = new ArrayDeque<>();
  private final Deque<Suspect> postponed = new ArrayDeque<>();
  private int proofs;

  DivergenceSearch(Question question, Request request, SampleRuns runs, SafetySearch safety) {
    this.question = question;
    this.request = request;
    this.runs = runs;
    this.safety = safety;
  }

  /** The parts of a draw other than the free choices. */
  private static Stream<Draw> inputsOf(Draw draw) {
    return IntStream.range(0, draw.children().size())
        .filter(i -> i != Trial.CHOICES)
        .mapToObj(draw.children()::get)
        .flatMap(child -> child.nodes().stream());
  }

  /**
   * Looks at the new runs that did not end, smallest first, and gives each proof a part of the
   * time.
   */
  Optional<Ending> onNewRuns(Deadline deadline) {
    List<Candidate> candidates =
        runs.takeUnfinished().stream()
            .flatMap(trial -> Candidate.of(trial).stream())
            .sorted(Comparator.comparingLong(Candidate::size))
            .toList();
    if (!candidates.isEmpty()) {
      waiting.addAll(candidates);
      waiting.addFirst(shrunk(candidates.get(0), deadline));
    }
    for (int pinned = 0; pinned < MOST_CANDIDATES && !waiting.isEmpty(); waiting.remove()) {
      deadline.check();
      Candidate candidate = waiting.element();
      Map.Entry<Optional<String>, Schedule> key =
          Map.entry(candidate.trial().call(), candidate.schedule());
      if (!seen.contains(key)) {
        pinned++;
        Optional<Ending> found =
            pin(candidate, deadline)
                .flatMap(suspect -> examine(suspect, candidate.trial(), deadline));
        seen.add(key);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    waiting.clear();
    return Optional.empty();
  }

  private Optional<Ending> examine(Suspect suspect, Trial start, Deadline deadline) {
    return byRepetition(suspect.run(), deadline)
        .map(suspect::endless)
        .or(
            () ->
                proofs++ < MOST_PROOFS && !runs.wrapsUnseen(start, deadline)
                    ? byProof(suspect, deadline.within(deadline.remaining().dividedBy(2)))
                    : Optional.empty());
  }

  /** Gives all the time to the first proof that ran out of it. */
  Optional<Ending> again(Deadline deadline) {
    return postponed.isEmpty() ? Optional.empty() : byProof(postponed.remove(), deadline);
  }

  boolean wantsMoreTime() {
    return !postponed.isEmpty();
  }

  private Optional<Ending> byProof(Suspect suspect, Deadline deadline) {
    SafetySearch.Result result =
        safety.decide(suspect.run().ends(), SafetySearch.Effort.PROOF, deadline);
    if (result.outOfTime()) {
      postponed.add(suspect);
    }
    return result.safe().map(proof -> suspect.endless(Diverges.byProof(suspect.run(), proof)));
  }

  private Candidate shrunk(Candidate start, Deadline deadline) {
    Candidate best = start;
    int tries = 0;
    for (int i = 0; tries < MOST_SHRINKS && i < inputsOf(best.trial().draw()).count(); i++) {
      Draw node = inputsOf(best.trial().draw()).skip(i).findFirst().orElseThrow();
      long sign = Long.signum(node.value());
      for (long value :
          LongStream.of(0, sign, node.value() / 2, node.value() - sign)
              .distinct()
              .filter(other -> other != node.value())
              .toArray()) {
        tries++;
        long size = best.size();
        Optional<Candidate> smaller =
            Candidate.of(
                    runs.run(
                        best.trial().draw().copy(Map.of(node, node.with(value))),
                        Picker.simplest(),
                        SampleRuns.STEPS,
                        deadline))
                .filter(other -> other.size() < size);
        if (smaller.isPresent()) {
          best = smaller.get();
          i--;
          break;
        }
      }
    }
    return best;
  }

  private Optional<Suspect> pin(Candidate candidate, Deadline deadline) {
    Schedule schedule = candidate.schedule();
    try {
      PinnedRun run =
          new PinnedRun(
              question,
              request,
              candidate.trial().draw(),
              candidate.trial().steps(),
              schedule.first(),
              schedule.repeated(),
              deadline);
      return run.isOfQuestion() && run.call().orElse("").length() <= LONGEST_CALL
          ? Spine.of(run, deadline).map(stay -> new Suspect(run, stay))
          : Optional.empty();
    } catch (BadInput unreadable) {
      return Optional.empty();
    }
  }

  private static Optional<Diverges> byRepetition(PinnedRun run, Deadline deadline) {
    Program program = run.ends().agenda().program();
    List<Variable> results = new ArrayList<>();
    Walks.visit(
        Walks.topLevel(program),
        expr -> {
          if (expr instanceof Expr.Block block) {
            for (Binding binding : block.bindings()) {
              if (binding instanceof Binding.Let let && Diverges.canForget(let.value())) {
                results.add(let.variable());
              }
            }
          }
        });
    Set<Variable> forgotten = new HashSet<>();
    forget(program, results, forgotten, deadline);
    return Diverges.byRepetition(run, forgotten, TO_RECUR, deadline);
  }

  /** Adds those of some variables without whose values the run still goes on. */
  private static void forget(
      Program program, List<Variable> some, Set<Variable> forgotten, Deadline deadline) {
    deadline.check();
    Meter meter = new Meter(TO_FORGET, deadline, program.integers() == IntegerKind.OCAML);
    if (Probes.outlasts(Diverges.forgetting(program, Set.copyOf(some)), meter, probe -> {})) {
      forgotten.addAll(some);
    } else if (some.size() > 1) {
      forget(program, some.subList(0, some.size() / 2), forgotten, deadline);
      forget(program, some.subList(some.size() / 2, some.size()), forgotten, deadline);
    }
  }
}
