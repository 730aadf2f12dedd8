package org.hochc.frontend.verify;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.source.Span;
import org.hochc.frontend.encode.Views;
import org.hochc.frontend.harness.Harness;
import org.hochc.frontend.harness.Task;
import org.hochc.frontend.ir.Binding;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Notice;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.verify.VerifyOptions.Flag;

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

  /** The higher-order clauses of the first view of a program's entries and specifications. */
  public static LogicProgram clauses(Program program, Deadline deadline) {
    return Views.of(new Harness(program).whole().model().get(), deadline).first().view().program();
  }

  private Verification verify() {
    boolean several = options.has(Flag.EACH_ASSERTION) && assertions.size() > 1;
    Duration kept = several ? deadline.remaining().dividedBy(ASSERTIONS_SHARE) : Duration.ZERO;
    Finding finding = inquiry.decide(deadline.within(deadline.remaining().minus(kept)));
    if (finding instanceof Finding.Failed failed) {
      options.progress().failed(failed.run());
    }
    if (finding.isSafe() && harness.dependsOnOmitted(task)) {
      finding = Finding.Unsupported.without(program.exported().omitted().get(0));
    }
    Inquiry prover = inquiry;
    if (finding instanceof Finding.Exhausted
        && (options.has(Flag.CERTIFICATE) || definesRecursion())) {
      prover = inquiry.withoutRuns();
      Finding typed =
          prover.search(options.has(Flag.CERTIFICATE) ? deadline : deadline.within(TIME_FOR_TYPES));
      finding = typed.isSafe() ? typed : finding;
    }
    Map<String, String> types =
        finding.isSafe() ? prover.types(program, finding, deadline) : Map.of();
    Warnings warnings = new Warnings(program, Set.copyOf(assertions));
    warnings.inspect(reached);
    warnings.observe(inquiry.observations(), finding);
    List<Notice> notices = warnings.all(options.search().backend(), deadline);
    Optional<Statuses> statuses =
        options.has(Flag.EACH_ASSERTION)
            ? statuses(finding, warnings.unreached())
            : Optional.empty();
    if (finding instanceof Finding.Open open) {
      Set<Span> proved = statuses.map(Statuses::proved).orElse(Set.of());
      finding =
          new Advice(program, reached, options.search().strategy())
              .on(open, suspects(proved), inquiry.observations());
    }
    return new Verification(finding, types, statuses, List.of(), notices);
  }

  /** Once every run has been made, recursive functions are still worth a search for types. */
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

  /** The assertions that are not proved; if there are none, the other places that may fail. */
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
        others.size() > 1
            ? Assertions.check(
                    inquiry.withoutRuns(),
                    others,
                    Finding.Open.OUT_OF_TIME,
                    deadline.within(TIME_AFTER_VERDICT))
                .proved()
            : Set.of();
    return others.stream().filter(place -> !safe.contains(place)).toList();
  }
}
