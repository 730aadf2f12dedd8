package org.hochc.cli.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.hochc.api.Counterexample;
import org.hochc.api.Language;
import org.hochc.api.Place;
import org.hochc.api.Verdict;
import org.hochc.cli.report.Problem;
import org.hochc.cli.report.Rule;
import org.hochc.cli.report.Words;

/**
 * What the editor is showing. The check of one document may find problems in other files, so each
 * file gets what all checks found in it.
 */
final class Editor {
  private static final Pattern GOAL = Pattern.compile("^[ \\t]*(goal\\b|%HES)", Pattern.MULTILINE);

  private final LanguageClient client;
  private final boolean showsProgress;

  /** By the document whose check found them, and then by the file that they are in. */
  private final Map<String, Map<String, List<Diagnostic>>> shown = new LinkedHashMap<>();

  /** One file has many URIs, and an editor may know only the one that it sent. */
  private final Map<String, String> urisByName = new HashMap<>();

  Editor(LanguageClient client, boolean showsProgress) {
    this.client = client;
    this.showsProgress = showsProgress;
  }

  synchronized void opened(Document document) {
    urisByName.put(document.name(), document.uri());
  }

  synchronized void closed(Document document) {
    show(document, List.of());
    shown.remove(document.uri());
    urisByName.remove(document.name());
  }

  synchronized boolean showsAnyOf(Document document) {
    return !shown.getOrDefault(document.uri(), Map.of()).isEmpty();
  }

  /** Replaces all that the check of this document found before. */
  synchronized void show(Document document, List<Problem> problems) {
    Map<String, List<Diagnostic>> found = new HashMap<>();
    for (Problem problem : problems) {
      String uri = uri(problem.place());
      found.computeIfAbsent(uri, any -> new ArrayList<>()).add(diagnostic(document, problem));
      if (!uri.equals(document.uri()) && problem.rule().isError()) {
        found
            .computeIfAbsent(document.uri(), any -> new ArrayList<>())
            .add(pointer(document, problem));
      }
    }
    Set<String> changed =
        new LinkedHashSet<>(shown.getOrDefault(document.uri(), Map.of()).keySet());
    changed.addAll(found.keySet());
    // An editor that waits for this document's answer then has those of the other files too.
    changed.remove(document.uri());
    changed.add(document.uri());
    shown.put(document.uri(), found);
    for (String uri : changed) {
      List<Diagnostic> all =
          shown.values().stream()
              .flatMap(each -> each.getOrDefault(uri, List.of()).stream())
              .distinct()
              .toList();
      client.publishDiagnostics(
          new PublishDiagnosticsParams(
              uri, all, uri.equals(document.uri()) ? document.version() : null));
    }
  }

  void showBug(Document document, Verdict.Crashed crashed) {
    client.logMessage(new MessageParams(MessageType.Error, crashed.stackTrace()));
    client.showMessage(
        new MessageParams(
            MessageType.Warning,
            document.name() + " was not checked, because of a bug of hochc: " + crashed.message()));
  }

  /** Shows that a document is being checked, until that is over. */
  @SuppressWarnings("FutureReturnValueIgnored") // If the editor refuses, nothing is shown.
  void showProgress(Document document, CompletableFuture<?> over) {
    if (showsProgress) {
      Either<String, Integer> token = Either.forLeft(UUID.randomUUID().toString());
      WorkDoneProgressBegin begin = new WorkDoneProgressBegin();
      begin.setTitle("Checking");
      begin.setMessage(
          document.path().map(Path::getFileName).map(Path::toString).orElse(document.uri()));
      client
          .createProgress(new WorkDoneProgressCreateParams(token))
          .thenRun(() -> progress(token, begin))
          .runAfterBoth(over, () -> progress(token, new WorkDoneProgressEnd()));
    }
  }

  private void progress(Either<String, Integer> token, WorkDoneProgressNotification step) {
    client.notifyProgress(new ProgressParams(token, Either.forLeft(step)));
  }

  private Diagnostic diagnostic(Document document, Problem problem) {
    // The faults of OCaml source are for OCaml's own server to raise the alarm over.
    boolean aside =
        problem.rule() == Rule.BAD_INPUT && document.language().equals(Optional.of(Language.OCAML));
    DiagnosticSeverity severity =
        problem.rule().isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
    Diagnostic diagnostic =
        new Diagnostic(
            problem.hasNoPlace() ? wholeOf(document, problem) : Document.range(problem.place()),
            (aside ? "Not checked: " : "") + problem.message(),
            aside ? DiagnosticSeverity.Information : severity,
            "hochc",
            Words.of(problem.rule()));
    diagnostic.setRelatedInformation(
        problem.calls().stream().map(call -> related(call.place(), call.text())).toList());
    return diagnostic;
  }

  /** Marks the last call in a document that leads to an error in another file. */
  private Diagnostic pointer(Document document, Problem problem) {
    Diagnostic pointer = diagnostic(document, problem);
    pointer.setRange(
        problem.calls().stream()
            .map(Counterexample.Call::place)
            .filter(place -> place.file().equals(document.name()))
            .reduce((outer, inner) -> inner)
            .map(Document::range)
            .orElse(line(document, 0)));
    pointer.setRelatedInformation(List.of(related(problem.place(), problem.message())));
    pointer.setMessage(
        pointer.getMessage()
            + " ("
            + problem.place().file()
            + ", line "
            + problem.place().start().line()
            + ")");
    return pointer;
  }

  private DiagnosticRelatedInformation related(Place place, String message) {
    return new DiagnosticRelatedInformation(
        new Location(uri(place), Document.range(place)), message);
  }

  /** The verdict on clauses goes at their goal, and any other on the first line. */
  private static Range wholeOf(Document document, Problem problem) {
    if (!problem.place().file().equals(document.name())) {
      return Document.range(problem.place());
    }
    Matcher goal = GOAL.matcher(document.text());
    return line(document, goal.find() ? document.position(goal.start()).getLine() : 0);
  }

  private static Range line(Document document, int line) {
    return new Range(
        new Position(line, 0),
        document.position(document.offset(new Position(line, Integer.MAX_VALUE))));
  }

  private String uri(Place place) {
    String known = urisByName.get(place.file());
    if (known != null) {
      return known;
    }
    Path file = Path.of(place.file()).toAbsolutePath().normalize();
    return urisByName.getOrDefault(file.toString(), file.toUri().toString());
  }
}
