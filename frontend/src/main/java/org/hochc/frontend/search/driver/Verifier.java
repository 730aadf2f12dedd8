package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.search.driver.VerifyOptions.Flag;
import org.hochc.frontend.trusted.harness.Harness;
import org.hochc.frontend.trusted.harness.Task;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;

/** Verifies a program: runs it on small inputs, and searches for a proof or a failure. */
public final class Verifier {
  /** The time for finding types once running the program has shown it safe. */
  static final Duration TIME_FOR_TYPES = Duration.ofMillis(500);

  /**
   * The time for the other assertions once the verdict is known, which the user is waiting to see.
   */
  static final Duration TIME_AFTER_VERDICT = Duration.ofSeconds(3);

  /** The part of the time that is kept for the assertions of a program that is not proved. */
  private static final int ASSERTIONS_SHARE = 5;

  private static final int MANY_ASSERTIONS_SHARE = 3;
  private static final int UNTRACKED_SHARE = 3;

  private final Program program;
  private final VerifyOptions options;
  private final Deadline deadline;
  private final Harness harness;
  private final Task task;
  private final Inquiry inquiry;
  private final List<Binding> reached;
  private final List<Span> assertions;

  private Verifier(Program program, VerifyOptions options, Deadline deadline) {
    this.program = program;
    this.options = options;
    this.deadline = deadline;
    harness = new Harness(program);
    task = harness.whole();
    inquiry = Inquiry.of(task, options);
    reached = harness.reachedBy(task);
    assertions = Assertions.in(program, reached);
  }

  /** What can be found out by the deadline. */
  public static Verification verify(Program program, VerifyOptions options, Deadline deadline) {
    return program.exported().checked()
        ? new ExportVerifier(program, options, deadline).verify()
        : new Verifier(program, options, deadline).verify();
  }

  /**
   * The higher-order clauses of a program's first view. For its exports, those of each side by
   * side.
   *
   * @throws BadInput if they would leave out an export
   */
  public static LogicProgram clauses(Program program, Deadline deadline) {
    Harness harness = new Harness(program);
    List<Task> tasks =
        program.exported().checked()
            ? ExportVerifier.tasksOf(program, harness)
            : List.of(harness.whole());
    if (!program.exported().omitted().isEmpty()
        && (program.exported().checked() || harness.dependsOnOmitted(tasks.get(0)))) {
      Interface.Signature omitted = program.exported().omitted().get(0).signature();
      throw new Gap(omitted.span(), "Writing clauses that stand for " + omitted.name());
    }
    List<LogicProgram> parts =
        tasks.stream()
            .map(task -> Views.of(task.model().get(), deadline).first().view().program())
            .toList();
    return parts.size() == 1
        ? parts.get(0)
        : new LogicProgram(
            parts.stream().flatMap(part -> part.definitions().stream()).toList(),
            Goal.or(parts.stream().map(LogicProgram::goal).toList()));
  }

  private Verification verify() {
    Finding finding = decide();
    Warnings warnings = new Warnings(program, Set.copyOf(assertions));
    Map<String, String> types = Map.of();
    if (finding.isSafe()) {
      Inquiry prover = finding instanceof Finding.Exhausted ? inquiry.withoutRuns() : inquiry;
      finding = finding instanceof Finding.Exhausted ? withTypes(prover) : finding;
      types = prover.types(program, finding, deadline);
    }
    Optional<Statuses> statuses =
        options.has(Flag.EACH_ASSERTION)
            ? statuses(finding, warnings.unreached())
            : Optional.empty();
    if (finding instanceof Finding.Open open) {
      finding = inquiry.reconsider(open, deadline);
    }
    if (finding instanceof Finding.Open open) {
      Set<Span> proved = statuses.map(Statuses::proved).orElse(Set.of());
      finding =
          new Advice(program, reached, options.search().strategy())
              .on(open, suspects(proved), inquiry.observations());
    }
    warnings.inspect(reached);
    warnings.observe(inquiry.observations(), finding);
    return new Verification(
        finding, types, statuses, List.of(), warnings.all(options.search().backend(), deadline));
  }

