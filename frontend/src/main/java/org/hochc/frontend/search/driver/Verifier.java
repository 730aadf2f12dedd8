package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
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
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.present.types.ShownTypes;
import org.hochc.frontend.search.driver.VerifyOptions.Flag;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.AssertionEvidence;
import org.hochc.frontend.trusted.verdict.Returns;
import org.hochc.frontend.trusted.verdict.Safe;

/**
 * Works through the agenda of a program: its entries, or its top level and each of its exports. It
 * decides what to try and for how long. The verdicts themselves come from {@code trusted.verdict}.
 */
public final class Verifier {
  /** The time for finding types once running the program has shown it safe. */
  private static final Duration TIME_FOR_TYPES = Duration.ofMillis(500);

  /** The time for details once the verdict is known, which the user is waiting to see. */
  private static final Duration TIME_AFTER_VERDICT = Duration.ofSeconds(3);

  private static final Duration LONGEST_FIRST_RUN = Duration.ofMillis(700);

  // Each of these takes one part in so many of the time that is left.
  private static final int TOP_LEVEL_SHARE = 10;
  private static final int EXPORT_DETAILS_SHARE = 10;
  private static final int ASSERTIONS_SHARE = 5;
  private static final int MANY_ASSERTIONS_SHARE = 3;
  private static final int REPORT_SHARE = 30;

  private final Program program;
  private final VerifyOptions options;
  private final Deadline deadline;
  private final Agenda agenda;
  private final Check main;
  private final Map<Check, ExportDetails> exports = new LinkedHashMap<>();
  private final Map<Interface.Signature, List<ExportDetails>> bySignature;
  private final List<Check> checks = new ArrayList<>();
  private final AssertionEvidence assertions;
  private final Suggestions offers;
  private boolean failureAnnounced;

  private Verifier(Program program, VerifyOptions options, Deadline deadline) {
    this.program = program;
    this.options = options;
    agenda = new Agenda(program);
    // There may be thousands of answers to write down.
    this.deadline = agenda.exports().isEmpty() ? deadline : allBut(REPORT_SHARE, deadline);
    assertions = new AssertionEvidence(agenda);
    offers = new Suggestions(program, options);
    agenda.all().forEach(question -> checks.add(new Check(question, options)));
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
    if (program.exported().checked()) {
      describeExports();
    }
    ShownTypes types = program.exported().checked() ? ShownTypes.NONE : describeProgram();
    Warnings warnings = new Warnings(program, reachedAssertions());
    boolean plain =
        agenda.isComplete()
            && warnings.unreached().isEmpty()
            && checks.stream().allMatch(check -> check.finding().isSafe());
    Optional<Statuses> statuses =
        options.has(Flag.EACH_ASSERTION) && !plain
            ? Optional.of(statuses(warnings.unreached()))
            : Optional.empty();
    explain(statuses.map(Statuses::proved).orElse(Set.of()));
    if (!program.exported().checked()) {
      warnings.noteUncalled(main.reached(), options);
    }
    warnings.inspect(program.exported().checked() ? program.bindings() : main.reached());
    warnings.noteAssumptions(agenda, checks);
    checks.forEach(check -> warnings.observe(check.inquiry().observations(), check.finding()));
    List<Answer> answers = answers();
    return new Verification(
        Overall.of(main.finding(), answers),
        types,
        offer(types),
        statuses,
        answers,
        warnings.all(options.unlogged(), deadline));
  }

