package org.hochc.frontend.audit.clauses;

import java.time.Duration;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.audit.record.Fate;
import org.hochc.frontend.audit.record.Recording;
import org.hochc.frontend.trusted.encode.data.Loss;
import org.hochc.frontend.trusted.encode.data.Precision;
import org.hochc.frontend.trusted.encode.data.Signature;
import org.hochc.frontend.trusted.encode.evaluate.EncodedRuns;
import org.hochc.frontend.trusted.encode.evaluate.Evaluator;
import org.hochc.frontend.trusted.encode.view.Sequences;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.Expr;

/** A view of a program, encoded so that runs can be followed through its clauses. */
public final class ObservedView {
  private static final int MOST_PROPHECIES = 16;
  private static final Duration PROVER_TIME = Duration.ofSeconds(1);

  private final Flow flow;
  private final Precision precision;
  private final Deadline deadline;
  private final Legend legend = new Legend();
  private final EncodedRuns runs;
  private final Goal returns;
  private final IdentityHashMap<Goal, Set<Var>> free = new IdentityHashMap<>();
  private final IdentityHashMap<Expr.Lambda, Signature> signatures = new IdentityHashMap<>();

  public ObservedView(Flow flow, Precision precision, Deadline deadline) {
    this.flow = flow;
    this.precision = precision;
    this.deadline = deadline;
    runs = new Evaluator(flow, precision, Optional.empty(), legend, deadline).run();
    returns = runs.returns().get().goal();
    runs.calls().forEach(call -> call.inputs().forEach(input -> legend.origins.put(input, input)));
    runs.graphs().forEach(graph -> signatures.put(graph.function().lambda(), graph.signature()));
  }

  public Set<Loss> losses() {
    return runs.losses();
  }

  /** Whether the view allows a run. The prover decides what is left of the free choices. */
  public Fate follow(Recording run, Supplier<Prover> prover) {
    List<Map<Var, Term>> assignments =
        ProphecyValues.of(flow, precision, legend, run).limit(MOST_PROPHECIES + 1).toList();
    Optional<Fate> worst = Optional.empty();
    for (Map<Var, Term> prophecies : assignments) {
      Fate fate = follow(run, prophecies, prover);
      if (fate instanceof Fate.Followed) {
        return fate;
      }
      worst = worst.filter(Fate.Inconclusive.class::isInstance).or(() -> Optional.of(fate));
    }
    return assignments.size() > MOST_PROPHECIES
        ? new Fate.Inconclusive("too many values for the prophecy variables")
        : worst.orElseThrow();
  }

  private Fate follow(Recording run, Map<Var, Term> prophecies, Supplier<Prover> prover) {
    Follower follower =
        new Follower(this, run, new InvocationFrames(flow, legend, run, prophecies), deadline);
    Formula left;
    try {
      left = follower.derive(run.fails() ? runs.fails().goal() : returns, runs.calls());
    } catch (Follower.TooLong e) {
      return new Fate.Inconclusive("too many steps");
    }
    return switch (decide(left, prover)) {
      case SAT -> new Fate.Followed();
      case UNKNOWN -> new Fate.Inconclusive("the prover could not decide the free choices");
      case UNSAT ->
          follower.isIncomplete()
              ? new Fate.Inconclusive("the run does not show a derivation")
              : new Fate.Lost(follower.obstacle());
    };
  }

  private static Prover.Status decide(Formula formula, Supplier<Prover> provers) {
    if (formula instanceof Formula.Bool known) {
      return known.value() ? Prover.Status.SAT : Prover.Status.UNSAT;
    }
    if (hasPlainModel(formula)) {
      return Prover.Status.SAT;
    }
    Prover prover = provers.get();
    prover.push();
    prover.assume(formula);
    Prover.Status status = prover.check(PROVER_TIME);
    prover.pop();
    return status;
  }

  /** Most formulas hold if each unknown is 0 or 1, whichever its first constraint allows. */
  private static boolean hasPlainModel(Formula formula) {
    Map<Var, Term> model = new HashMap<>();
    return Formula.conjuncts(formula).stream()
        .allMatch(
            conjunct ->
                Stream.of(Term.of(0), Term.of(1))
                    .anyMatch(
                        value -> {
                          Map<Var, Term> more = new HashMap<>();
                          Function<Var, Term> guess =
                              v ->
                                  !v.sort().equals(Sort.INT)
                                      ? v
                                      : model.containsKey(v)
                                          ? model.get(v)
                                          : more.computeIfAbsent(v, key -> value);
                          boolean holds =
                              new PartialEvaluator(guess, Set.of())
                                  .of(conjunct)
                                  .equals(Formula.TRUE);
                          model.putAll(holds ? more : Map.of());
                          return holds;
                        }));
  }

  Legend legend() {
    return legend;
  }

  LogicProgram.Definition definitionOf(Var relation) {
    return Objects.requireNonNull(runs.definitions().get(relation), "a relation is not bound");
  }

  Signature signatureOf(Expr.Lambda function) {
    return Objects.requireNonNull(signatures.get(function));
  }

  Set<Var> freeIn(Goal goal) {
    return free.computeIfAbsent(goal, FreeVariables::of);
  }

  /**
   * Whether the clauses call functions where the run does not. The elements of a sequence are those
   * that its thunks will give, so any invocation of a thunk may be the one that is needed.
   */
  boolean callsAhead() {
    return precision.representations().stream().anyMatch(Sequences.class::isInstance);
  }
}