  private Finding decide() {
    boolean several = options.has(Flag.EACH_ASSERTION) && assertions.size() > 1;
    int share =
        assertions.size() > Assertions.LARGEST_GROUP ? MANY_ASSERTIONS_SHARE : ASSERTIONS_SHARE;
    Duration kept = several ? deadline.remaining().dividedBy(share) : Duration.ZERO;
    Deadline limit = deadline.within(deadline.remaining().minus(kept));
    Finding finding =
        inquiry.sample(limit).orElseGet(() -> inquiry.search(limit, timeForRuns(limit)));
    if (finding instanceof Finding.Failed failed) {
      options.progress().failed(failed.run());
    }
    return finding.isSafe() && harness.dependsOnOmitted(task)
        ? Finding.Unsupported.without(program.exported().omitted().get(0))
        : finding;
  }

  /**
   * Where an assertion hangs on what no proof tracks, the lack of a proof is no sign of a failure,
   * so the runs do not keep the user waiting until the deadline.
   */
  private Duration timeForRuns(Deadline limit) {
    boolean untracked =
        Imprecision.behind(program, reached, Set.copyOf(assertions))
            .filter(Imprecision::isFinal)
            .isPresent();
    return untracked ? limit.remaining().dividedBy(UNTRACKED_SHARE) : limit.remaining();
  }

  /** Once every run has been made, a certificate or a recursive function is still worth a proof. */
  private Finding withTypes(Inquiry prover) {
    boolean wanted = options.has(Flag.CERTIFICATE);
    return (wanted || definesRecursion())
            && prover.search(wanted ? deadline : deadline.within(TIME_FOR_TYPES))
                instanceof Finding.Proved proved
        ? proved
        : new Finding.Exhausted();
  }

  private boolean definesRecursion() {
    return program.bindings().stream()
        .flatMap(
            binding -> binding instanceof Binding.Rec rec ? rec.members().stream() : Stream.empty())
        .anyMatch(member -> !program.inLibrary(member.lambda().span()));
  }

  private Optional<Statuses> statuses(Finding whole, Set<Span> unreached) {
    if (whole.isSafe() && unreached.isEmpty()) {
      return Optional.empty();
    }
    if (whole.isSafe() && !harness.mayCatchAssertions(reached)) {
      return Optional.of(new Statuses(Set.copyOf(assertions), Set.of(), unreached));
    }
    Statuses found =
        Assertions.check(
            inquiry,
            assertions,
            whole,
            whole instanceof Finding.Open ? deadline : deadline.within(TIME_AFTER_VERDICT));
    return Optional.of(new Statuses(found.proved(), found.failing(), unreached));
  }

  /**
   * The assertions that are not proved; if there are none, the other places that may fail, or else
   * the specifications.
   */
  private List<Span> suspects(Set<Span> proved) {
    List<Span> open = assertions.stream().filter(place -> !proved.contains(place)).toList();
    if (!open.isEmpty() || !options.has(Flag.EACH_ASSERTION)) {
      return open;
    }
    List<Span> others =
        Assertions.placesIn(
            program,
            reached,
            cause -> cause != Expr.Cause.ASSERTION && cause != Expr.Cause.UNHANDLED);
    Set<Span> safe =
        others.size() + program.specifications().size() > 1
            ? Assertions.check(
                    inquiry.withoutRuns(),
                    others,
                    Finding.Open.OUT_OF_TIME,
                    deadline.within(TIME_AFTER_VERDICT))
                .proved()
            : Set.of();
    List<Span> left = others.stream().filter(place -> !safe.contains(place)).toList();
    return left.isEmpty()
        ? program.specifications().stream().map(Program.Specification::span).toList()
        : left;
  }
}