  private void search() {
    Deadline end = endOfSearch();
    Plan plan = new Plan(program, options, this::update);
    for (Check check : checks) {
      if (check.question().export().filter(agenda::isSilent).isPresent()) {
        check.guarded(() -> check.inspect(check.question()));
        update(check);
      }
    }
    main.guarded(() -> main.inspect(main.question()));
    if (exports.keySet().stream().anyMatch(Check::isWorthSearching)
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
    checks.stream().filter(Check::isWorthSearching).forEach(plan::add);
    plan.turns().take(end);
  }

  private void learn(Returns topLevel) {
    for (Check check : checks) {
      boolean waited = check.awaitsTopLevel();
      check.learn(topLevel);
      if (waited) {
        update(check);
      }
    }
  }

  private void update(Check check) {
    Optional.ofNullable(exports.get(check))
        .ifPresent(details -> details.update(deadline.within(TIME_FOR_TYPES)));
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

  /** Once every run has been made, a certificate or a recursive function is still worth a proof. */
  private ShownTypes describeProgram() {
    boolean wanted = options.has(Flag.CERTIFICATE);
    if (wanted
        ? main.lacksCertificate()
        : main.isSafeBy(Safe.Basis.ALL_RUNS) && definesRecursion()) {
      main.proveByTypes(wanted ? deadline : deadline.within(TIME_FOR_TYPES));
    }
    return main.finding().isSafe()
        ? main.prover().types(program, main.finding(), deadline)
        : ShownTypes.NONE;
  }

  private Map<Interface.Signature, Suggestion> offer(ShownTypes types) {
    Map<Interface.Signature, Suggestion> made = new HashMap<>();
    Deadline limit = deadline.within(TIME_AFTER_VERDICT);
    types
        .bySignature()
        .forEach(
            (function, type) -> {
              if (options.has(Flag.TYPE_SPECIFICATIONS) && type.mayBeSpecification()) {
                offers
                    .of(function, type.text(), limit.within(TIME_FOR_TYPES.multipliedBy(2)))
                    .ifPresent(offer -> made.put(function, offer));
              }
            });
    return made;
  }

  private boolean definesRecursion() {
    return program.bindings().stream()
        .flatMap(
            binding -> binding instanceof Binding.Rec rec ? rec.members().stream() : Stream.empty())
        .anyMatch(member -> !program.inLibrary(member.lambda().span()));
  }

  /**
   * Finds the types, exceptions and preconditions of exports. The top level has no types to show.
   */
  private void describeExports() {
    Deadline forTypes =
        deadline.within(deadline.remaining().dividedBy(3)).within(TIME_AFTER_VERDICT);
    for (Check check : checks) {
      if (check.finding().isSafe() && !forTypes.expired()) {
        Deadline own = forTypes.within(TIME_FOR_TYPES.multipliedBy(2));
        if (check.lacksCertificate() && options.has(Flag.CERTIFICATE)) {
          check.proveByTypes(own);
        }
        Optional.ofNullable(exports.get(check)).ifPresent(details -> details.findType(own));
      }
    }
    List<ExportDetails> more =
        exports.values().stream().filter(ExportDetails::hasMoreToSay).toList();
    for (int i = 0; i < more.size() && !deadline.expired(); i++) {
      Duration share =
          Collections.max(List.of(deadline.remaining().dividedBy(more.size() - i), TIME_FOR_TYPES));
      more.get(i).elaborate(offers, deadline.within(share).within(TIME_AFTER_VERDICT));
      announce(more.get(i).check());
    }
    if (options.has(Flag.TYPE_SPECIFICATIONS)) {
      Deadline limit = deadline.within(TIME_AFTER_VERDICT);
      exports
          .values()
          .forEach(
              details -> details.offerType(offers, limit.within(TIME_FOR_TYPES.multipliedBy(2))));
    }
  }

  /** An export that was set aside may reach any assertion. */
  private Set<Span> reachedAssertions() {
    return agenda.isComplete()
        ? checks.stream().flatMap(check -> check.assertions().stream()).collect(Collectors.toSet())
        : Set.copyOf(program.assertions());
  }

  private Statuses statuses(Set<Span> unreached) {
    for (Check check : checks) {
      check.finding().safe().ifPresent(assertions::add);
      assertions.addRunsOf(check.inquiry().question());
      if (check.finding() instanceof Finding.Failed failed) {
        assertions.add(failed.evidence());
      }
    }
    Deadline limit =
        main.finding() instanceof Finding.Open && exports.isEmpty()
            ? deadline
            : deadline.within(TIME_AFTER_VERDICT);
    Set<Span> givenUp = new HashSet<>(agenda.isComplete() ? Set.of() : program.assertions());
    for (Check check : checks) {
      List<Span> open =
          check.assertions().stream().filter(place -> !givenUp.contains(place)).toList();
      if (!open.isEmpty() && leavesAssertionsOpen(check)) {
        Set<Span> proved =
            Assertions.check(check.inquiry(), open, check.finding(), assertions, limit);
        open.stream().filter(place -> !proved.contains(place)).forEach(givenUp::add);
      }
    }
    return new Statuses(assertions, unreached);
  }

  private boolean leavesAssertionsOpen(Check check) {
    return switch (check.finding().kind()) {
      case FAILED, OPEN -> true;
      case PROVED, EVIDENT ->
          exports.isEmpty() && agenda.harness().mayCatchAssertions(check.reached());
      case UNSUPPORTED, ABORTED -> false;
    };
  }

  private void explain(Set<Span> proved) {
    for (Check check : checks) {
      check.reconsider(deadline);
      if (check.finding() instanceof Finding.Open) {
        check.explain(suspects(check, proved), deadline);
      }
    }
  }

  /**
   * The assertions that are not proved; if there are none, the other places that may fail, or else
   * the specifications.
   */
  private List<Span> suspects(Check check, Set<Span> proved) {
    List<Span> open = check.assertions().stream().filter(place -> !proved.contains(place)).toList();
    if (!open.isEmpty()) {
      return open;
    }
    List<Span> others =
        AssertionEvidence.raisesIn(
            program,
            check.reached(),
            cause ->
                cause != Expr.Cause.ASSERTION
                    && cause != Expr.Cause.UNHANDLED
                    && (cause != Expr.Cause.DELIBERATE || exports.isEmpty()));
    List<Span> claims =
        program.specifications().stream()
            .filter(
                claim ->
                    check.question().export().stream()
                        .allMatch(
                            export -> export.entry().variable().equals(claim.subject().variable())))
            .map(Program.Specification::span)
            .toList();
    Set<Span> safe =
        options.has(Flag.EACH_ASSERTION) && exports.isEmpty() && others.size() + claims.size() > 1
            ? Assertions.check(
                check.inquiry().withoutRuns(),
                others,
                Finding.Open.OUT_OF_TIME,
                assertions,
                deadline.within(TIME_AFTER_VERDICT))
            : Set.of();
    List<Span> left = others.stream().filter(place -> !safe.contains(place)).toList();
    return left.isEmpty() ? claims : left;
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

  private void announce(Check check) {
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
