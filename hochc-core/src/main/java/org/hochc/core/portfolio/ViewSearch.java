package org.hochc.core.portfolio;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.Prover;
import org.hochc.core.check.TypeChecker;
import org.hochc.core.guards.Elim;
import org.hochc.core.horn.Solution;
import org.hochc.core.infer.Rules;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.transform.Transformation;
import org.hochc.core.transform.Transformed;
import org.jspecify.annotations.Nullable;

/**
 * The searches for a proof of one view. What they share is computed once, under the deadline of the
 * whole portfolio, so that no search waits for one that is paused.
 */
final class ViewSearch<W> {
  /** A search that has a solution has only checking left, which nearly always succeeds. */
  private static final double FINISHING_SHARE = 20;

  /** A derivation in a coarse view is more often spurious than not. */
  private static final double LEAD_SHARE = 0.3;

  private record Key(List<Transformation> steps, Rules rules) {}

  private record Claim(Residue residue, Engine engine) {}

  private final Memo<Optional<View>> view;
  private final Refuter<W> refuter;
  private final SearchOptions options;
  private final Deadline whole;
  private final Map<List<Transformation>, Memo<Transformed>> programs = new ConcurrentHashMap<>();
  private final Map<Key, Memo<Residue>> residues = new ConcurrentHashMap<>();
  private final Map<Claim, Progress> claims = new ConcurrentHashMap<>();
  private final AtomicBoolean leadTaken = new AtomicBoolean();
  private volatile boolean hopeless;

  ViewSearch(
      Supplier<Optional<View>> view, Refuter<W> refuter, SearchOptions options, Deadline whole) {
    this.view = new Memo<>(view);
    this.refuter = refuter;
    this.options = options;
    this.whole = whole;
  }

  /** Whether the view does not exist, or is known to be unsolvable. */
  boolean hopeless() {
    return hopeless;
  }

  /** How far one search has come, as the scheduler sees it. */
  private static final class Progress {
    volatile @Nullable Residue residue;
    volatile boolean followingLead;
    volatile double share;

    Progress(double share) {
      this.share = share;
    }

    boolean overtaken() {
      Residue current = residue;
      return current != null && current.refuted();
    }
  }

  Job<W> job(String prefix, Recipe recipe, Duration delay, double share) {
    Progress progress = new Progress(share);
    return new Job<>(
        prefix + recipe.describe(),
        delay,
        () -> progress.share,
        () -> progress.followingLead || !(hopeless || progress.overtaken()),
        deadline -> run(recipe, progress, deadline));
  }

  private Job.Result<W> run(Recipe recipe, Progress progress, Deadline deadline) {
    if (view.get().isEmpty()) {
      hopeless = true;
      return new Job.Skipped<>();
    }
    Transformed problem = transformed(recipe.steps());
    Residue residue = residue(problem, recipe);
    Engine engine =
        recipe.engine() instanceof Engine.Solver && !options.backend().hornSolver().usesTemplates()
            ? new Engine.Solver(HornSolver.Templates.OFF)
            : recipe.engine();
    Progress rival = claims.putIfAbsent(new Claim(residue, engine), progress);
    if (rival != null) {
      // The search that came first does this one's work too, so it gets the better of their shares.
      rival.share = Math.max(rival.share, progress.share);
    }
    if (rival != null || residue.refuted()) {
      return new Job.Skipped<>();
    }
    progress.residue = residue;
    HornSolver.Answer answer = residue.solve(engine, options.backend(), deadline).orElse(null);
    if (answer instanceof HornSolver.Solved solved) {
      progress.share = Math.max(progress.share, FINISHING_SHARE);
      if (engine instanceof Engine.Solver) {
        return check(residue, solved.solution(), deadline);
      }
      try (Prover prover = options.backend().searchProver(deadline)) {
        return check(residue, residue.trimmed(solved.solution(), prover), deadline);
      }
    }
    if (answer instanceof HornSolver.GaveUp gaveUp) {
      return open(Outcome.Reason.SOLVER_GAVE_UP, gaveUp.reason());
    }
    if (answer instanceof HornSolver.Refuted) {
      progress.followingLead = true;
      progress.share = Math.min(progress.share, LEAD_SHARE);
      residue.markRefuted();
      return followLead(problem, deadline);
    }
    return new Job.Fruitless<>("no invariant found");
  }

  private Job.Result<W> check(Residue residue, Solution solution, Deadline deadline) {
    try (Prover prover = options.backend().prover(deadline)) {
      Certificate certificate = residue.certificate(solution, prover);
      TypeChecker.Result result =
          TypeChecker.check(certificate.problem().program(), certificate.types(), prover);
      if (result instanceof TypeChecker.Accepted) {
        return new Job.Finished<>(new Outcome.Proved<>(view.get().orElseThrow(), certificate));
      }
      return open(
          Outcome.Reason.SOLVER_GAVE_UP,
          result instanceof TypeChecker.Rejected
              ? "the checker rejected the solver's model"
              : "the checker could not decide the solver's model");
    }
  }

  /** Typing loses nothing of a first-order program, so there the derivation is one of the view. */
  private Job.Result<W> followLead(Transformed problem, Deadline deadline) {
    if (problem.program().isFirstOrder()) {
      hopeless = true;
      if (options.strategy() != Strategy.PAPER && !leadTaken.getAndSet(true)) {
        View origin = view.get().orElseThrow();
        List<Var> inputs = origin.program().inputs();
        List<Term> values = DerivedInputs.of(problem, options.backend(), deadline);
        Map<Var, Term> lead = new LinkedHashMap<>();
        for (int i = 0; i < Math.min(inputs.size(), values.size()); i++) {
          lead.put(inputs.get(i), values.get(i));
        }
        Optional<W> witness = refuter.confirm(origin, lead, deadline);
        if (witness.isPresent()) {
          return new Job.Finished<>(new Outcome.Refuted<>(witness.get()));
        }
      }
    }
    return open(Outcome.Reason.NOT_TYPABLE, "not typable");
  }

  private Job.Result<W> open(Outcome.Reason reason, String detail) {
    return new Job.Finished<>(new Outcome.Open<>(reason, detail));
  }

  private Transformed transformed(List<Transformation> steps) {
    if (steps.isEmpty()) {
      return program(steps, () -> Transformed.of(Elim.apply(view.get().orElseThrow().program())));
    }
    // Steps that change nothing are not recorded, so equal programs are found under equal keys.
    Transformed before = transformed(steps.subList(0, steps.size() - 1));
    Transformation last = steps.get(steps.size() - 1);
    whole.check();
    return program(
        Stream.concat(before.steps().stream(), Stream.of(last)).toList(), () -> before.then(last));
  }

  private Transformed program(List<Transformation> steps, Supplier<Transformed> make) {
    return programs.computeIfAbsent(steps, s -> new Memo<>(make)).get();
  }

  private Residue residue(Transformed problem, Recipe recipe) {
    Rules rules =
        problem.program().isFirstOrder() ? recipe.rules().forFirstOrder() : recipe.rules();
    return residues
        .computeIfAbsent(
            new Key(problem.steps(), rules),
            key ->
                new Memo<>(
                    () -> new Residue(problem, rules, recipe.uses(Technique.SIMPLIFY), whole)))
        .get();
  }
}
