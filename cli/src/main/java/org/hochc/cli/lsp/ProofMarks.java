package org.hochc.cli.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.hochc.api.FunctionReport;
import org.hochc.api.Report;
import org.hochc.api.Termination;
import org.hochc.api.Verdict;
import org.hochc.cli.report.Words;

/**
 * The quiet mark on each function that is proved, and on each rank, as a code lens or as an inlay
 * hint.
 */
final class ProofMarks {
  private static final String SAFE = "✓ safe";

  /** The range is the first line of the definition. */
  private record Mark(Range line, String text) {}

  private ProofMarks() {}

  /** A lens needs a command to have a title. One with no name does nothing. */
  static List<CodeLens> lenses(DocumentCheck check) {
    return marks(check).stream()
        .map(mark -> new CodeLens(mark.line(), new Command(mark.text(), ""), null))
        .toList();
  }

  static List<InlayHint> hints(DocumentCheck check, Range visible) {
    List<InlayHint> hints = new ArrayList<>();
    for (Mark mark : marks(check)) {
      Position end = mark.line().getEnd();
      if (visible.getStart().getLine() <= end.getLine()
          && end.getLine() <= visible.getEnd().getLine()) {
        InlayHint hint = new InlayHint(end, Either.forLeft(mark.text()));
        hint.setPaddingLeft(true);
        hints.add(hint);
      }
    }
    return hints;
  }

  private static List<Mark> marks(DocumentCheck check) {
    Document document = check.document();
    List<Mark> marks = new ArrayList<>();
    for (FunctionReport function : check.functions()) {
      text(function, check.report())
          .ifPresent(
              text ->
                  marks.add(new Mark(document.line(function.place().start().line() - 1), text)));
    }
    for (Termination.Rank rank : ranks(check)) {
      marks.add(new Mark(document.line(rank.place().start().line() - 1), "✓ " + Words.rank(rank)));
    }
    return marks;
  }

  /** The ranks in the document that some proof of termination rests on. */
  private static List<Termination.Rank> ranks(DocumentCheck check) {
    return Stream.concat(
            check.report().flatMap(Report::termination).stream(),
            check.functions().stream().flatMap(function -> function.termination().stream()))
        .flatMap(
            answer ->
                answer instanceof Termination.Terminates ends
                    ? ends.ranks().stream()
                    : Stream.empty())
        .filter(rank -> rank.place().file().equals(check.document().name()))
        .distinct()
        .toList();
  }

  private static Optional<String> text(FunctionReport function, Optional<Report> report) {
    if (function.verdict().isPresent()) {
      return function
          .verdict()
          .filter(Verdict.Safe.class::isInstance)
          .map(safe -> SAFE + raises(function));
    }
    // A proof from main says of another function only that those calls of it do not fail.
    return report
        .filter(done -> done.verdict() instanceof Verdict.Safe)
        .filter(
            done ->
                done.entries().contains(function.name()) || function.specification().isPresent())
        .map(
            done -> done.entries().contains(function.name()) ? SAFE : SAFE + " where it is called");
  }

  private static String raises(FunctionReport function) {
    return function.raises().isEmpty()
        ? ""
        : function.raises().stream()
            .map(FunctionReport.Raise::exception)
            .collect(Collectors.joining(", ", "; may raise ", ""));
  }
}
