package org.hochc.frontend.search.termination;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.search.termination.RankFitter.Fit;
import org.hochc.frontend.search.termination.SafetySearch.Effort;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.termination.RankTerm;
import org.hochc.frontend.trusted.termination.Recursion;
import org.hochc.frontend.trusted.termination.Terminates;
import org.hochc.frontend.trusted.termination.TerminationProblem;
import org.hochc.frontend.trusted.termination.WellFounded;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Safe;
import org.hochc.frontend.trusted.verdict.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * The search for whether the runs of one question end. A structural recursion or a counting loop
 * needs no search. For the others it proposes ranks, and learns from the runs that break them; when
 * that fails, it tries to show that a long run diverges. It can be resumed after it has run out of
 * time.
 */
final class EndingSearch {
  private static final int MOST_ATTEMPTS = 40;

  /** How many ranks for one recursion may fit all runs and yet find no proof. */
  private static final int MOST_UNPROVED = 4;

  private static final Duration TIME_FOR_CERTIFICATE = Duration.ofSeconds(5);

  private final TerminationSearch context;
  private final TerminationProblem problem;
  private final Question question;
  private final TerminationProblem.Hazards hazards;
  private final List<Recursion> unranked;
  private final Explanations explanations;
  private final List<Recursion> open = new ArrayList<>();
  private final Map<Recursion, Fit> given = new HashMap<>();
  private final Map<Recursion, List<Fit>> unproved = new HashMap<>();
  private final Map<Recursion, Fit> postponed = new HashMap<>();
  private final Map<Recursion, Unsafe> broken = new HashMap<>();
  private final Map<Variable, List<RankTerm>> evident = new HashMap<>();
  private final List<WellFounded> parts = new ArrayList<>();
  private final List<Safe> proofs = new ArrayList<>();
  private final List<Ending.Decrease> ranks = new ArrayList<>();
  private boolean together = true;
  private int attempts;
  private @Nullable Samples samples;

  /** The search that has taken over, in which more recursions go without a rank. */
  private @Nullable EndingSearch successor;

  private record Samples(SampleRuns runs, DivergenceSearch divergence) {}

  EndingSearch(TerminationSearch context, Question question) {
    this(context, context.problem(), question, List.of());
    // A producer of sequences needs no rank, unless some consumer relies on its coming to an end.
    for (Recursion recursion : open) {
      EndingSearch current = Objects.requireNonNullElse(successor, this);
      current
          .withoutRankFor(recursion)
          .filter(other -> other.open.size() < current.open.size())
          .ifPresent(other -> successor = other);
    }
  }

  private EndingSearch(
      TerminationSearch context,
      TerminationProblem problem,
      Question question,
      List<Recursion> unranked) {
    this.context = context;
    this.problem = problem;
    this.question = question;
    this.unranked = unranked;
    this.hazards = problem.hazards(question);
    this.explanations = new Explanations(question, context.definitions());
    unranked.forEach(recursion -> ranks.addAll(explanations.ofRanks(recursion, Map.of())));
    for (Recursion recursion : hazards.recursions()) {
      context
          .attributes()
          .of(recursion)
          .ifPresent(own -> given.put(recursion, new Fit(own, false)));
      if (given.containsKey(recursion) || !(descends(recursion) || counts(recursion))) {
        open.add(recursion);
      }
    }
  }

  /** The search in which a recursion goes without a rank, if the call graph allows that. */
  private Optional<EndingSearch> withoutRankFor(Recursion recursion) {
    if (given.containsKey(recursion)
        || recursion.members().stream()
            .map(Binding.Member::variable)
            .anyMatch(problem.calls()::callsItself)) {
      return Optional.empty();
    }
    List<Recursion> more = Stream.concat(unranked.stream(), Stream.of(recursion)).toList();
    return Optional.of(new EndingSearch(context, problem.withoutRankFor(recursion), question, more))
        .filter(other -> other.hazards.knots().isEmpty());
  }

  /** Whether it needs neither runs nor a solver. */
  boolean isImmediate() {
    return successor != null
        ? successor.isImmediate()
        : open.isEmpty() && hazards.knots().isEmpty() && hazards.unmodelled().isEmpty();
  }

  private boolean descends(Recursion recursion) {
    Optional<Map<Variable, List<WellFounded.Key>>> order =
        problem.subterms(recursion).flatMap(calls -> StructuralOrders.of(recursion, calls));
    Optional<WellFounded> proof =
        order.flatMap(keys -> WellFounded.bySubterms(problem, recursion, keys));
    if (proof.isPresent()) {
      parts.add(proof.get());
      ranks.addAll(explanations.ofOrder(recursion, order.orElseThrow()));
      StructuralOrders.asRanks(recursion, order.orElseThrow(), problem).ifPresent(evident::putAll);
    }
    return proof.isPresent();
  }

