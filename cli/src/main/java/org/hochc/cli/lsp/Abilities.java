package org.hochc.cli.lsp;

import java.util.Optional;
import java.util.function.Function;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeLensWorkspaceCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.InlayHintWorkspaceCapabilities;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WindowClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;

/** The client capabilities that the editor declared. */
record Abilities(ClientCapabilities declared) {
  boolean showsProgress() {
    return Optional.ofNullable(declared.getWindow())
        .map(WindowClientCapabilities::getWorkDoneProgress)
        .orElse(false);
  }

  /** The formats come in the order of preference. An editor that lists none gets Markdown. */
  boolean prefersPlainText() {
    return ofDocuments(TextDocumentClientCapabilities::getHover)
        .map(HoverCapabilities::getContentFormat)
        .flatMap(formats -> formats.stream().findFirst())
        .filter(MarkupKind.PLAINTEXT::equals)
        .isPresent();
  }

  boolean showsCodeLenses() {
    return ofDocuments(TextDocumentClientCapabilities::getCodeLens).isPresent();
  }

  boolean refreshesCodeLenses() {
    return ofWorkspace(WorkspaceClientCapabilities::getCodeLens)
        .map(CodeLensWorkspaceCapabilities::getRefreshSupport)
        .orElse(false);
  }

  boolean refreshesInlayHints() {
    return ofWorkspace(WorkspaceClientCapabilities::getInlayHint)
        .map(InlayHintWorkspaceCapabilities::getRefreshSupport)
        .orElse(false);
  }

  boolean watchesFiles() {
    return ofWorkspace(WorkspaceClientCapabilities::getDidChangeWatchedFiles)
        .map(DidChangeWatchedFilesCapabilities::getDynamicRegistration)
        .orElse(false);
  }

  boolean givesSettings() {
    return ofWorkspace(WorkspaceClientCapabilities::getConfiguration).orElse(false);
  }

  private <T> Optional<T> ofDocuments(Function<TextDocumentClientCapabilities, T> part) {
    return Optional.ofNullable(declared.getTextDocument()).map(part);
  }

  private <T> Optional<T> ofWorkspace(Function<WorkspaceClientCapabilities, T> part) {
    return Optional.ofNullable(declared.getWorkspace()).map(part);
  }
}
