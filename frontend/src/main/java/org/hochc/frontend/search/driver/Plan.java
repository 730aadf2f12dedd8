package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.search.modular.CodeSizes;
import org.hochc.frontend.trusted.harness.BoundValues;
import org.hochc.frontend.trusted.harness.Call;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.modular.JointExport;
import org.hochc.frontend.trusted.verdict.Question;

/**
 * The searches that are made for each question, cheapest first: inspection, a proof that needs no
 * invariant, a proof from what is known of callees, a quick round of runs, one proof for all the
 * exports that share an invariant, and the whole portfolio.
 */
final class Plan {
  /** What a kind of search is likely to take, from which only the order of first turns follows. */
  private enum Cost {
    INSPECTION(2, 1),
    /** Runs of an export with a history, of which most of the work is to prepare all the code. */
    RUNS_WITH_HISTORY(40, 1),
    MODEL_WITH_HISTORY(41, 6),
    RUNS(15, 3),
    JOINT_PROOF(20, 25),
    PROOF(30, 30);

    private final long millis;
    private final long microsPerExpression;

    Cost(long millis, long microsPerExpression) {
      this.millis = millis;
      this.microsPerExpression = microsPerExpression;
    }

    Duration of(long size) {
      return Duration.ofMillis(millis).plusNanos(1_000 * microsPerExpression * size);
    }
  }

  /** Fewer exports than this are proved one by one. */
  private static final int LEAST_GROUP = 3;

  /** Exports with the same history and the same abstract parameters need the same invariant. */
  private record Group(List<Call> history, Map<Type, Long> kind) {}

  private final Program program;
  private final VerifyOptions options;
  private final Consumer<QuestionState> onProgress;
  private final RestartScheduler turns = new RestartScheduler();
  private final CodeSizes sizes;
  private final BoundValues definitions;
  private final Set<QuestionState> running = new HashSet<>();
  private final Map<Group, List<QuestionState>> groups = new HashMap<>();

  /** {@code onProgress} hears of a check after each turn that it has had. */
  Plan(Program program, VerifyOptions options, Consumer<QuestionState> onProgress) {
    this.program = program;
    this.options = options;
    this.onProgress = onProgress;
    this.sizes = new CodeSizes(program.bindings());
    this.definitions = new BoundValues(program.bindings());
  }

  RestartScheduler turns() {
    return turns;
  }

  void add(QuestionState check) {
    long size =
        check
            .question()
            .export()
            .map(export -> sizes.of(export.entry().variable()))
            .orElse(sizes.total());
    boolean takesAbstract =
        check.question().export().stream()
            .flatMap(export -> Type.parametersOf(export.outer()).stream())
            .anyMatch(
                parameter -> TypeContents.mentions(parameter, program.exported()::isAbstract));
    if (takesAbstract) {
      // Its history may be most of the module, so not even its model is made before it is needed.
      add(check, Cost.INSPECTION.of(size), turn -> beginOpened(check));
      if (isBlocked(check)) {
        add(check, Cost.RUNS.of(sizes.total()), turn -> begin(check));
      } else {
        addRuns(
            check,
            Cost.RUNS_WITH_HISTORY.of(sizes.total()),
            () -> add(check, Cost.MODEL_WITH_HISTORY.of(sizes.total()), turn -> begin(check)));
      }
    } else {
      add(check, Cost.INSPECTION.of(size), turn -> begin(check));
    }
  }

  private void add(QuestionState check, Duration estimate, RestartScheduler.Search search) {
    turns.add(estimate, check::isWorthSearching, guarded(check, search));
  }

  private void addShortcut(QuestionState check, Duration estimate, RestartScheduler.Search search) {
    turns.addShortcut(estimate, check::lacksTime, guarded(check, search));
  }

  private RestartScheduler.Search guarded(QuestionState check, RestartScheduler.Search search) {
    return turn -> {
      AtomicBoolean more = new AtomicBoolean(true);
      check.guarded(() -> more.set(search.needsMore(turn)));
      onProgress.accept(check);
      return more.get();
    };
  }

  private boolean beginOpened(QuestionState check) {
    Question opened = check.question().opened();
    if (!check.inspect(opened) && opened.missing().isEmpty()) {
      addCalleeProofs(check, opened);
      Inquiry inquiry = check.inquiry().about(opened).withoutRuns();
      addShortcut(
          check,
          Cost.PROOF.of(CodeSizes.of(opened.model().bindings())),
          turn -> check.prove(inquiry, turn));
    }
    return false;
  }

  private boolean begin(QuestionState check) {
    if (check.inspect(check.question())) {
      return false;
    }
    if (isBlocked(check)) {
      check.refuse();
      return false;
    }
    long size = CodeSizes.of(check.question().model().bindings());
    addCalleeProofs(check, check.question());
    // Every model of this kind is to be made first, so that a joint proof finds all its members.
    Duration after =
        running.contains(check) ? Cost.MODEL_WITH_HISTORY.of(sizes.total()) : Cost.RUNS.of(size);
    Runnable addProofs =
        () -> {
          join(check, after.plus(Cost.JOINT_PROOF.of(size)));
          add(check, after.plus(Cost.PROOF.of(size)), check::search);
        };
    if (running.contains(check)) {
      addProofs.run();
    } else {
      addRuns(check, Cost.RUNS.of(size), addProofs);
    }
    return false;
  }

  private static boolean isBlocked(QuestionState check) {
    return check.question().export().flatMap(Interface.Export::obstacle).isPresent();
  }

  /**
   * Adds the quick round of runs, and goes on after its first turn if the question is still open.
   */
  private void addRuns(QuestionState check, Duration estimate, Runnable next) {
    add(
        check,
        estimate,
        turn -> {
          boolean more = check.sample(turn);
          if (running.add(check) && check.isWorthSearching()) {
            next.run();
          }
          return more;
        });
  }

  private void addCalleeProofs(QuestionState check, Question question) {
    if (question.missing().isEmpty()) {
      ModularSearch.of(check, question, options)
          .ifPresent(search -> addShortcut(check, Cost.RUNS.of(0), search));
    }
  }

  private void join(QuestionState check, Duration estimate) {
    Question question = check.question();
    List<Call> history =
        check.inquiry().question().task().scenarios().stream()
            .flatMap(scenario -> scenario.history().stream())
            .toList();
    question
        .export()
        .filter(export -> !history.isEmpty() && question.missing().isEmpty())
        .flatMap(export -> JointExport.kindOf(export, program, definitions))
        .ifPresent(
            kind ->
                groups
                    .computeIfAbsent(
                        new Group(history, kind),
                        group -> {
                          List<QuestionState> members = new ArrayList<>();
                          turns.add(
                              estimate,
                              () -> members.stream().anyMatch(QuestionState::lacksTime),
                              turn -> proveTogether(members, turn));
                          return members;
                        })
                    .add(check));
  }

  private boolean proveTogether(List<QuestionState> members, Deadline turn) {
    List<QuestionState> open = members.stream().filter(QuestionState::lacksTime).toList();
    if (open.size() < LEAST_GROUP) {
      return false;
    }
    AtomicBoolean more = new AtomicBoolean();
    open.get(0)
        .optionally(
            () -> {
              Finding found =
                  Inquiry.of(
                          Question.anyOf(open.stream().map(QuestionState::question).toList()),
                          options)
                      .withoutRuns()
                      .search(turn);
              more.set(found.ranOutOfTime());
              if (found.isSafe()) {
                open.forEach(check -> check.accept(found, check.inquiry()));
              }
            });
    open.forEach(onProgress);
    return more.get();
  }
}
