package org.hochc.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.portfolio.Attempt;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.EmptyInput;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.present.advice.CommonMistakes;
import org.hochc.frontend.present.types.ShownType;
import org.hochc.frontend.present.warnings.Assumptions;
import org.hochc.frontend.present.warnings.OtherClaims;
import org.hochc.frontend.present.warnings.PolymorphicCells;
import org.hochc.frontend.search.driver.Answer;
import org.hochc.frontend.search.driver.Finding;
import org.hochc.frontend.search.driver.Progress;
import org.hochc.frontend.search.driver.Suggestion;
import org.hochc.frontend.search.driver.Verification;
import org.hochc.frontend.search.driver.Verifier;
import org.hochc.frontend.search.driver.VerifyOptions;
import org.hochc.frontend.search.driver.VerifyOptions.Flag;
import org.hochc.frontend.search.termination.NeverReturns;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;
import org.hochc.frontend.trusted.verdict.Safe;
import org.hochc.frontend.trusted.verdict.Unsafe;

/** The check of one program. It keeps what it has found so far, in case it is cut short. */
final class ProgramCheck {
  private final Input input;
  private final Options options;
  private final Map<Interface.Signature, FunctionReport> functions =
      Collections.synchronizedMap(new LinkedHashMap<>());
  private final Set<Path> files = new ConcurrentSkipListSet<>();
  private volatile List<Source> sources = List.of();
  private volatile List<String> entries = List.of();
  private volatile List<Notice> notices = List.of();
  private volatile List<Assertion> assertions = List.of();
  private volatile Optional<Verdict> settled = Optional.empty();
  private volatile Optional<TerminationCheck> termination = Optional.empty();

  ProgramCheck(Input input, Options options) {
    this.input = input;
    this.options = options;
    input.file().ifPresent(files::add);
  }

  /** Reads the program and then verifies it, since the time for that may depend on what is read. */
  Verdict run(Consumer<Attempt> log) {
    Deadline timeout = Deadline.after(options.timeout());
    return Supervisor.<Supplier<Verdict>>run(
            options.timeout(), deadline -> prepare(log, timeout), why -> () -> why)
        .get();
  }

  /** Reads the program, and gives the rest of the work. */
  private Supplier<Verdict> prepare(Consumer<Attempt> log, Deadline timeout) {
    Program program;
    try {
      program =
          Compiler.compile(
              read(),
              options.request(input),
              files::add,
              typed ->
                  Stream.concat(Assumptions.of(typed).stream(), PolymorphicCells.of(typed).stream())
                      .toList());
    } catch (BadInput bad) {
      Verdict refusal = refusal(bad);
      return () -> refusal;
    }
    Duration more = options.timeFor(begin(program));
    return () ->
        Supervisor.run(
            timeout.remaining().plus(more),
            deadline -> {
              try {
                Verdict verdict = check(program, options.search(log), deadline);
                settled = Optional.of(verdict);
                termination.ifPresent(check -> check.resume(deadline));
                return verdict;
              } catch (BadInput bad) {
                return refusal(bad);
              }
            },
            this::cutShort);
  }

  private Verdict refusal(BadInput bad) {
    return bad instanceof Gap
        ? needs(bad.diagnostic())
        : Verdicts.invalid(CommonMistakes.explain(bad.diagnostic(), input.name()));
  }

  /** An empty file is an empty module. An empty text or stream is more likely a mistake. */
  private Source read() {
    try {
      return input.read();
    } catch (EmptyInput empty) {
      return input.file().map(file -> empty.source()).orElseThrow(() -> empty);
    }
  }

  /** The verdict on a valid program whose runs need something that hochc lacks. */
  private Verdict needs(Diagnostic lacking) {
    notices = List.of(new Notice(Notice.Kind.SET_ASIDE, lacking.span(), lacking.message()));
    return new Verdict.Unknown(
        Verdict.Reason.NOT_SUPPORTED,
        lacking.message(),
        "check each function by itself with --all, or choose another with --entry",
        Optional.of(Place.of(lacking.span())));
  }

