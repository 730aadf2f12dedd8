package org.hochc.cli.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hochc.api.FunctionReport;
import org.hochc.api.Integers;
import org.hochc.api.Place;
import org.hochc.api.Report;
import org.hochc.api.Termination;
import org.hochc.api.Verdict;
import org.hochc.api.Warning;
import org.hochc.cli.report.ModuleCounts.Outcome;
import org.hochc.cli.report.Page.Ink;

/**
 * The text of {@code hochc check}, written when all modules are done: the failures, the unknowns by
 * cause, the warnings, and the counts. Bad input and bugs go to standard error at once.
 */
public final class ProjectReporter implements Reporter {
  private static final int NAMES_SHOWN = 5;
  private static final int CAUSES_SHOWN = 12;
  private static final int WARNINGS_SHOWN = 8;

  /** One fault in the code, which several functions may run into. */
  private record Fault(Place place, String exception) {}

  private record Cause(String why, Optional<String> advice) {}

  private final Terminal terminal;
  private final Style style;
  private final Page page;
  private final TextReporter errors;
  private final Map<Fault, List<Failure>> failures = new LinkedHashMap<>();
  private final Map<Cause, List<String>> unknowns = new LinkedHashMap<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<String, String> modules = new LinkedHashMap<>();
  private final ModuleCounts all = new ModuleCounts();

  public ProjectReporter(Terminal terminal, Style style) {
    this.terminal = terminal;
    this.style = style;
    this.page = new Page(terminal.colour(), style.verbose());
    this.errors = new TextReporter(terminal.errorsOnly(), style);
  }

  @Override
  public void report(Report report) {
    for (Warning warning : report.warnings()) {
      if (warning.kind().isNote()) {
        notes.add(warning.message());
      } else {
        warnings.add(warning);
      }
    }
    if (ExitStatus.ofModule(report, style.accepted(), false).compareTo(ExitStatus.BAD_INPUT) >= 0) {
      errors.report(report);
      modules.put(report.file(), "error");
      return;
    }
    ModuleCounts counts = new ModuleCounts();
    String remark = "";
    for (Failure failure : Failure.in(report)) {
      boolean accepted = style.accepted().test(failure);
      if (failure.diverges()) {
        counts.add(accepted ? Outcome.ACCEPTED_DIVERGENCE : Outcome.DIVERGES);
      } else if (failure.function().isPresent()) {
        counts.add(accepted ? Outcome.ACCEPTED : Outcome.UNSAFE);
      } else {
        remark =
            accepted ? "; the top level's failure is in the baseline" : "; the top level fails";
      }
      if (!accepted) {
        failures
            .computeIfAbsent(
                new Fault(failure.place(), failure.exception()), any -> new ArrayList<>())
            .add(failure);
      }
    }
    for (FunctionReport export : ExportReports.of(report)) {
      if (ExportReports.verdict(export) instanceof Verdict.Safe) {
        counts.add(Outcome.SAFE);
      } else if (unknown(
          ExportReports.verdict(export),
          name(report.file(), export.name()),
          Optional.of(export.place()))) {
        counts.add(Outcome.UNKNOWN);
      }
    }
    ExportReports.of(report)
        .forEach(
            export ->
                export
                    .termination()
                    .ifPresent(
                        answer -> count(answer, name(report.file(), export.name()), counts)));
    ExportReports.ownTermination(report)
        .filter(Termination.Unknown.class::isInstance)
        .ifPresent(answer -> count(answer, report.file(), counts));
    if (!ExportReports.explain(report)
        && unknown(report.verdict(), report.file(), Optional.empty())) {
      remark = "; the top level is unknown";
      if (counts.total() == 0) {
        modules.put(report.file(), "not checked");
        return;
      }
    }
    all.add(counts);
    modules.put(report.file(), counts.text() + remark);
  }

  /** A divergence has been counted among the failures. */
  private void count(Termination answer, String subject, ModuleCounts counts) {
    if (answer instanceof Termination.Unknown unknown) {
      counts.add(Outcome.MAY_DIVERGE);
      String why =
          switch (unknown.reason()) {
            case TIMEOUT -> "out of time";
            case NO_RANK -> "no rank was found";
            case RANK_REJECTED, INDIRECT_RECURSION, NOT_SUPPORTED -> unknown.explanation();
          };
      file(
          new Cause("termination: " + why, Optional.of(unknown.advice())),
          subject,
          unknown.place());
    } else if (answer instanceof Termination.Terminates) {
      counts.add(Outcome.TERMINATES);
    }
  }

  /** Files a verdict under its cause, and says so, if it is neither a proof nor a failure. */
  private boolean unknown(Verdict verdict, String subject, Optional<Place> definition) {
    if (verdict instanceof Verdict.Unknown unknown) {
      file(causeOf(unknown), subject, unknown.place().or(() -> definition));
    } else if (verdict instanceof Verdict.Invalid invalid) {
      file(new Cause(invalid.message(), Optional.empty()), subject, invalid.place());
    } else {
      return false;
    }
    return true;
  }

  private void file(Cause cause, String subject, Optional<Place> place) {
    unknowns
        .computeIfAbsent(cause, any -> new ArrayList<>())
        .add(subject + place.map(at -> " (" + line(at) + ")").orElse(""));
  }

