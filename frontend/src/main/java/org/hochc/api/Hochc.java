package org.hochc.api;

import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.hochc.core.backend.Deadline;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.portfolio.Attempt;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.present.notation.Printer;
import org.hochc.core.present.smtlib.HornScript;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.search.driver.Verifier;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;

/**
 * The way in for Java programs. Any number of threads may call these methods at once.
 *
 * <p>Each call works on a thread of its own with a large stack, and returns within a second of its
 * time-out whatever that work does. Bad input, running out of memory or stack, and bugs all come
 * back as verdicts, not as exceptions. Interrupting the calling thread cancels the work.
 */
public final class Hochc {
  private Hochc() {}

  /** Proves an OCaml program safe, or finds a run that fails. */
  public static Report verify(Input program, Options options) {
    return check(Language.OCAML, program, options);
  }

  /** Finds a model of higher-order Horn clauses, or a derivation of their goal. */
  public static Report solve(Input clauses, Options options) {
    return check(Language.CLAUSES, clauses, options);
  }

  /** {@link #verify} or {@link #solve}, as the language asks. */
  public static Report check(Language language, Input input, Options options) {
    long start = System.nanoTime();
    try {
      return report(language, input, options, start);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      // The work has threads of its own, but putting the report together may fail too.
      return new Report(input.name(), Supervisor.verdictFor(e), since(start), List.of(), List.of());
    }
  }

  private static Report report(Language language, Input input, Options options, long start) {
    Queue<Attempt> attempts = new ConcurrentLinkedQueue<>();
    if (language == Language.OCAML) {
      ProgramCheck check = new ProgramCheck(input, options);
      Verdict verdict = check.run(attempts::add);
      return check.report(verdict, since(start), List.copyOf(attempts));
    }
    Queue<Warning> warnings = new ConcurrentLinkedQueue<>();
    Verdict verdict =
        Supervisor.run(
            options.timeout(),
            deadline ->
                ClauseCheck.run(
                    input.read(), options, options.search(attempts::add), warnings::add, deadline),
            Function.identity());
    return new Report(
        input.name(),
        verdict,
        since(start),
        List.of(),
        List.copyOf(attempts),
        List.of(),
        List.copyOf(warnings),
        List.of(),
        List.of());
  }

  /** One stage of an input as text, in a form that reads back. */
  public static String emit(Language language, Input input, Stage stage, Options options)
      throws NoResultException {
    return translate(
        language,
        input,
        options,
        (program, deadline) ->
            switch (stage) {
              case CLAUSES -> Printer.clauses(program);
              case PROGRAM -> Printer.program(program);
              case HORN ->
                  Printer.horn(Portfolio.firstOrder(program, options.strategy(), deadline));
              case SMT2 ->
                  new HornScript(Portfolio.firstOrder(program, options.strategy(), deadline))
                      .text();
            });
  }

  /**
   * The first-order clauses of an input, for those who drive a solver themselves. If they have a
   * model, the input is safe or solvable; if they have none, nothing follows.
   */
  public static HornSystem firstOrder(Language language, Input input, Options options)
      throws NoResultException {
    return translate(
        language,
        input,
        options,
        (program, deadline) -> Portfolio.firstOrder(program, options.strategy(), deadline));
  }

  private static <T> T translate(
      Language language, Input input, Options options, BiFunction<LogicProgram, Deadline, T> step)
      throws NoResultException {
    long start = System.nanoTime();
    Translation<T> translation =
        Supervisor.<Translation<T>>run(
            options.timeout(),
            deadline -> {
              Source source = input.read();
              LogicProgram program =
                  language == Language.OCAML
                      ? Verifier.clauses(Compiler.compile(source, options.request(input)), deadline)
                      : Dialect.of(source).read(source);
              T result = step.apply(program, deadline);
              return () -> result;
            },
            verdict ->
                () -> {
                  throw new NoResultException(
                      new Report(input.name(), verdict, since(start), List.of(), List.of()));
                });
    return translation.result();
  }

  private static Duration since(long startNanos) {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }

  /** The result of work on another thread, or why there is none. */
  private interface Translation<T> {
    T result() throws NoResultException;
  }
}