  private boolean counts(Recursion recursion) {
    Optional<WellFounded> proof = WellFounded.byCounting(problem, recursion);
    proof.ifPresent(parts::add);
    proof
        .filter(any -> UserCode.isWritten(problem.program(), recursion.members().get(0)))
        .flatMap(any -> Guesses.of(recursion, context.definitions()).findFirst())
        .ifPresent(
            fit -> {
              ranks.addAll(explanations.ofRanks(recursion, fit.ranks()));
              evident.putAll(fit.ranks());
            });
    return proof.isPresent();
  }

  Ending resume(Deadline deadline) {
    try {
      return successor != null ? successor.resume(deadline) : search(deadline);
    } catch (Deadline.Expired late) {
      return open.isEmpty()
          ? Ending.Open.OUT_OF_TIME
          : explanations.outOfTime(open.get(0), Optional.ofNullable(postponed.get(open.get(0))));
    }
  }

  private Ending search(Deadline deadline) {
    if (!hazards.knots().isEmpty()) {
      return otherwise(explanations.knot(hazards.knots()), deadline);
    }
    if (!hazards.unmodelled().isEmpty()
        && proofs.isEmpty()
        && prove(Map.of(), share(deadline)).safe().isEmpty()) {
      deadline.check();
      return otherwise(explanations.unmodelled(hazards.unmodelled()), deadline);
    }
    while (!open.isEmpty()) {
      Map<Recursion, Fit> fits = new LinkedHashMap<>();
      for (Recursion recursion : open) {
        Optional<Fit> fit = next(recursion, deadline);
        if (fit.isEmpty()) {
          successor = withoutRankFor(recursion).orElse(null);
          return successor != null ? successor.resume(deadline) : stuck(recursion, deadline);
        }
        fits.put(recursion, fit.get());
      }
      boolean doubtful = fits.values().stream().anyMatch(Fit::doubtful) || attempts > proofs.size();
      Optional<Ending> endless = doubtful ? onNewRuns(deadline) : Optional.empty();
      if (endless.isPresent()) {
        return endless.get();
      }
      fits.keySet().retainAll(together ? open : open.subList(0, 1));
      attempt(fits, deadline);
    }
    return conclude(deadline);
  }

  private Optional<Ending> onNewRuns(Deadline deadline) {
    try {
      return samples(deadline).divergence().onNewRuns(share(deadline));
    } catch (Deadline.Expired late) {
      deadline.check();
      return Optional.empty();
    }
  }

  private static Deadline share(Deadline deadline) {
    return deadline.within(deadline.remaining().dividedBy(2));
  }

  private Samples samples(Deadline deadline) {
    if (samples == null) {
      SampleRuns runs = new SampleRuns(problem, question, open);
      runs.draw(deadline);
      samples =
          new Samples(
              runs, new DivergenceSearch(question, context.request(), runs, context.safety()));
    }
    return samples;
  }

  private Optional<Fit> next(Recursion recursion, Deadline deadline) {
    List<Fit> tried = unproved.getOrDefault(recursion, List.of());
    if (tried.size() >= MOST_UNPROVED || attempts >= MOST_ATTEMPTS + hazards.recursions().size()) {
      return Optional.empty();
    }
    Predicate<Fit> isNew =
        fit -> tried.stream().noneMatch(other -> other.ranks().equals(fit.ranks()));
    if (given.containsKey(recursion)) {
      return Optional.of(given.get(recursion)).filter(isNew);
    }
    RankFitter fitter = samples(deadline).runs().fitter(recursion, deadline);
    Optional<Fit> guess = Guesses.of(recursion, context.definitions()).filter(isNew).findFirst();
    // A guess comes first where the samples say little, and second where the first fit found no
    // proof.
    boolean guessing =
        !fitter.hasSamples() || (tried.size() == 1 && !broken.containsKey(recursion));
    Optional<Fit> fitted = guessing && guess.isPresent() ? Optional.empty() : fitter.best(isNew);
    return fitted.filter(fit -> !fit.doubtful()).or(() -> guess).or(() -> fitted);
  }

