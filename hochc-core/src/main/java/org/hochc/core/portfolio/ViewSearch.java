package org.hochc.core.portfolio;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.Solution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.logic.View;
import org.hochc.core.search.guess.Vocabulary;
import org.hochc.core.trusted.check.TypeChecker;
import org.hochc.core.trusted.guards.Elim;
import org.hochc.core.trusted.transform.Transformed;
import org.hochc.core.trusted.verdict.Solvable;
import org.jspecify.annotations.Nullable;

/** The searches for a proof of one view. */
final class ViewSearch<W> {
  /** A derivation in a coarse view is more often spurious than not, so it is followed up late. */
  private static final int DERIVATION_PLACE = 12;

  /** So many of a view's first recipes give the types that should be printed, if they prove it. */
  private static final int PREFERRED = 2;

  private record Claim(Residue residue, Engine engine) {}

  private final List<ViewSearch<W>> all;
  private final int number;
  private final Stages stages;
  private final Refuter<W> refuter;
  private final SearchOptions options;
  private final Set<Claim> claims = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean followed = new AtomicBoolean();
  private volatile boolean hopeless;

  /** Whether some typing of the specialised view has failed, as then most others do. */
  private volatile boolean doubtful;

  /** The list has the searches of the views before this one, and is to get those of the rest. */
  ViewSearch(List<ViewSearch<W>> all, Stages stages, Refuter<W> refuter, SearchOptions options) {
    this.all = all;
    this.number = all.size() + 1;
    this.stages = stages;
    this.refuter = refuter;
    this.options = options;
  }

  /** Whether the view does not exist, or is known to be unsolvable. */
  boolean hopeless() {
    return hopeless;
  }

  /** The size of the view's program while it has hope, or zero before it is made. */
  int size() {
    return hopeless ? 0 : stages.size();
  }

  /** The view's position, from one, among those that still have hope. Doubtful ones come last. */
  private int rank() {
    int rank = 1;
    for (ViewSearch<W> other : all) {
      boolean before = other.doubtful == doubtful ? other.number < number : doubtful;
      rank += before && !other.hopeless ? 1 : 0;
    }
    // A first view that is too coarse is soon refuted, so one that is not will probably do.
    ViewSearch<W> first = all.get(0);
    return number == 1 || first.hopeless || first.doubtful ? rank : rank * Job.SETBACK;
  }

  /**
   * The job that makes the view, and then starts the searches that its contents call for, and the
   * making of the next view. Each view builds on what those before it lost.
   */
  Job<W> survey() {
    return new Survey();
  }

  private final class Survey implements Job<W> {
    @Override
    public String name() {
      return prefix() + "making the clauses";
    }

    @Override
    public int position() {
      return rank();
    }

    @Override
    public Result<W> run(Deadline deadline) {
      List<Job<W>> next = new ArrayList<>();
      if (deadline.withoutPause(stages::view).isEmpty()) {
        hopeless = true;
      } else {
        Contents contents = stages.residue(recipes(Contents.PLAIN).get(0), deadline).contents();
        for (Recipe recipe : recipes(contents)) {
          next.add(new Search(recipe, next.size() + 1));
        }
      }
      if (number < all.size()) {
        next.add(all.get(number).survey());
      }
      return new Continued<>(Optional.empty(), next);
    }

    private List<Recipe> recipes(Contents contents) {
      return Recipes.of(options.strategy(), contents, options.without());
    }
  }

  private final class Search implements Job<W> {
    private final Recipe recipe;
    private final int position;
    private volatile @Nullable Residue residue;
    private volatile boolean finishing;

    /** Set before it ends the hope of others, so that its own result is still heard. */
    private volatile boolean reporting;

    Search(Recipe recipe, int position) {
      this.recipe = recipe;
      this.position = position;
    }

    @Override
    public String name() {
      return prefix() + recipe.describe();
    }

