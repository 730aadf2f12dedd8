package org.hochc.cli.lsp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.hochc.api.FunctionReport;
import org.hochc.api.Verdict;
import org.hochc.cli.report.Problem;
import org.hochc.cli.report.Words;

/** What is known of the function or relation whose name is under the cursor. */
final class Hovers {
  /** A name with its modules, or an operator. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?:\\p{Lu}[\\w']*+\\.)*+[\\p{L}_][\\p{L}\\w']*+|[-!$%&*+/<=>?@^|~][-!$%&*+./:<=>?@^|~]*+");

  private Hovers() {}

  static Optional<Hover> at(DocumentCheck check, Position position, boolean plain) {
    Document document = check.document();
    int offset = document.offset(position);
    return NAME.matcher(document.text())
        .region(document.offset(new Position(position.getLine(), 0)), document.text().length())
        .results()
        .takeWhile(name -> name.start() <= offset)
        .filter(name -> offset <= name.end())
        .reduce((before, under) -> under)
        .flatMap(
            name ->
                describe(check, name)
                    .map(
                        text ->
                            new Hover(
                                plain
                                    ? new MarkupContent(MarkupKind.PLAINTEXT, text)
                                    : markdown(text),
                                new Range(
                                    document.position(name.start()),
                                    document.position(name.end())))));
  }

  private static Optional<String> describe(DocumentCheck check, MatchResult name) {
    if (check.verdict().orElse(null) instanceof Verdict.Solvable solvable) {
      return Optional.ofNullable(solvable.proof().types().get(name.group()))
          .map(type -> name.group() + " : " + type);
    }
    // Of the definitions that may have this name here, the nearest one before it is taken.
    Document document = check.document();
    return check.functions().stream()
        .filter(function -> isCalled(function, name.group()))
        .filter(
            function ->
                document.offset(Document.range(function.place()).getStart()) <= name.start())
        .max(Comparator.comparing(function -> function.place().start().line()))
        .filter(function -> function.type().isPresent() || function.verdict().isPresent())
        .map(Hovers::describe);
  }

  private static boolean isCalled(FunctionReport function, String name) {
    return ("." + function.name().replaceAll("[() ]", "")).endsWith("." + name);
  }

  private static String describe(FunctionReport function) {
    List<String> lines = new ArrayList<>();
    lines.add(function.name() + " : " + function.type().orElse(function.plainType()));
    function.raises().forEach(raise -> lines.add("(* " + Words.raise(raise) + " *)"));
    Problem.of(function).ifPresent(problem -> lines.add("(* " + problem.message() + " *)"));
    return String.join("\n", lines);
  }

  /** The text goes in a fence longer than any run of backquotes in it, so it stays text. */
  private static MarkupContent markdown(String text) {
    String fence = "```";
    while (text.contains(fence)) {
      fence += "`";
    }
    return new MarkupContent(MarkupKind.MARKDOWN, fence + "ocaml\n" + text + "\n" + fence);
  }
}
