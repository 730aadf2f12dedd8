package org.hochc.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.portfolio.Attempt;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.source.Diagnostic;
import org.hochc.core.source.Source;
import org.hochc.frontend.ir.Notice;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.lower.Compiler;
import org.hochc.frontend.syntax.Gap;
import org.hochc.frontend.verify.Finding;
import org.hochc.frontend.verify.Verification;
import org.hochc.frontend.verify.Verifier;
import org.hochc.frontend.verify.VerifyOptions;
import org.hochc.frontend.verify.VerifyOptions.Flag;

/** The check of one program. It keeps what it has found so far, in case it is cut short. */
final class ProgramCheck {
  private final Input input;
  private final Options options;
  private final Set<Path> files = new ConcurrentSkipListSet<>();
  private volatile List<Source> sources = List.of();
  private volatile List<String> entries = List.of();
  private volatile List<Warning> warnings = List.of();
  private volatile List<Assertion> assertions = List.of();

  ProgramCheck(Input input, Options options) {
    this.input = input;
    this.options = options;
    input.file().ifPresent(files::add);
  }

  Verdict run(SearchOptions search, Deadline deadline) {
    Source source = input.read();
    Program program;
    try {
      program = Compiler.compile(source, options.request(input), files::add);
    } catch (Gap gap) {
      return needs(gap.diagnostic());
    }
    sources =
        Stream.concat(
                Stream.of(source),
                program.script().parts().stream().map(part -> part.span().source()))
            .distinct()
            .toList();
    entries =
        Stream.concat(
                program.entries().stream(),
                program.specifications().stream().map(Program.Specification::subject))
            .map(Program.Entry::text)
            .distinct()
            .toList();
    warnings = program.notices().stream().map(Verdicts::warning).toList();
    Set<Flag> flags = EnumSet.of(Flag.EACH_ASSERTION);
    if (options.certificates()) {
      flags.add(Flag.CERTIFICATE);
    }
    Verification found = Verifier.verify(program, new VerifyOptions(search, flags), deadline);
    assertions =
        found.assertions().entrySet().stream()
            .map(each -> new Assertion(Place.of(each.getKey()), status(each.getValue())))
            .toList();
    return verdict(found.finding(), found.types());
  }

  /** The verdict on a valid program whose runs need something that hochc lacks. */
  private Verdict needs(Diagnostic lacking) {
    warnings =
        List.of(
            Verdicts.warning(new Notice(Notice.Kind.SET_ASIDE, lacking.span(), lacking.message())));
    return new Verdict.Unknown(
        Verdict.Reason.NOT_SUPPORTED,
        lacking.message(),
        "Keep it out of the top level and of what the entry calls, and the rest is checked.",
        Optional.of(Place.of(lacking.span())));
  }

  /** The verdict when the work did not come back with one. */
  Verdict cutShort(Verdict why) {
    return why;
  }

  Report report(Verdict verdict, Duration time, List<Attempt> attempts) {
    return new Report(
        input.name(),
        verdict,
        time,
        assertions,
        attempts,
        entries,
        warnings,
        List.of(),
        List.copyOf(files));
  }

  private Verdict verdict(Finding finding, Map<String, String> types) {
    return switch (finding.kind()) {
      case PROVED -> {
        Finding.Proved proved = (Finding.Proved) finding;
        yield new Verdict.Safe(
            Proof.ofModel(types, sources, proved.view(), proved.certificate(), options));
      }
      case EXHAUSTED -> new Verdict.Safe(Proof.ofAllRuns(types, sources, options));
      case FAILED -> new Verdict.Unsafe(Counterexample.of(((Finding.Failed) finding).run()));
      case OPEN -> {
        Finding.Open open = (Finding.Open) finding;
        yield new Verdict.Unknown(
            Verdicts.reason(open.reason()),
            open.explanation(),
            open.advice(),
            open.place().map(Place::of));
      }
    };
  }

  private static Assertion.Status status(Finding finding) {
    return switch (finding.kind()) {
      case PROVED, EXHAUSTED -> Assertion.Status.PROVED;
      case FAILED -> Assertion.Status.FAILS;
      case OPEN -> Assertion.Status.UNKNOWN;
    };
  }
}
