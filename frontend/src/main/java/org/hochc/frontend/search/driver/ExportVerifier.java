package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.harness.Harness;
import org.hochc.frontend.trusted.harness.Task;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface.Export;
import org.hochc.frontend.trusted.ir.Program;

/** Verifies the top level of a program, and then each function that it exports. */
final class ExportVerifier {
  /**
   * The parts of the time for the quick runs, for one run of the top level, and for what is added
   * to the answers at the end.
   */
  private static final int SAMPLING_SHARE = 3;

  private static final int TOP_LEVEL_SHARE = 6;
  private static final int DETAILS_SHARE = 6;

  /** The part for a second run of the top level, when the failures of some exports wait on it. */
  private static final int AWAITED_SHARE = 2;

  /** The part that is kept for writing the answers down, of which there may be thousands. */
  private static final int REPORT_SHARE = 20;

  private static final Duration LEAST_SAMPLING = Duration.ofMillis(300);

  private final Program program;
  private final VerifyOptions options;
  private final Deadline deadline;
  private final Harness harness;
  private final Task topTask;
  private final Inquiry topLevel;
  private final List<ExportCheck> checks = new ArrayList<>();
  private Finding top = Finding.Open.OUT_OF_TIME;
  private Optional<Finding> firstFailure = Optional.empty();

  ExportVerifier(Program program, VerifyOptions options, Deadline deadline) {
    this.program = program;
    this.options = options;
    this.deadline =
        deadline.within(deadline.remaining().minus(deadline.remaining().dividedBy(REPORT_SHARE)));
    this.harness = new Harness(program);
    this.topTask = harness.topLevel();
    this.topLevel = Inquiry.of(topTask, options);
  }

  /** The top level, and each export that is to be checked. */
  static List<Task> tasksOf(Program program, Harness harness) {
    return Stream.concat(
            Stream.of(harness.topLevel()),
            program.exported().toBeChecked(program.specifications()).stream().map(harness::export))
        .toList();
  }

  Verification verify() {
    List<Export> exports = program.exported().toBeChecked(program.specifications());
    Set<Export> silent = harness.silentAmong(exports);
    exports.forEach(
        export -> checks.add(new ExportCheck(harness, export, silent.contains(export), options)));
    begin(exports.size() - silent.size());
    search();
    addDetails();
    List<ExportCheck> searched = checks.stream().filter(ExportCheck::wasSearched).toList();
    Coverage coverage = new Coverage(program, harness);
    coverage.add(topTask, topLevel, top);
    coverage.addSafe(silent);
    searched.forEach(check -> coverage.add(check.task(), check.inquiry(), check.finding()));
    boolean complete = searched.size() + silent.size() == exports.size();
    boolean omits = !program.exported().omitted().isEmpty();
    Warnings warnings =
        new Warnings(
            program, complete && !omits ? coverage.reached() : Set.copyOf(program.assertions()));
    boolean safe =
        !omits && top.isSafe() && checks.stream().allMatch(check -> check.finding().isSafe());
    Optional<Statuses> statuses =
        options.has(VerifyOptions.Flag.EACH_ASSERTION) && !(safe && warnings.unreached().isEmpty())
            ? Optional.of(
                coverage.statuses(
                    complete && !omits,
                    warnings.unreached(),
                    deadline.within(Verifier.TIME_AFTER_VERDICT)))
            : Optional.empty();
    explain(searched, statuses.map(Statuses::proved).orElse(Set.of()));
    warnings.inspect(program.bindings());
    warnings.observe(topLevel.observations(), top);
    searched.forEach(check -> warnings.observe(check.inquiry().observations(), check.finding()));
    List<Answer> answers = answers();
    return new Verification(
        overall(answers),
        Map.of(),
        statuses,
        answers,
        warnings.all(options.search().backend(), deadline));
  }

  private List<Answer> answers() {
    Stream<Answer> omitted =
        program.exported().omitted().stream()
            .map(
                each ->
                    Answer.of(
                        each.signature(),
                        new Finding.Unsupported(each.reason(), each.signature().span())));
    return Stream.concat(checks.stream().map(ExportCheck::answer), omitted)
        .sorted(Comparator.comparingInt(answer -> answer.signature().span().start()))
        .toList();
  }

  private void begin(int fallible) {
    Duration each = deadline.remaining().dividedBy(SAMPLING_SHARE * (fallible + 1L));
    Duration turn = Collections.max(List.of(each, LEAST_SAMPLING));
    top =
        harness.topLevelMayFail()
            ? topLevel.sample(deadline.within(turn)).orElse(top)
            : new Finding.Infallible();
    boolean returns = fallible > 0 && topLevelReturnsWithin(TOP_LEVEL_SHARE);
    announce(top);
    List<ExportCheck> waiting = new ArrayList<>();
    for (ExportCheck check : checks) {
      check.begin(deadline.within(turn));
      announce(check);
      if (!returns && check.failsAlone(deadline.within(turn))) {
        waiting.add(check);
      }
    }
    if (!waiting.isEmpty() && topLevelReturnsWithin(AWAITED_SHARE)) {
      waiting.forEach(ExportCheck::confirm);
      waiting.forEach(this::announce);
    }
  }