  /**
   * The explanation of a failed search differs from function to function, and its advice seldom.
   */
  private static Cause causeOf(Verdict.Unknown unknown) {
    String why =
        switch (unknown.reason()) {
          case NOT_SUPPORTED -> unknown.explanation();
          case TIMEOUT -> "out of time";
          case NOT_TYPABLE, TYPES_REJECTED, SOLVER_GAVE_UP -> "no proof was found, and no failure";
          case OUT_OF_MEMORY -> "out of memory";
          case OUT_OF_STACK -> "out of stack";
        };
    return new Cause(why, Optional.of(unknown.advice()));
  }

  @Override
  public void finish(Tally tally) {
    failures.values().stream()
        .sorted(Comparator.comparing(group -> group.get(0).severity()))
        .forEach(this::failure);
    unknowns();
    warnings();
    int width = modules.keySet().stream().mapToInt(String::length).max().orElse(0);
    modules.forEach(
        (file, counts) -> page.line(file + " ".repeat(width - file.length() + 2) + counts));
    page.line(
        Ink.of(tally.status()),
        Words.count(all.total(), "function")
            + " in "
            + Words.count(modules.size(), "module")
            + (all.total() == 0 ? "" : ": " + all.text())
            + (warnings.isEmpty() ? "" : "; " + Words.count(warnings.size(), "warning"))
            + tally.elapsed());
    notes.forEach(note -> page.line(Ink.FAINT, note));
    if (style.integers() == Integers.UNBOUNDED) {
      page.line(Ink.FAINT, TextReporter.UNBOUNDED);
    }
    page.writeTo(terminal.out());
  }

  /** The function in whose own file the fault is comes first, and the others are only named. */
  private void failure(List<Failure> group) {
    Failure first =
        group.stream()
            .filter(each -> each.file().equals(each.place().file()))
            .findFirst()
            .orElse(group.get(0));
    if (first.severity() == Failure.Severity.PASSED_ON) {
      page.line(Ink.BOLD, Excerpt.heading(first.place()));
    } else {
      page.excerpt(first.place(), Ink.RED);
    }
    page.paragraph("Error: ", name(first) + " " + first.whatItDoes());
    first
        .call()
        .ifPresent(
            call ->
                page.paragraph(first.diverges() ? "  endless call: " : "  failing call: ", call));
    first.choices().ifPresent(made -> page.line("  free choices: " + made));
    first.precondition().ifPresent(text -> page.paragraph("  safe with: ", text));
    first.pastePlace().ifPresent(place -> page.line("  paste at: " + first.file() + ", " + place));
    List<String> others =
        group.stream().filter(each -> !each.equals(first)).map(ProjectReporter::name).toList();
    if (!others.isEmpty()) {
      page.line("  so can: " + some(others));
    }
    page.line("");
  }

  private void unknowns() {
    List<Map.Entry<Cause, List<String>>> causes = new ArrayList<>(unknowns.entrySet());
    causes.sort(Comparator.comparing(cause -> -cause.getValue().size()));
    page.first(
        causes,
        CAUSES_SHOWN,
        "",
        "cause",
        cause -> {
          page.add(Ink.YELLOW, cause.getValue().size() + " unknown")
              .paragraph(": ", cause.getKey().why());
          page.line("  " + some(cause.getValue()));
          cause.getKey().advice().ifPresent(advice -> page.paragraph("  try: ", advice));
        });
    if (!causes.isEmpty()) {
      page.line("");
    }
  }

  /** A warning that many modules share is given once, at the first of its places. */
  private void warnings() {
    Map<String, List<Warning>> byMessage =
        warnings.stream()
            .collect(
                Collectors.groupingBy(Warning::message, LinkedHashMap::new, Collectors.toList()));
    Map<Warning.Kind, Long> counts =
        warnings.stream().collect(Collectors.groupingBy(Warning::kind, Collectors.counting()));
    List<List<Warning>> rest =
        page.some(
            List.copyOf(byMessage.values()),
            WARNINGS_SHOWN,
            Comparator.comparing(same -> counts.getOrDefault(same.get(0).kind(), 0L)),
            same -> {
              Warning first = same.get(0);
              page.add(
                      line(first.place())
                          + (same.size() == 1 ? "" : " and " + (same.size() - 1) + " more")
                          + ": ")
                  .add(Ink.YELLOW, "warning [" + Words.of(first.kind()) + "]")
                  .paragraph(": ", first.message());
            });
    if (!rest.isEmpty()) {
      page.leftOut(
          "",
          Words.more(
              rest.stream().flatMap(List::stream).map(each -> Words.of(each.kind())).toList()));
    }
    if (!warnings.isEmpty()) {
      page.line("");
    }
  }

  private String some(List<String> names) {
    return Words.some(names, style.verbose() ? names.size() : NAMES_SHOWN);
  }

  private static String name(Failure failure) {
    return failure
        .function()
        .map(function -> name(failure.file(), function))
        .orElse("the top level of " + failure.file());
  }

  /** A function as other modules call it. */
  private static String name(String file, String function) {
    String stem = file.substring(file.lastIndexOf('/') + 1).replaceFirst("\\..*", "");
    return stem.isEmpty()
        ? function
        : Character.toUpperCase(stem.charAt(0)) + stem.substring(1) + "." + function;
  }

  private static String line(Place place) {
    return place.file() + ":" + place.start().line();
  }
}