  /** Notes what is known before any search, and gives the number of exports. */
  private int begin(Program program) {
    sources =
        Stream.concat(
                Stream.of(program.source()),
                program.script().parts().stream().map(part -> part.span().source()))
            .distinct()
            .filter(source -> !program.exported().applications().containsKey(source))
            .toList();
    notices =
        Stream.of(
                program.notices(),
                OtherClaims.in(program.source()),
                input.file().map(OtherClaims::inInterfaceOf).orElse(List.of()))
            .flatMap(List::stream)
            .toList();
    entries = entriesOf(program);
    // Each export has its line even if the check is cut short.
    if (program.exported().checked()) {
      program
          .exported()
          .toBeChecked(program.specifications())
          .forEach(
              export ->
                  functions.put(
                      export.signature(),
                      function(program, List.of(Answer.pending(export.signature())))));
    }
    int count =
        functions.size() + (program.exported().checked() ? program.exported().omitted().size() : 0);
    options.listener().willCheck(count);
    return functions.size();
  }

  private Verdict check(Program program, SearchOptions search, Deadline deadline) {
    Set<Flag> flags = EnumSet.of(Flag.EACH_ASSERTION);
    if (options.certificates()) {
      flags.add(Flag.CERTIFICATE);
    }
    if (options.typeSpecifications()) {
      flags.add(Flag.TYPE_SPECIFICATIONS);
    }
    if (options.termination()) {
      termination =
          Optional.of(
              new TerminationCheck(
                  program,
                  options.request(input),
                  sources,
                  options,
                  new VerifyOptions(search, flags)));
    }
    // Termination has half of the time at first, and then whatever safety leaves.
    termination.ifPresent(
        check -> check.resume(deadline.within(deadline.remaining().dividedBy(2))));
    Verification found =
        Verifier.verify(
            program,
            new VerifyOptions(
                search,
                flags,
                progressOf(program),
                Optional.of(new Rereader(program.source(), input, options)),
                options.store()),
            deadline);
    notices = Stream.concat(notices.stream(), found.notices().stream()).distinct().toList();
    if (found.finding().isSafe()
        || found.exports().stream().anyMatch(answer -> answer.finding().isSafe())) {
      notices = Stream.concat(notices.stream(), NeverReturns.in(program).stream()).toList();
    }
    found
        .assertions()
        .ifPresent(
            known ->
                assertions = Conclusions.assertions(program, known.evidence(), known.unreached()));
    Map<String, String> types = found.types().byName();
    List<Finding> parts = new ArrayList<>(List.of(found.finding()));
    Map<Interface.Signature, FunctionReport> all = new LinkedHashMap<>();
    for (Answer answer : found.exports()) {

      types.put(answer.signature().name(), answer.type().orElse(answer.signature().type()));
      parts.add(answer.finding());
    }
    found.exports().stream()
        .collect(Collectors.groupingBy(Answer::signature, LinkedHashMap::new, Collectors.toList()))
        .forEach((signature, answers) -> all.put(signature, function(program, answers)));
    if (!program.exported().checked()) {
      program
          .definitions()
          .forEach(
              definition ->
                  all.put(definition.signature(), function(definition.signature(), found)));
    }
    synchronized (functions) {
      functions.clear();
      functions.putAll(all);
    }
    return Verdicts.of(
        found.finding(),
        Optional.empty(),
        () ->
            Conclusions.safe(program, evidenceOf(parts), Proof.of(types, sources, parts, options)),
        evidence -> Conclusions.unsafe(program, evidence));
  }

  private static List<Safe> evidenceOf(List<Finding> parts) {
    return parts.stream().flatMap(part -> part.safe().stream()).toList();
  }

