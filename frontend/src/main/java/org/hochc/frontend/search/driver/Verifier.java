package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.frontend.present.types.ShownTypes;
import org.hochc.frontend.search.driver.VerifyOptions.Flag;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.Returns;
import org.hochc.frontend.trusted.verdict.Safe;

/**
 * Works through the agenda of a program: its entries, or its top level and each of its exports. It
 * decides what to try and for how long. The verdicts themselves come from {@code trusted.verdict}.
 */
public final class Verifier {
  private static final Duration LONGEST_FIRST_RUN = Duration.ofMillis(700);

  private static final Duration TIME_FOR_CROSS_CHECK = Duration.ofMillis(40);

  // Each of these takes one part in so many of the time that is left.
  private static final int TOP_LEVEL_SHARE = 10;
  private static final int EXPORT_DETAILS_SHARE = 10;
  private static final int ASSERTIONS_SHARE = 5;
  private static final int MANY_ASSERTIONS_SHARE = 3;
  private static final int CROSS_CHECK_SHARE = 4;
  private static final int REPORT_SHARE = 30;

  private final Program program;
  private final VerifyOptions options;
  private final Deadline deadline;
  private final Agenda agenda;
  private final QuestionState main;
  private final Map<QuestionState, ExportDetails> exports = new LinkedHashMap<>();
  private final Map<Interface.Signature, List<ExportDetails>> bySignature;
  private final List<QuestionState> checks = new ArrayList<>();

  private boolean failureAnnounced;

  private Verifier(Program program, VerifyOptions options, Deadline deadline) {
    this.program = program;
    this.options = options;
    agenda = new Agenda(program);
    // There may be thousands of answers to write down.
    this.deadline = agenda.exports().isEmpty() ? deadline : allBut(REPORT_SHARE, deadline);

    agenda.all().forEach(question -> checks.add(new QuestionState(question, options)));
    main = checks.get(0);
    checks.stream().skip(1).forEach(check -> exports.put(check, new ExportDetails(check)));
    bySignature =
        exports.values().stream().collect(Collectors.groupingBy(ExportDetails::signature));
  }

  /** What can be found out by the deadline. */
  public static Verification verify(Program program, VerifyOptions options, Deadline deadline) {
    return new Verifier(program, options, deadline).verify();
  }

  /**
   * The higher-order clauses of the first view of each question about a program, side by side.
   *
   * @throws BadInput if they would leave out an export
   */
  public static LogicProgram clauses(Program program, Deadline deadline) {
    Agenda agenda = new Agenda(program);
    Optional<Interface.Omitted> missing =
        agenda.isComplete()
            ? agenda.all().stream().flatMap(question -> question.missing().stream()).findFirst()
            : program.exported().omitted().stream().findFirst();
    if (missing.isPresent()) {
      Interface.Signature omitted = missing.get().signature();
      throw new Gap(omitted.span(), "Writing clauses that stand for " + omitted.name());
    }
    List<LogicProgram> parts =
        agenda.all().stream()
            .map(question -> Views.of(question.model(), deadline).first().view().program())
            .toList();
    return parts.size() == 1
        ? parts.get(0)
        : new LogicProgram(
            parts.stream().flatMap(part -> part.definitions().stream()).toList(),
            Goal.or(parts.stream().map(LogicProgram::goal).toList()));
  }

  private static Deadline allBut(int share, Deadline whole) {
    return whole.within(whole.remaining().minus(whole.remaining().dividedBy(share)));
  }

  private Verification verify() {
    search();
    crossCheck();
    Diagnosis diagnosis = new Diagnosis(agenda, checks, options, deadline);
    // The warnings qualify answers that have been announced, so they come before all else.
    Warnings warnings = new Warnings(program, diagnosis.reachedAssertions());
    warnings.inspect(program.exported().checked() ? program.bindings() : main.reached());
    warnings.noteAssumptions(agenda, checks);
    options.progress().warned(warnings.soFar());
    Descriptions descriptions = new Descriptions(main, options, deadline);
    if (program.exported().checked()) {
      descriptions.ofExports(checks, exports, this::announce);
    }
    ShownTypes types = program.exported().checked() ? ShownTypes.NONE : descriptions.ofProgram();
    boolean plain =
        agenda.isComplete()
            && warnings.unreached().isEmpty()
            && checks.stream().allMatch(check -> check.finding().isSafe());
    Optional<Statuses> statuses =
        options.has(Flag.EACH_ASSERTION) && !plain
            ? Optional.of(diagnosis.statuses(warnings.unreached()))
            : Optional.empty();
    diagnosis.explain(statuses.map(Statuses::proved).orElse(Set.of()));
    if (!program.exported().checked()) {
      warnings.noteUncalled(main.reached(), options);
    }
    checks.forEach(check -> warnings.observe(check.inquiry().observations(), check.finding()));
    List<Answer> answers = answers();
    return new Verification(
        Overall.of(main.finding(), answers),
        types,
        descriptions.offer(types),
        statuses,
        answers,
        warnings.all(options.unlogged(), deadline));
  }

