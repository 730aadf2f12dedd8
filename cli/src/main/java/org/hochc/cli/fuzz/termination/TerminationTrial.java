package org.hochc.cli.fuzz.termination;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.hochc.api.Counterexample;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Integers;
import org.hochc.api.Options;
import org.hochc.api.Report;
import org.hochc.api.Termination;
import org.hochc.api.Verdict;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.PropertyTrial;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.cli.report.Words;

/**
 * Holds one kind of answer on termination against OCaml. The ranks that hochc prints are pasted
 * into the program, so neither its guards nor its interpreter have a part in the check.
 */
public record TerminationTrial(long seed, Setup setup, Termination.Kind tested)
    implements PropertyTrial {
  /** An answer takes several searches. */
  private static final int SEARCHES = 6;

  private static final int WRAPPING_PERIOD = 7;

  private boolean wraps() {
    return seed % WRAPPING_PERIOD == 0;
  }

  @Override
  public String text() {
    return LoopProgram.plain(seed) + (wraps() ? "(* with --integers ocaml *)\n" : "");
  }

  @Override
  public Check check() {
    Options options =
        Options.defaults()
            .withTermination(true)
            .withCertificates(false)
            .withCores(1)
            .withBackend(setup.backend())
            .withIntegers(wraps() ? Integers.OCAML : Integers.UNBOUNDED)
            .withTimeout(setup.timeout().multipliedBy(SEARCHES));
    Report report = Hochc.verify(Input.ofText("program.ml", text()), options);
    if (report.termination().isEmpty() || report.verdict() instanceof Verdict.Crashed) {
      return new Check.Broken("no answer: " + report.verdict(), text());
    }
    return against(report.termination().get());
  }

  /** The check of an answer. */
  Check against(Termination answer) {
    if (answer instanceof Termination.Terminates ends && tested == answer.kind()) {
      return underOcaml(
          ends.ranks(),
          "Watch.bounded := " + !wraps() + "; Watch.every_run main",
          "every run keeps its ranks");
    }
    if (answer instanceof Termination.Diverges run && tested == answer.kind()) {
      String start =
          "Watch.one_run %s %s (fun () -> %s)"
              .formatted(list(run.choices()), list(run.repeatedChoices()), run.call().orElse("()"));
      return underOcaml(List.of(), start, "the run goes on");
    }
    return answer instanceof Termination.Unknown unknown
        ? new Check.Inconclusive("termination is unknown: " + Words.of(unknown.reason()))
        : new Check.Vacuous();
  }

  private Check underOcaml(List<Termination.Rank> ranks, String start, String expected) {
    UnaryOperator<String> rankOf =
        name ->
            ranks.stream()
                .filter(rank -> rank.function().equals(name))
                .map(
                    rank ->
                        (rank.structural() && !rank.text().contains(",")
                                ? "Watch.one ("
                                : "Watch.tuple (")
                            + rank.text()
                            + ")")
                .findFirst()
                .orElse("[]");
    String program = watcher() + LoopProgram.watched(seed, rankOf) + "let () = " + start + "\n";
    return new Check.ForOcaml(
        program,
        output ->
            output.contains(expected)
                ? new Check.Held()
                : new Check.Broken(
                    "OCaml printed: " + output.strip(), text(), Map.of("watched.ml", program)));
  }

  private static String list(List<Counterexample.Choice> choices) {
    return choices.stream()
        .map(
            choice ->
                choice.kind() == Counterexample.Kind.BOOL
                    ? "Bool.to_int " + choice.text()
                    : choice.text())
        .collect(Collectors.joining("; ", "[", "]"));
  }

  private static String watcher() {
    try (InputStream stream =
        Objects.requireNonNull(TerminationTrial.class.getResourceAsStream("watch.ml"))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