  private Progress progressOf(Program program) {
    return new Progress() {
      @Override
      public void warned(List<Notice> early) {
        notices = Stream.concat(notices.stream(), early.stream()).toList();
      }

      @Override
      public void failed(Unsafe evidence) {
        settled = Optional.of(Conclusions.unsafe(program, evidence));
        options.listener().failed(Counterexample.of(evidence.run()));
      }

      @Override
      public void answered(List<Answer> answers) {
        FunctionReport function = function(program, answers);
        functions.put(answers.get(0).signature(), function);
        options.listener().answered(function);
      }
    };
  }

  /**
   * The verdict when the work did not come back with one. A failure or a proof that was found still
   * stands.
   */
  private Verdict cutShort(Verdict why) {
    return why instanceof Verdict.Unknown ? settled.orElse(why) : why;
  }

  Report report(Verdict verdict, Duration time, List<Attempt> attempts) {
    List<Warning> warnings =
        Stream.concat(notices.stream(), termination.stream().flatMap(TerminationCheck::assumptions))
            .distinct()
            .sorted(Comparator.comparingInt(notice -> notice.span().start()))
            .map(Verdicts::warning)
            .toList();
    synchronized (functions) {
      return new Report(
          input.name(),
          verdict,
          time,
          assertions,
          attempts,
          entries,
          warnings,
          functions.entrySet().stream()
              .map(
                  function ->
                      function
                          .getValue()
                          .with(
                              termination
                                  .filter(any -> function.getValue().verdict().isPresent())
                                  .map(check -> check.ofExport(function.getKey()))))
              .toList(),
          List.copyOf(files),
          termination
              .filter(any -> !(verdict instanceof Verdict.Invalid))
              .map(TerminationCheck::ofFile)
              .or(
                  () ->
                      options.termination()
                          ? TerminationCheck.notBegun(verdict)
                          : Optional.empty()));
    }
  }

  private static List<String> entriesOf(Program program) {
    if (program.exported().checked()) {
      return program.exported().toBeChecked(program.specifications()).stream()
          .map(export -> export.signature().name())
          .distinct()
          .toList();
    }
    return Stream.concat(
            program.entries().stream(),
            program.specifications().stream().map(Program.Specification::subject))
        .map(Program.Entry::text)
        .distinct()
        .toList();
  }

  private static FunctionReport function(Interface.Signature signature, Verification found) {
    Optional<Suggestion> offer = Optional.ofNullable(found.offers().get(signature));
    return new FunctionReport(
        signature.name(),
        Place.of(signature.span()),
        signature.type(),
        Optional.ofNullable(found.types().bySignature().get(signature)).map(ShownType::text),
        Optional.empty(),
        List.of(),
        offer.map(Suggestion::attribute),
        offer.map(Suggestion::after).map(Place::of));
  }

  /**
   * The report on an export, which has one answer for each type at which it is checked. Its
   * certificate is part of the file's.
   */
  private FunctionReport function(Program program, List<Answer> answers) {
    Answer answer = Answer.worst(answers);
    List<Finding> parts = answers.stream().map(Answer::finding).toList();
    Interface.Signature signature = answer.signature();
    Map<String, String> types = Map.of(signature.name(), answer.type().orElse(signature.type()));
    return new FunctionReport(
        signature.name(),
        Place.of(signature.span()),
        signature.type(),
        answer.type(),
        Optional.of(
            Verdicts.of(
                answer.finding(),
                Optional.of(signature.span()),
                () ->
                    Conclusions.safe(
                        program,
                        signature,
                        evidenceOf(parts),
                        Proof.of(types, sources, parts, options.withCertificates(false))),
                evidence -> Conclusions.unsafe(program, signature, evidence))),
        answer.raises().entrySet().stream()
            .map(
                raise ->
                    new FunctionReport.Raise(
                        raise.getKey(), raise.getValue().map(Counterexample::of)))
            .toList(),
        answer.offer().map(Suggestion::attribute),
        answer.offer().map(Suggestion::after).map(Place::of),
        Optional.empty(),
        program.exported().exports().stream()
            .anyMatch(
                export ->
                    export.signature().equals(signature)
                        && export.contract().listed().isPresent()));
  }
}
