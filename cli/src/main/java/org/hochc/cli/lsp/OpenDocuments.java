package org.hochc.cli.lsp;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.hochc.api.Language;
import org.hochc.api.Scope;

/** The open documents, each with the check of its latest text. One thread makes all changes. */
final class OpenDocuments implements AutoCloseable {
  /** Typing counts as stopped after so long. */
  private static final Duration PAUSE = Duration.ofMillis(80);

  private final Editor editor;
  private final Map<String, Document> documents = new ConcurrentHashMap<>();
  private final Map<String, DocumentCheck> checks = new HashMap<>();
  private final CheckQueue agenda = new CheckQueue(this::run);
  private volatile Settings settings;

  OpenDocuments(Settings settings, Editor editor) {
    this.settings = settings;
    this.editor = editor;
  }

  Editor editor() {
    return editor;
  }

  /** Checks each open document again, under other settings. */
  void configure(Settings changed) {
    settings = changed;
    documents.values().forEach(document -> check(document, PAUSE));
  }

  void open(Document document) {
    editor.opened(document);
    put(document, Duration.ZERO);
  }

  void edit(String uri, UnaryOperator<Document> change) {
    Document before = documents.get(uri);
    if (before == null) {
      return;
    }
    switch (settings.checkOn()) {
      case CHANGE -> put(change.apply(before), PAUSE);
      case SAVE -> {
        abandon(uri);
        documents.put(uri, change.apply(before));
      }
    }
  }

  /** A save is also the moment to notice that files on disk have changed. */
  void saved(String uri) {
    Document saved = documents.get(uri);
    if (saved == null) {
      return;
    }
    if (settings.checkOn() == Settings.Trigger.SAVE) {
      put(saved, Duration.ZERO);
    } else if (checkOf(uri).filter(DocumentCheck::readOtherFiles).isPresent()) {
      check(saved, Duration.ZERO);
    }
  }

  void forget(String uri) {
    Document closed = documents.remove(uri);
    if (closed != null) {
      abandon(uri);
      editor.closed(closed);
      changedOnDisk(uri);
    }
  }

  void changedOnDisk(String uri) {
    if (!documents.containsKey(uri)) {
      checkUsersOf(uri, PAUSE);
    }
  }

  Optional<DocumentCheck> checkOf(String uri) {
    return Optional.ofNullable(checks.get(uri));
  }

  @Override
  public void close() {
    checks.values().forEach(DocumentCheck::abandon);
    agenda.close();
  }

  private void put(Document document, Duration pause) {
    abandon(document.uri());
    documents.put(document.uri(), document);
    checkUsersOf(document.uri(), PAUSE);
    check(document, pause);
  }

  private void checkUsersOf(String uri, Duration pause) {
    Optional<Path> file = Document.pathOf(uri);
    for (DocumentCheck check : List.copyOf(checks.values())) {
      if (file.filter(check::mayRead).isPresent()) {
        check(check.document(), pause);
      }
    }
  }

  private void check(Document document, Duration pause) {
    abandon(document.uri());
    Optional<Language> language = document.language();
    if (language.isEmpty()) {
      editor.clear(document);
      return;
    }
    if (document.text().isBlank()) {
      editor.show(document, List.of());
      return;
    }
    DocumentCheck check = new DocumentCheck(document, language.get(), editor);
    checks.put(document.uri(), check);
    agenda.add(check, pause);
  }

  private void abandon(String uri) {
    Optional.ofNullable(checks.remove(uri)).ifPresent(DocumentCheck::abandon);
    agenda.review();
  }

  private void run(DocumentCheck check) {
    Map<Path, String> unsaved = new HashMap<>();
    documents
        .values()
        .forEach(open -> open.path().ifPresent(path -> unsaved.put(path, open.text())));
    check.run(
        settings
            .options()
            .withScope(Scope.MAIN_OR_EXPORTS)
            .withCertificates(false)
            .withUnsaved(unsaved));
  }
}
