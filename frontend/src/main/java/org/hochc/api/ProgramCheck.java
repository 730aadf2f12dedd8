package org.hochc.api;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Deadline;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.source.Source;
import org.hochc.frontend.refute.Counterexample.Choice;
import org.hochc.frontend.verify.Verdict.Safe;
import org.hochc.frontend.verify.Verdict.Typed;
import org.hochc.frontend.verify.Verdict.Unknown;
import org.hochc.frontend.verify.Verdict.Unsafe;
import org.hochc.frontend.verify.Verifier;
import org.hochc.frontend.verify.VerifyOptions;
import org.hochc.frontend.verify.VerifyOptions.Flag;

/** Verifies a program, and puts the answer in the terms of the API. */
final class ProgramCheck {
  private ProgramCheck() {}

  static Finding run(Source source, Options options, SearchOptions search, Deadline deadline) {
    Set<Flag> flags = EnumSet.of(Flag.EACH_ASSERTION);
    if (options.certificates()) {
      flags.add(Flag.CERTIFICATE);
    }
    var answer =
        Verifier.verify(source, new VerifyOptions(options.entry(), search, flags), deadline);
    if (answer instanceof Safe safe) {
      return new Finding(
          new Verdict.Safe(
              safe.evidence() instanceof Typed typed
                  ? Verdicts.typed(safe.types(), Optional.of(typed.certificate()), options)
                  : new Proof(Proof.Method.ALL_RUNS, safe.types(), Optional.empty())));
    }
    if (answer instanceof Unsafe unsafe) {
      return new Finding(
          new Verdict.Unsafe(counterexample(unsafe)), assertions(unsafe.assertions()));
    }
    if (answer instanceof Unknown unknown) {
      return new Finding(
          new Verdict.Unknown(Verdicts.reason(unknown.kind()), unknown.reason(), unknown.advice()),
          assertions(unknown.assertions()));
    }
    throw new AssertionError(answer);
  }

  private static Counterexample counterexample(Unsafe unsafe) {
    var run = unsafe.counterexample();
    return new Counterexample(
        run.call(),
        run.choices().stream().map(ProgramCheck::choice).toList(),
        run.exception(),
        run.exceptionValue(),
        Place.of(run.span()),
        run.trace().stream()
            .map(
                call ->
                    new Counterexample.Call(
                        call.text(), Place.of(call.span()), call.omittedBefore()))
            .toList(),
        run.witness());
  }

  private static Counterexample.Choice choice(Choice choice) {
    Counterexample.Kind other =
        choice instanceof Choice.Bool ? Counterexample.Kind.BOOL : Counterexample.Kind.OTHER;
    return new Counterexample.Choice(
        choice instanceof Choice.Int ? Counterexample.Kind.INT : other, choice.text());
  }

  private static List<Assertion> assertions(
      List<org.hochc.frontend.verify.Verdict.Assertion> statuses) {
    return statuses.stream()
        .map(
            each ->
                new Assertion(
                    Place.of(each.span()), Assertion.Status.valueOf(each.status().name())))
        .toList();
  }
}