  private void search() {
    Deadline end = endOfSearch();
    Plan plan = new Plan(program, options, this::update);
    for (QuestionState check : checks) {
      if (check.question().export().filter(agenda::isSilent).isPresent()) {
        check.guarded(() -> check.inspect(check.question()));
        update(check);
      }
    }
    main.guarded(() -> main.inspect(main.question()));
    if (exports.keySet().stream().anyMatch(QuestionState::isWorthSearching)
        && !options.has(Flag.PROOF_ONLY)) {
      TopLevelSearch topLevel = new TopLevelSearch(agenda, options, this::learn);
      Duration first =
          Collections.min(List.of(end.remaining().dividedBy(TOP_LEVEL_SHARE), LONGEST_FIRST_RUN));
      if (topLevel.run(end.within(first))) {
        // They come after the first runs of the exports, which show whether they are needed.
        BooleanSupplier awaited =
            () ->
                topLevel.isOpen()
                    && checks.stream()
                        .anyMatch(check -> check.awaitsTopLevel() || check.isWorthSearching());
        plan.turns().add(first.multipliedBy(2), awaited, topLevel::prove);
        plan.turns().add(first.multipliedBy(4), awaited, topLevel::run);
      }
    }
    checks.stream().filter(QuestionState::isWorthSearching).forEach(plan::add);
    plan.turns().take(end);
  }

  /**
   * Runs the exports that were proved before any run was made, as far as a little time allows. That
   * finds overflows to warn of, and a failure would show that a model has lost a run.
   */
  private void crossCheck() {
    Deadline limit = deadline.within(deadline.remaining().dividedBy(CROSS_CHECK_SHARE));
    for (QuestionState check : exports.keySet()) {
      if (check.isSafeBy(Safe.Basis.TYPES) && !check.isSampled() && !limit.expired()) {
        check.crossCheck(limit.within(TIME_FOR_CROSS_CHECK));
        update(check);
      }
    }
  }

  private void learn(Returns topLevel) {
    for (QuestionState check : checks) {
      boolean waited = check.awaitsTopLevel();
      check.learn(topLevel);
      if (waited) {
        update(check);
      }
    }
  }

  private void update(QuestionState check) {
    Optional.ofNullable(exports.get(check))
        .ifPresent(details -> details.update(deadline.within(Descriptions.TIME_FOR_TYPES)));
    announce(check);
  }

  /**
   * Some time is kept for the details of exports, or for the assertions of a program that is not
   * proved.
   */
  private Deadline endOfSearch() {
    if (!exports.isEmpty()) {
      return allBut(EXPORT_DETAILS_SHARE, deadline);
    }
    int count = options.has(Flag.EACH_ASSERTION) ? main.assertions().size() : 0;
    return count > 1
        ? allBut(
            count > Assertions.LARGEST_GROUP ? MANY_ASSERTIONS_SHARE : ASSERTIONS_SHARE, deadline)
        : deadline;
  }

  private List<Answer> answers() {
    Stream<Answer> omitted =
        program.exported().omitted().stream()
            .filter(any -> program.exported().checked())
            .map(
                each ->
                    Answer.of(
                        each.signature(),
                        new Finding.Unsupported(each.reason(), each.signature().span())));
    return Stream.concat(exports.values().stream().map(ExportDetails::answer), omitted)
        .sorted(Comparator.comparingInt(answer -> answer.signature().span().start()))
        .toList();
  }

  private void announce(QuestionState check) {
    List<ExportDetails> instances =
        check
            .question()
            .export()
            .map(export -> bySignature.get(export.signature()))
            .orElse(List.of());
    if (!instances.isEmpty() && !(check.finding() instanceof Finding.Open)) {
      options.progress().answered(instances.stream().map(ExportDetails::answer).toList());
    }
    if (!failureAnnounced && check.finding() instanceof Finding.Failed failed) {
      failureAnnounced = true;
      options.progress().failed(failed.evidence());
    }
  }
}
