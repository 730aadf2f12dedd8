package org.hochc.cli.lsp;

import com.google.gson.JsonObject;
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
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ConfigurationItem;
import org.eclipse.lsp4j.ConfigurationParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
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
  private final Abilities abilities;

  /** By the document whose check found them, and then by the file that they are in. */
  private final Map<String, Map<String, List<Diagnostic>>> shown = new LinkedHashMap<>();

  /** One file has many URIs, and an editor may know only the one that it sent. */
  private final Map<String, String> urisByName = new HashMap<>();

  Editor(LanguageClient client, Abilities abilities) {
    this.client = client;
    this.abilities = abilities;
  }

  Abilities abilities() {
    return abilities;
  }

  /** Asks the editor to fetch the marks of proved functions again. */
  @SuppressWarnings("FutureReturnValueIgnored") // If it refuses, it fetches them in its own time.
  void refreshMarks() {
    if (abilities.refreshesCodeLenses()) {
      client.refreshCodeLenses();
    }
    if (abilities.refreshesInlayHints() && !abilities.showsCodeLenses()) {
      client.refreshInlayHints();
    }
  }

  /** Asks to hear of changes on disk to the files that a check may read. */
  @SuppressWarnings("FutureReturnValueIgnored") // If it refuses, each save still notices them.
  void watchFiles() {
    if (abilities.watchesFiles()) {
      List<FileSystemWatcher> watchers =
          Stream.of("**/*.ml", "**/*.mli", "**/dune", "**/dune-project")
              .map(glob -> new FileSystemWatcher(Either.forLeft(glob)))
              .toList();
      client.registerCapability(
          new RegistrationParams(
              List.of(
                  new Registration(
                      "sources",
                      "workspace/didChangeWatchedFiles",
                      new DidChangeWatchedFilesRegistrationOptions(watchers)))));
    }
  }

  /** Asks for the settings, if the editor is one that gives them when asked. */
  @SuppressWarnings("FutureReturnValueIgnored") // If it refuses, the settings stay as they are.
  void askForSettings(Consumer<JsonObject> use) {
    if (abilities.givesSettings()) {
      ConfigurationItem section = new ConfigurationItem();
      section.setSection(Settings.SECTION);
      client
          .configuration(new ConfigurationParams(List.of(section)))
          .thenAccept(
              sections -> {
                if (!sections.isEmpty() && sections.get(0) instanceof JsonObject sent) {
                  use.accept(sent);
                }
              });
    }
  }

  void warn(String message) {
    client.showMessage(new MessageParams(MessageType.Warning, message));
  }

  synchronized void opened(Document document) {
    urisByName.put(document.name(), document.uri());
  }

  synchronized void closed(Document document) {
    clear(document);
    shown.remove(document.uri());
    urisByName.remove(document.name());
  }

  /** Takes down what was shown of a document. One that was never checked is left alone. */
  synchronized void clear(Document document) {
    if (shown.containsKey(document.uri())) {
      show(document, List.of());
    }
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
    warn(document.name() + " was not checked, because of a bug of hochc: " + crashed.message());
  }

  /** Shows that a document is being checked, until that is over. */
  @SuppressWarnings("FutureReturnValueIgnored") // If the editor refuses, nothing is shown.
  void showProgress(Document document, CompletableFuture<?> over) {
    if (abilities.showsProgress()) {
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
            .orElse(document.line(0)));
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
    return document.line(goal.find() ? document.position(goal.start()).getLine() : 0);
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