  /** Runs the top level for a part of the time that is left, and notes if it always returns. */
  private boolean topLevelReturnsWithin(int share) {
    Deadline patient = deadline.within(deadline.remaining().dividedBy(share));
    if (top instanceof Finding.Failed
        || topLevel.failures().filter(runs -> runs.alwaysReturns(patient)).isEmpty()) {
      return false;
    }
    harness.noteThatTopLevelReturns();
    top = top.isSafe() ? top : new Finding.Exhausted();
    return true;
  }

  private void search() {
    List<Turns.Question> questions = new ArrayList<>();
    for (ExportCheck check : checks) {
      if (check.isWorthSearching()) {
        questions.add(
            turn -> {
              check.search(turn);
              announce(check);
              return ranOutOfTime(check.finding());
            });
      }
    }
    if (top instanceof Finding.Open) {
      questions.add(
          turn -> {
            top = topLevel.search(turn);
            announce(top);
            return ranOutOfTime(top);
          });
    }
    Turns.take(
        questions,
        deadline.within(deadline.remaining().minus(deadline.remaining().dividedBy(DETAILS_SHARE))));
  }

  private static boolean ranOutOfTime(Finding finding) {
    return finding instanceof Finding.Open open && open.reason() == Outcome.Reason.TIMEOUT;
  }

  private void addDetails() {
    Deadline forTypes =
        deadline.within(
            Collections.min(
                List.of(deadline.remaining().dividedBy(3), Verifier.TIME_AFTER_VERDICT)));
    checks.stream()
        .takeWhile(check -> !forTypes.expired())
        .forEach(check -> check.findType(forTypes.within(Verifier.TIME_FOR_TYPES.multipliedBy(2))));
    if (top instanceof Finding.Exhausted && options.has(VerifyOptions.Flag.CERTIFICATE)) {
      Finding typed = topLevel.withoutRuns().search(forTypes);
      top = typed.isSafe() ? typed : top;
    }
    List<ExportCheck> more = checks.stream().filter(ExportCheck::hasMoreToSay).toList();

    for (int i = 0; i < more.size() && !deadline.expired(); i++) {
      Duration share =
          Collections.max(
              List.of(deadline.remaining().dividedBy(more.size() - i), Verifier.TIME_FOR_TYPES));
      more.get(i)
          .elaborate(deadline.within(Collections.min(List.of(share, Verifier.TIME_AFTER_VERDICT))));
      announce(more.get(i));
    }
  }

  private void explain(List<ExportCheck> searched, Set<Span> proved) {
    for (ExportCheck check : searched) {
      check.reconsider(deadline);
      if (check.finding() instanceof Finding.Open) {
        List<Binding> code = harness.reachedBy(check.task());
        check.explain(
            new Advice(program, code, options.search().strategy()), suspectsIn(code, proved));
      }
    }
    if (top instanceof Finding.Open open) {
      List<Binding> code = harness.reachedBy(topTask);
      top =
          new Advice(program, code, options.search().strategy())
              .on(open, suspectsIn(code, proved), topLevel.observations());
    }
  }

  private List<Span> suspectsIn(List<Binding> code, Set<Span> proved) {
    return Assertions.placesIn(
            program, code, cause -> cause != Expr.Cause.DELIBERATE && cause != Expr.Cause.UNHANDLED)
        .stream()
        .filter(place -> !proved.contains(place))
        .toList();
  }

  private void announce(ExportCheck check) {
    if (!ranOutOfTime(check.finding())) {
      options.progress().answered(check.answer());
      announce(check.finding());
    }
  }

  private void announce(Finding finding) {
    if (firstFailure.isEmpty() && finding instanceof Finding.Failed failed) {
      firstFailure = Optional.of(finding);
      options.progress().failed(failed.run());
    }
  }

  /**
   * The first failure in the file; else a bug; else what is left open; else the top level's proof.
   */
  private Finding overall(List<Answer> answers) {
    List<Finding> all =
        Stream.concat(Stream.of(top), answers.stream().map(Answer::finding)).toList();
    List<Answer> open = answers.stream().filter(answer -> !answer.finding().isSafe()).toList();
    return Stream.of(
            Finding.Kind.FAILED, Finding.Kind.ABORTED, Finding.Kind.OPEN, Finding.Kind.UNSUPPORTED)
        .flatMap(kind -> all.stream().filter(finding -> finding.kind() == kind))
        .findFirst()
        .map(
            finding ->
                finding instanceof Finding.Open first && !open.isEmpty()
                    ? summary(first, open, answers.size())
                    : finding)
        .orElse(top);
  }

  private Finding summary(Finding.Open first, List<Answer> open, int count) {
    String subject =
        open.stream()
            .filter(answer -> answer.finding().equals(first))
            .findFirst()
            .map(answer -> answer.signature().name())
            .orElse("the top level");
    return new Finding.Open(
        first.reason(),
        open.size()
            + " of "
            + count
            + " functions "
            + (open.size() == 1 ? "has" : "have")
            + " no answer. For "
            + subject
            + ": "
            + first.explanation(),
        first.advice(),
        first.place());
  }
}
