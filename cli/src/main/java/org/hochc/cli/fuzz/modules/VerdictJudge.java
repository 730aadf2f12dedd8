package org.hochc.cli.fuzz.modules;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Folder;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.core.backend.Deadline;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.search.driver.Answer;
import org.hochc.frontend.search.driver.Finding;
import org.hochc.frontend.search.driver.Progress;
import org.hochc.frontend.search.driver.Verification;
import org.hochc.frontend.search.driver.Verifier;
import org.hochc.frontend.search.driver.VerifyOptions;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.hochc.frontend.trusted.verdict.Unsafe;

/** Asks the verifier about a module that is known to fail, and judges the answer. */
final class VerdictJudge {
  private final String text;
  private final Request.Scope scope;
  private final Program program;
  private final Sighting run;
  private final Setup setup;

  /** Ends a verification that has found the failure, whose advice would only cost time. */
  private static final class Found extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  VerdictJudge(Map<String, String> files, Request.Scope scope, Sighting run, Setup setup) {
    this.scope = scope;
    this.run = run;
    this.setup = setup;
    text = Objects.requireNonNull(files.get(GeneratedModule.FILE));
    program =
        files.size() == 1
            ? compile(Optional.empty())
            : Folder.with(
                files, folder -> compile(Optional.of(folder.resolve(GeneratedModule.FILE))));
  }

  private Program compile(Optional<Path> file) {
    return Compiler.compile(
        new Source(file.map(Path::toString).orElse(GeneratedModule.FILE), text),
        new Request(List.of(), scope, IntegerKind.UNBOUNDED, file, List.of(), Map.of()));
  }

  /** The verifier runs a module before it tries to prove it, which would hide an unsound proof. */
  Check byProofAlone() {
    return ask(Set.of(VerifyOptions.Flag.PROOF_ONLY), Progress.IGNORED, " by a proof");
  }

  Check asAUserWould() {
    Progress impatient =
        new Progress() {
          @Override
          public void failed(Unsafe evidence) {
            if (run.export().isEmpty()) {
              throw new Found();
            }
          }

          @Override
          public void answered(List<Answer> answers) {
            if (answers.stream()
                .anyMatch(
                    answer -> isToBlame(answer) && answer.finding() instanceof Finding.Failed)) {
              throw new Found();
            }
          }
        };
    try {
      return ask(Set.of(), impatient, "");
    } catch (Found found) {
      return new Check.Held();
    }
  }

  private boolean isToBlame(Answer answer) {
    return run.export().isPresent()
        && answer.signature().localName().equals("v" + run.export().getAsInt());
  }

  private Check ask(Set<VerifyOptions.Flag> flags, Progress progress, String how) {
    Verification result =
        Verifier.verify(
            program,
            new VerifyOptions(setup.search(), flags, progress),
            Deadline.after(setup.timeout()));
    for (Answer answer : result.exports()) {
      if (answer.finding() instanceof Finding.Aborted aborted
          && aborted.cause() instanceof RuntimeException bug) {
        throw bug;
      }
    }
    // An export that has several names is safe only if it is under each.
    Optional<Answer> blamed =
        result.exports().stream()
            .filter(this::isToBlame)
            .min(Comparator.comparing(answer -> answer.finding().isSafe()));
    Finding finding = blamed.map(Answer::finding).orElse(result.finding());
    if (!finding.isSafe()) {
      return finding instanceof Finding.Open open && open.reason() != Outcome.Reason.NOT_TYPABLE
          ? open.reason() == Outcome.Reason.TIMEOUT
              ? Check.outOfTime()
              : new Check.Inconclusive("the solver gave up")
          : new Check.Held();
    }
    boolean warned = !result.notices().isEmpty() || !program.notices().isEmpty();
    return run.daring() && warned
        ? new Check.Held()
        : new Check.Broken(
            blamed.map(answer -> answer.signature().name()).orElse("the module")
                + " is called safe"
                + how
                + (run.daring() ? " with no warning" : ""),
            text);
  }
}