  private void attempt(Map<Recursion, Fit> fits, Deadline deadline) {
    attempts++;
    SafetySearch.Result result = prove(fits, share(deadline));
    if (result.safe().isPresent()) {
      return;
    }
    if (result.unsafe().isPresent()) {
      samples(deadline).runs().replay(result.unsafe().get(), deadline);
      if (fits.entrySet().stream()
          .anyMatch(
              fit ->
                  !next(fit.getKey(), deadline)
                      .map(Fit::ranks)
                      .equals(Optional.of(fit.getValue().ranks())))) {
        return;
      }
    }
    together = false;
    if (fits.size() == 1) {
      fits.forEach(
          (recursion, fit) -> {
            unproved.computeIfAbsent(recursion, key -> new ArrayList<>()).add(fit);
            result.unsafe().ifPresent(run -> broken.put(recursion, run));
            if (result.outOfTime()) {
              postponed.putIfAbsent(recursion, fit);
            }
          });
    }
  }

  private SafetySearch.Result prove(Map<Recursion, Fit> fits, Deadline deadline) {
    Map<Variable, List<RankTerm>> all = new HashMap<>();
    fits.values().forEach(fit -> all.putAll(fit.ranks()));
    WellFounded.Obligation obligation = new WellFounded.Obligation(problem, question, all);
    SafetySearch.Result result =
        context.safety().decide(obligation.question(), Effort.BOTH, deadline);
    result
        .safe()
        .ifPresent(
            proof -> {
              parts.add(obligation.dischargedBy(proof));
              proofs.add(proof);
              open.removeAll(fits.keySet());
              fits.forEach(
                  (recursion, fit) -> ranks.addAll(explanations.ofRanks(recursion, fit.ranks())));
            });
    return result;
  }

  /** No new rank fits a recursion, so the time goes to the attempts that lacked it. */
  private Ending stuck(Recursion recursion, Deadline deadline) {
    Optional<Fit> tried = unproved.getOrDefault(recursion, List.of()).stream().findFirst();
    Ending ending =
        otherwise(
            given.containsKey(recursion)
                ? explanations.rejected(
                    recursion,
                    tried.orElseGet(() -> Objects.requireNonNull(given.get(recursion))),
                    Optional.ofNullable(broken.get(recursion)))
                : explanations.noRank(
                    recursion, tried.filter(any -> !broken.containsKey(recursion))),
            postponed.containsKey(recursion) ? share(deadline) : deadline);
    Fit slow = postponed.get(recursion);
    if (!(ending instanceof Ending.Open) || slow == null) {
      return ending;
    }
    SafetySearch.Result result = prove(Map.of(recursion, slow), deadline);
    return result.safe().isPresent()
        ? search(deadline)
        : result.outOfTime() ? explanations.outOfTime(recursion, Optional.of(slow)) : ending;
  }

  /**
   * What runs can show where ranks cannot: that one never ends, or that there are few and all do.
   */
  private Ending otherwise(Ending.Open why, Deadline deadline) {
    try {
      DivergenceSearch divergence = samples(deadline).divergence();
      Optional<Ending> found =
          divergence
              .onNewRuns(deadline)
              .or(() -> byAllRuns(deadline))
              .or(
                  () -> {
                    samples(deadline).runs().draw(deadline);
                    return divergence.onNewRuns(deadline);
                  })
              .or(() -> divergence.again(deadline));
      return found.orElse(divergence.wantsMoreTime() ? Explanations.lackingTime(why) : why);
    } catch (Deadline.Expired late) {
      return Explanations.lackingTime(why);
    }
  }

  private Optional<Ending> byAllRuns(Deadline deadline) {
    WellFounded.Obligation none = new WellFounded.Obligation(problem, question, Map.of());
    return context
        .safety()
        .decide(none.question(), Effort.RUNS, deadline)
        .safe()
        .flatMap(
            runs ->
                Terminates.byAllRuns(none, question, runs)
                    .map(evidence -> new Ending.Ends(evidence, List.copyOf(ranks), List.of(runs))));
  }

  private Ending conclude(Deadline deadline) {
    Optional<Terminates> evidence = Terminates.byRanks(problem, question, parts);
    if (evidence.isEmpty()) {
      return explanations.setAside();
    }
    // No verdict rests on this proof. It lets a certificate cover the recursions that descend or
    // count.
    if (context.wantsCertificate() && !evident.isEmpty()) {
      Question guarded = new WellFounded.Obligation(problem, question, evident).question();
      context
          .safety()
          .decide(guarded, Effort.PROOF, share(deadline).within(TIME_FOR_CERTIFICATE))
          .safe()
          .ifPresent(proofs::add);
    }
    return new Ending.Ends(evidence.get(), List.copyOf(ranks), List.copyOf(proofs));
  }
}