    @Override
    public int position() {

      return position * rank();
    }

    @Override
    public boolean finishing() {
      return finishing;
    }

    @Override
    public boolean quick() {
      return recipe.engine() instanceof Engine.Guess guess
          && guess.vocabulary() == Vocabulary.CONVEX;
    }

    @Override
    public boolean preferred() {
      return position <= PREFERRED;
    }

    @Override
    public boolean wanted() {
      Residue current = residue;
      return (!hopeless && (current == null || !current.refuted())) || reporting;
    }

    @Override
    public Result<W> run(Deadline deadline) {

      Residue own = stages.residue(recipe, deadline);
      Engine engine = recipe.engine().on(options.backend());
      if (own.refuted() || !engine.suits(own.contents()) || !claims.add(new Claim(own, engine))) {
        return new Skipped<>();
      }
      residue = own;
      HornSolver.Answer answer =
          own.solve(engine, preferred(), options.backend(), deadline).orElse(null);
      if (answer instanceof HornSolver.Solved solved) {
        finishing = true;
        return new Finished<>(check(own, solved.solution(), engine.guesses(), deadline));
      }
      if (answer instanceof HornSolver.GaveUp gaveUp) {
        return new Finished<>(new Outcome.Open<>(Outcome.Reason.SOLVER_GAVE_UP, gaveUp.reason()));
      }
      if (answer instanceof HornSolver.Refuted) {
        reporting = true;
        own.markRefuted();
        if (recipe.uses(Technique.SPECIALISE)) {
          doubtful = true;
        }
        return refuted(own.problem());
      }
      return new Fruitless<>("no invariant found");
    }
  }

  private Outcome<W> check(Residue residue, Solution solution, boolean guessed, Deadline deadline) {
    Certificate certificate;
    try (Prover prover = options.backend().searchProver(deadline)) {
      certificate =
          residue.certificate(guessed ? residue.trimmed(solution, prover) : solution, prover);
    }
    Solvable.Checked checked =
        Solvable.check(certificate.problem(), certificate.types(), options.backend(), deadline);
    if (checked.evidence().isPresent()) {
      return new Outcome.Proved<>(
          stages.view().orElseThrow(), checked.evidence().get(), certificate);
    }
    return new Outcome.Open<>(
        Outcome.Reason.SOLVER_GAVE_UP,
        checked.result() instanceof TypeChecker.Rejected
            ? "the checker rejected the solver's model"
            : "the checker could not decide the solver's model");
  }

  /** Typing loses nothing of a first-order program, so there the derivation is one of the view. */
  private Job.Result<W> refuted(Transformed problem) {
    Outcome.Open<W> open = new Outcome.Open<>(Outcome.Reason.NOT_TYPABLE, "not typable");
    if (problem.program().isFirstOrder()) {
      hopeless = true;
      if (options.strategy() != Strategy.PAPER && !followed.getAndSet(true)) {
        return new Job.Continued<>(
            Optional.of(open),
            List.of(
                new Refutation<>(
                    new Refuter.Search<>(
                        prefix() + "the solver's derivation",
                        deadline -> follow(problem, deadline)),
                    DERIVATION_PLACE * number)));
      }
    }
    return new Job.Finished<>(open);
  }

  private Optional<W> follow(Transformed problem, Deadline deadline) {
    View origin = stages.view().orElseThrow();
    List<Var> inputs = Elim.apply(origin.program()).inputs();
    List<Term> values =
        refuter.needsInputs() ? DerivedInputs.of(problem, options.backend(), deadline) : List.of();
    Map<Var, Term> given = new LinkedHashMap<>();
    for (int i = 0; i < Math.min(inputs.size(), values.size()); i++) {
      given.put(inputs.get(i), values.get(i));
    }
    return refuter.confirm(origin, given, deadline);
  }

  private String prefix() {
    return number == 1 ? "" : "view " + number + ", ";
  }
}
