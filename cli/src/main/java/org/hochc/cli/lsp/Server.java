package org.hochc.cli.lsp;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.services.LanguageClient;
import org.hochc.api.Options;
import org.hochc.core.release.Version;
import org.jspecify.annotations.Nullable;

/**
 * The methods of the protocol that hochc answers. It is not LSP4J's {@code LanguageServer}, which
 * would answer each of the others with an internal error, and not with "no such method".
 */
public final class Server implements AutoCloseable {
  private Optional<LanguageClient> client = Optional.empty();
  private Optional<OpenDocuments> workspace = Optional.empty();
  private Path root = Path.of("");

  /** Those of the command line and of {@code initialize}, which later settings stand on. */
  private Settings first;

  private JsonObject lastSent = new JsonObject();
  private boolean shutDown;
  private boolean exited;

  Server(Options options) {
    this.first = new Settings(options, Settings.Trigger.CHANGE);
  }

  void connect(LanguageClient editor) {
    client = Optional.of(editor);
  }

  boolean wasShutDown() {
    return shutDown;
  }

  boolean hasExited() {
    return exited;
  }

  @JsonRequest
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    if (workspace.isPresent() || shutDown) {
      throw refusal(ResponseErrorCode.InvalidRequest, "The server was already initialised.");
    }
    Abilities abilities =
        new Abilities(
            Objects.requireNonNullElseGet(params.getCapabilities(), ClientCapabilities::new));
    Editor editor = new Editor(client.orElseThrow(), abilities);
    root = rootOf(params);
    if (params.getInitializationOptions() instanceof JsonObject sent) {
      first = first.with(sent, root, editor::warn);
    }
    workspace = Optional.of(new OpenDocuments(first, editor));
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Full);
    sync.setSave(true);
    ServerCapabilities capabilities = new ServerCapabilities();
    capabilities.setTextDocumentSync(sync);
    capabilities.setHoverProvider(true);
    capabilities.setCodeActionProvider(true);
    // An editor that shows both would mark each function twice.
    capabilities.setCodeLensProvider(new CodeLensOptions(false));
    capabilities.setInlayHintProvider(!abilities.showsCodeLenses());
    return CompletableFuture.completedFuture(
        new InitializeResult(capabilities, new ServerInfo("hochc", Version.number())));
  }

  @SuppressWarnings("deprecation") // Editors with one folder may still send only its rootUri.
  private static Path rootOf(InitializeParams params) {
    return Optional.ofNullable(params.getWorkspaceFolders())
        .flatMap(folders -> folders.stream().findFirst())
        .map(WorkspaceFolder::getUri)
        .or(() -> Optional.ofNullable(params.getRootUri()))
        .flatMap(Document::pathOf)
        .orElse(Path.of(""));
  }

  @JsonNotification
  public void initialized(InitializedParams params) {
    workspace
        .map(OpenDocuments::editor)
        .ifPresent(
            editor -> {
              editor.watchFiles();
              editor.askForSettings(this::configure);
            });
  }

  /** Some editors send the settings, and others only say that they should be asked for again. */
  @JsonNotification("workspace/didChangeConfiguration")
  public void didChangeConfiguration(JsonObject params) {
    if (params.get("settings") instanceof JsonObject sent && !sent.isEmpty()) {
      configure(sent);
    } else {
      workspace.ifPresent(open -> open.editor().askForSettings(this::configure));
    }
  }

  private void configure(JsonObject sent) {
    if (!sent.equals(lastSent)) {
      lastSent = sent;
      workspace.ifPresent(open -> open.configure(first.with(sent, root, open.editor()::warn)));
    }
  }

  @JsonRequest
  public CompletableFuture<@Nullable Void> shutdown() {
    close();
    shutDown = true;
    return CompletableFuture.completedFuture(null);
  }

  @JsonNotification
  public void exit() {
    exited = true;
  }

  @JsonNotification("textDocument/didOpen")
  public void didOpen(DidOpenTextDocumentParams params) {
    workspace.ifPresent(open -> open.open(Document.of(params.getTextDocument())));
  }

  @JsonNotification("textDocument/didChange")
  public void didChange(DidChangeTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
      workspace.ifPresent(
          open ->
              open.edit(
                  uri, document -> document.after(change, params.getTextDocument().getVersion())));
    }
  }

  @JsonNotification("textDocument/didSave")
  public void didSave(DidSaveTextDocumentParams params) {
    workspace.ifPresent(open -> open.saved(params.getTextDocument().getUri()));
  }

  @JsonNotification("textDocument/didClose")
  public void didClose(DidCloseTextDocumentParams params) {
    workspace.ifPresent(open -> open.forget(params.getTextDocument().getUri()));
  }

  @JsonNotification("workspace/didChangeWatchedFiles")
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    params
        .getChanges()
        .forEach(change -> workspace.ifPresent(open -> open.changedOnDisk(change.getUri())));
  }

  @JsonRequest("textDocument/hover")
  public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
    boolean plain =
        workspace.filter(open -> open.editor().abilities().prefersPlainText()).isPresent();
    return ask(params.getTextDocument(), check -> Hovers.at(check, params.getPosition(), plain))
        .thenApply(hover -> hover.orElse(null));
  }

  @JsonRequest("textDocument/codeAction")
  public CompletableFuture<List<CodeAction>> codeAction(CodeActionParams params) {
    return ask(
            params.getTextDocument(),
            check -> Optional.of(SpecificationActions.actions(check, params.getRange())))
        .thenApply(actions -> actions.orElse(List.of()));
  }

  @JsonRequest("textDocument/codeLens")
  public CompletableFuture<List<CodeLens>> codeLens(CodeLensParams params) {
    return ask(params.getTextDocument(), check -> Optional.of(ProofMarks.lenses(check)))
        .thenApply(lenses -> lenses.orElse(List.of()));
  }

  @JsonRequest("textDocument/inlayHint")
  public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
    return ask(
            params.getTextDocument(),
            check -> Optional.of(ProofMarks.hints(check, params.getRange())))
        .thenApply(hints -> hints.orElse(List.of()));
  }

  private <T> CompletableFuture<Optional<T>> ask(
      TextDocumentIdentifier document, Function<DocumentCheck, Optional<T>> question) {
    if (workspace.isEmpty()) {
      throw shutDown
          ? refusal(ResponseErrorCode.InvalidRequest, "The server was shut down.")
          : refusal(ResponseErrorCode.ServerNotInitialized, "The server is not yet initialised.");
    }
    return workspace
        .get()
        .checkOf(document.getUri())
        .map(check -> check.soon().thenApply(question))
        .orElse(CompletableFuture.completedFuture(Optional.empty()));
  }

  private static ResponseErrorException refusal(ResponseErrorCode code, String why) {
    return new ResponseErrorException(new ResponseError(code, why, null));
  }

  @Override
  public void close() {
    workspace.ifPresent(OpenDocuments::close);
    workspace = Optional.empty();
  }
}
