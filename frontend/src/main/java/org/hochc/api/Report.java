package org.hochc.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.hochc.core.portfolio.Attempt;

/**
 * All that a check of one input found.
 *
 * @param time from reading the input to the checked verdict
 * @param assertions the status of each assertion, in source order; empty for a safe program all of
 *     whose assertions are reached
 * @param attempts the searches of the portfolio, in the order in which they ended
 * @param entries the values that were called, with the subjects of specifications; empty if only
 *     the top level ran
 * @param functions each export if the exports were checked, and otherwise each top-level function
 * @param files the other files that the check read or looked for
 * @param termination whether every run ends, if that was asked of a program that could be read
 */
public record Report(
    String file,
    Verdict verdict,
    Duration time,
    List<Assertion> assertions,
    List<Attempt> attempts,
    List<String> entries,
    List<Warning> warnings,
    List<FunctionReport> functions,
    List<Path> files,
    Optional<Termination> termination) {
  public Report {
    assertions = List.copyOf(assertions);
    attempts = List.copyOf(attempts);
    entries = List.copyOf(entries);
    warnings = List.copyOf(warnings);
    functions = List.copyOf(functions);
    files = List.copyOf(files);
  }

  /** A report with no entries, warnings, functions or other files. */
  public Report(
      String file,
      Verdict verdict,
      Duration time,
      List<Assertion> assertions,
      List<Attempt> attempts) {
    this(file, verdict, time, assertions, attempts, List.of(), List.of(), List.of(), List.of());
  }

  /** A report that says nothing of termination. */
  public Report(
      String file,
      Verdict verdict,
      Duration time,
      List<Assertion> assertions,
      List<Attempt> attempts,
      List<String> entries,
      List<Warning> warnings,
      List<FunctionReport> functions,
      List<Path> files) {
    this(
        file,
        verdict,
        time,
        assertions,
        attempts,
        entries,
        warnings,
        functions,
        files,
        Optional.empty());
  }
}
