package org.hochc.cli.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.hochc.api.Options;
import org.hochc.cli.Run;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The language server does as the editor's settings and capabilities say. */
class SettingsTest {
  private static final String URI = "untitled:1";
  private static final Map<String, ?> DOCUMENT = Map.of("textDocument", Map.of("uri", URI));
  private static final String WRAPS = "let main n = if n > 0 then assert (n + 1 > 0)";

  @TempDir Path folder;
  private Client client;

  private JsonObject start(Map<String, ?> capabilities, Map<String, ?> settings)
      throws IOException {
    client = new Client(Options.defaults().withTimeout(Duration.ofMinutes(1)));
    JsonObject answer =
        client.ask(
            "initialize",
            Map.of(
                "capabilities",
                capabilities,
                "initializationOptions",
                settings,
                "rootUri",
                folder.toUri().toString()));
    client.tell("initialized", Map.of());
    return answer.getAsJsonObject("result").getAsJsonObject("capabilities");
  }

  @AfterEach
  void stop() throws IOException {
    client.close();
  }

  private List<JsonElement> awaitSome(String method, Map<String, ?> params) throws IOException {
    for (int tries = 0; tries < 30; tries++) {
      List<JsonElement> found = client.ask(method, params).getAsJsonArray("result").asList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    throw new AssertionError("nothing came of " + method);
  }

  @Test
  void onlyProvedFunctionsGetALensAndTheEditorIsToldToFetchThem() throws IOException {
    JsonObject offered =
        start(
            Map.of(
                "textDocument", Map.of("codeLens", Map.of()),
                "workspace", Map.of("codeLens", Map.of("refreshSupport", true))),
            Map.of());
    assertFalse(offered.get("inlayHintProvider").getAsBoolean());
    client.open(URI, "let share n = 9 / n\nlet first = function [] -> raise Exit | x :: _ -> x\n");
    client.await("workspace/codeLens/refresh");
    List<JsonElement> lenses = awaitSome("textDocument/codeLens", DOCUMENT);
    assertEquals(1, lenses.size());
    assertTrue(lenses.toString().contains("\"line\":1"), lenses.toString());
    assertTrue(lenses.toString().contains("✓ safe; may raise "), lenses.toString());
  }

  @Test
  void anEditorWithoutLensesGetsHintsAndNoneOnWhatMainDoesNotCall() throws IOException {
    assertTrue(start(Map.of(), Map.of()).get("inlayHintProvider").getAsBoolean());
    client.open(URI, "let share n = 9 / n\n" + Run.SAFE);
    Map<String, ?> all =
        Map.of(
            "start", Map.of("line", 0, "character", 0), "end", Map.of("line", 9, "character", 0));
    assertEquals(
        List.of("✓ safe where it is called", "✓ safe"),
        awaitSome(
                "textDocument/inlayHint", Map.of("textDocument", Map.of("uri", URI), "range", all))
            .stream()
            .map(hint -> hint.getAsJsonObject().get("label").getAsString())
            .toList());
  }

  @Test
  void onSaveOnlyAnEditStartsNoCheck() throws IOException {
    start(Map.of(), Map.of("checkOn", "save"));
    client.open(URI, Run.SAFE);
    client.diagnostics(URI, 0);
    client.change(URI, Run.UNSAFE);
    // A question would wait for the check of the new text, if there were one.
    client.ask("textDocument/codeLens", DOCUMENT);
    assertFalse(client.heard.toString().contains("Assert_failure"));
    client.tell("textDocument/didSave", DOCUMENT);
    client.diagnostics(URI, 1);
  }

  @Test
  void newSettingsCheckTheOpenDocumentsAgainAndABadOneIsNamed() throws IOException {
    start(Map.of(), Map.of());
    client.open(URI, WRAPS);
    client.await("textDocument/publishDiagnostics");
    client.tell(
        "workspace/didChangeConfiguration",
        Map.of("settings", Map.of("hochc", Map.of("integers", "ocaml", "timeout", "soon"))));
    assertTrue(client.await("window/showMessage").toString().contains("hochc.timeout is ignored"));
    client.await(message -> message.toString().contains("in the call main 4611686018427387903"));
  }

  @Test
  void withTerminationARankIsMarkedAndSoIsADivergence() throws IOException {
    start(Map.of(), Map.of("termination", true));
    client.open(URI, "let rec down n = if n > 0 then down (n - 1)");
    assertTrue(awaitSome("textDocument/codeLens", DOCUMENT).toString().contains("n goes down"));
    client.change(URI, "let rec down n = if n = 3 then down n");
    client.await(message -> message.toString().contains("never ends in the call down 3"));
  }

  @Test
  void settingsAreAskedForAndFoldersStartFromTheRoot() throws IOException {
    Run.file(folder, "common/arith.ml", "let ratio a b = a / b");
    start(Map.of("workspace", Map.of("configuration", true)), Map.of());
    client.answer(
        client.await("workspace/configuration"), List.of(Map.of("include", List.of("common"))));
    client.open(folder.resolve("main.ml").toUri().toString(), "let main n = Arith.ratio 1 n");
    client.await(message -> message.toString().contains("Division_by_zero"));
  }

  @Test
  void itAsksToHearOfSourcesThatChangeOnDisk() throws IOException {
    start(
        Map.of("workspace", Map.of("didChangeWatchedFiles", Map.of("dynamicRegistration", true))),
        Map.of());
    String request = client.await("client/registerCapability").toString();
    assertTrue(request.contains("didChangeWatchedFiles") && request.contains("**/*.ml"), request);
  }

  @Test
  void anEditorThatWantsPlainTextGetsIt() throws IOException {
    start(
        Map.of("textDocument", Map.of("hover", Map.of("contentFormat", List.of("plaintext")))),
        Map.of());
    client.open(URI, "let one () = 1");
    awaitSome("textDocument/codeLens", DOCUMENT);
    JsonObject contents =
        client
            .ask(
                "textDocument/hover",
                Map.of(
                    "textDocument",
                    Map.of("uri", URI),
                    "position",
                    Map.of("line", 0, "character", 5)))
            .getAsJsonObject("result")
            .getAsJsonObject("contents");
    assertEquals("plaintext", contents.get("kind").getAsString());
    assertTrue(
        contents.get("value").getAsString().startsWith("one : unit -> "), contents.toString());
  }

  @Test
  void otherBuffersAreLeftAloneAndUnsolvableClausesSaySo() throws IOException {
    start(Map.of(), Map.of());
    client.open("file:///other/problem.txt", "plaintext", Run.UNSOLVABLE);
    client.open("file:///other/notes.txt", "plaintext", "The goal is near.");
    client.open("file:///other/notes.py", "python", "print(1)");
    client.open("file:///other/notes.smt2", "smt2", "(set-logic QF_BV)");
    assertEquals(
        "Unsolvable: the goal must never hold, but the clauses derive it for x = 4.",
        client.diagnostics("file:///other/problem.txt", 1).get(0).get("message").getAsString());
    assertFalse(client.heard.toString().contains("notes"), client.heard.toString());
  }
}
