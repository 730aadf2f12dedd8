package org.hochc.cli.lsp;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.hochc.api.Counterexample;
import org.hochc.api.FunctionReport;
import org.hochc.api.Hochc;
import org.hochc.api.Language;
import org.hochc.api.Listener;
import org.hochc.api.Options;
import org.hochc.api.Report;
import org.hochc.api.Verdict;
import org.hochc.cli.report.Problem;

/** The check of one version of a document. It tells the editor what it finds, until it is over. */
final class DocumentCheck implements Listener {
  /** How long a question about the text waits for the answer, before it takes what there is. */
  private static final long PATIENCE_MILLIS = 3000;

  /** A check that takes longer says so, and takes down what was found in the older text. */
  private static final long SLOW_MILLIS = 1000;

  private final Document document;
  private final Language language;
  private final Editor editor;
  private final CompletableFuture<DocumentCheck> over = new CompletableFuture<>();
  private final Map<String, FunctionReport> functions = new LinkedHashMap<>();
  private Optional<Counterexample> failure = Optional.empty();
  private Optional<Report> report = Optional.empty();
  private boolean slow;

  DocumentCheck(Document document, Language language, Editor editor) {
    this.document = document;
    this.language = language;
    this.editor = editor;
  }

  /** Runs it. If the thread is interrupted it is not over, and may be run again. */
  void run(Options options) {
    CompletableFuture.delayedExecutor(SLOW_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
        .execute(this::isSlow);
    try {
      Report made = Hochc.check(language, document.input(), options.withListener(this));
      if (!Thread.currentThread().isInterrupted()) {
        finish(made);
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      // Every check runs on this thread, so it must outlive a fault in showing one.
      abandon();
      editor.warn(document.name() + " was not checked, because of a bug of hochc: " + e);
    }
  }

  /** Ends it with no more said, since its text is stale. */
  synchronized void abandon() {
    over.complete(this);
  }

  boolean isOver() {
    return over.isDone();
  }

  /** This check when it is over, or as it is when a person would tire of waiting. */
  CompletableFuture<DocumentCheck> soon() {
    return over.copy().completeOnTimeout(this, PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
  }

  Document document() {
    return document;
  }

  /** What is known so far of the functions that the document itself defines. */
  synchronized List<FunctionReport> functions() {
    return report.map(Report::functions).orElseGet(() -> List.copyOf(functions.values())).stream()
        .filter(function -> function.place().file().equals(document.name()))
        .toList();
  }

  synchronized Optional<Report> report() {
    return report;
  }

  synchronized Optional<Verdict> verdict() {
    return report.map(Report::verdict);
  }

  /** Whether its answer may depend on a file. Until it has one, any file may matter. */
  synchronized boolean mayRead(Path file) {
    return language == Language.OCAML
        && report
            .map(
                done ->
                    done.files().stream()
                        .anyMatch(read -> read.toAbsolutePath().normalize().equals(file)))
            .orElse(true);
  }

  synchronized boolean readOtherFiles() {
    return report.filter(done -> !done.files().isEmpty()).isPresent();
  }

  @Override
  public synchronized void failed(Counterexample counterexample) {
    failure = Optional.of(counterexample);
    showFound();
  }

  @Override
  public synchronized void answered(FunctionReport function) {
    FunctionReport earlier = functions.put(function.name(), function);
    if (!Problem.of(function).equals(Optional.ofNullable(earlier).flatMap(Problem::of))) {
      showFound();
    }
  }

  private synchronized void isSlow() {
    if (!slow && !isOver()) {
      slow = true;
      editor.showProgress(document, over);
      if (editor.showsAnyOf(document)) {
        showFound();
      }
    }
  }

  private void showFound() {
    if (!isOver()) {
      Set<Problem> found = new LinkedHashSet<>();
      failure.map(Problem::of).ifPresent(found::add);
      functions.values().forEach(function -> Problem.of(function).ifPresent(found::add));
      editor.show(document, List.copyOf(found));
    }
  }

  private synchronized void finish(Report made) {
    if (isOver()) {
      return;
    }
    report = Optional.of(made);
    editor.show(document, Problem.in(made));
    if (made.verdict() instanceof Verdict.Crashed crashed) {
      editor.showBug(document, crashed);
    }
    over.complete(this);
    editor.refreshMarks();
  }
}
