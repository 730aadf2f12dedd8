package org.hochc.cli.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.Position;
import org.hochc.api.Options;
import org.hochc.cli.Run;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.Prover;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The language server. A check has an hour, so a test that waits for a stale one fails. */
@Timeout(120)
class ServerTest {
  private static final Options PATIENT = Options.defaults().withTimeout(Duration.ofHours(1));

  @TempDir Path folder;
  private Client client;
  private String uri;

  @BeforeEach
  void start() throws IOException {
    uri = folder.resolve("my é.ml").toUri().toString();
    start(PATIENT);
  }

  private void start(Options options) throws IOException {
    client = new Client(options);
    client.ask("initialize", Map.of("capabilities", Map.of()));
  }

  @AfterEach
  void stop() throws IOException {
    client.close();
  }

  private static String range(JsonElement located) {
    JsonObject range = located.getAsJsonObject().getAsJsonObject("range");
    return range.toString().replaceAll("\\D+", " ").strip();
  }

  private static int errorCode(JsonObject response) {
    return response.getAsJsonObject("error").get("code").getAsInt();
  }

  private JsonElement hover(String document, int line, int character) throws IOException {
    return client
        .ask(
            "textDocument/hover",
            Map.of(
                "textDocument",
                Map.of("uri", document),
                "position",
                Map.of("line", line, "character", character)))
        .get("result");
  }

  @Test
  void aFailureIsAnErrorWithItsCallsUntilItIsMended() throws IOException {
    client.open(uri, Run.UNSAFE);
    JsonObject failure = client.diagnostics(uri, 1).get(0);
    assertEquals("0 14 0 29", range(failure));
    assertEquals(1, failure.get("severity").getAsInt());
    assertEquals(
        "Uncaught exception Assert_failure in the call main 1.",
        failure.get("message").getAsString());
    JsonObject call = failure.getAsJsonArray("relatedInformation").get(1).getAsJsonObject();
    assertEquals("check 2", call.get("message").getAsString());
    assertEquals(uri, call.getAsJsonObject("location").get("uri").getAsString());
    client.change(uri, Run.SAFE);
    client.diagnostics(uri, 0);
  }

  @Test
  void positionsCountUtf16UnitsAfterAnyLineEnding() throws IOException {
    client.open(uri, "let s = 1\r\nlet main n = (* é𝔸 *) assert (n <> 0)\r\n");
    assertEquals("1 23 1 38", range(client.diagnostics(uri, 1).get(0)));
  }

  @Test
  void aNewerTextCancelsTheOlderCheck() throws IOException {
    client.open(uri, Run.UNSAFE);
    client.diagnostics(uri, 1);
    client.change(uri, Run.HARD);
    client.diagnostics(uri, 0);
    client.change(uri, "\n" + Run.UNSAFE);
    assertEquals("1 14 1 29", range(client.diagnostics(uri, 1).get(0)));
  }

  @Test
  void aHardDocumentHoldsUpNoOtherAndIsStillChecked() throws IOException {
    stop();
    start(Options.defaults().withTimeout(Duration.ofSeconds(2)));
    client.open(uri, Run.HARD);
    client.open("untitled:1", Run.UNSAFE);
    client.diagnostics("untitled:1", 1);
    assertFalse(client.heard.toString().contains("not-proved"));
    JsonObject unknown =
        client
            .await(message -> message.toString().contains("not-proved"))
            .getAsJsonObject("params");
    assertEquals(uri, unknown.get("uri").getAsString());
    assertEquals(
        2,
        unknown.getAsJsonArray("diagnostics").get(0).getAsJsonObject().get("severity").getAsInt());
  }

  @Test
  void anotherModuleIsReadAsItIsInTheEditorAndMarkedWhereItFails() throws IOException {
    String careless = "let ratio a b = a / b";
    String arith = Path.of(Run.file(folder, "arith.ml", careless)).toUri().toString();
    client.open(uri, "let main n =\n  Arith.ratio 100 n");
    assertEquals("0 16 0 21", range(client.diagnostics(arith, 1).get(0)));
    assertEquals("1 2 1 19", range(client.diagnostics(uri, 1).get(0)));
    client.open(arith, "let ratio a b = a * b");
    client.diagnostics(uri, 0);
    client.tell("textDocument/didClose", Map.of("textDocument", Map.of("uri", arith)));
    client.diagnostics(uri, 1);
  }

  @Test
  void withoutAMainEveryFunctionIsCheckedAndFailuresDoNotWaitForAHardOne() throws IOException {
    client.open(uri, Run.HARD.replace("main", "start") + "let share n = 100 / n\n");
    client.await(message -> message.toString().contains("Division_by_zero in the call share 0"));
  }

  @Test
  void hoverShowsWhatAFunctionRaises() throws IOException {
    client.open(
        uri, "let first = function [] -> raise Exit | x :: _ -> x\nlet one () = first [1]\n");
    client.diagnostics(uri, 0);
    assertTrue(hover(uri, 1, 15).toString().contains("raises Exit, as in first []"));
    assertTrue(hover(uri, 1, 1).isJsonNull());
  }

  @ParameterizedTest
  @CsvSource({
    "'let rec share n = 9 / n (* é *)\nlet two = 2\n', 0 23 0 23",
    "'let rec share n = 9 / n\nand two () = 2\n', 1 14 1 14",
    "'module M = struct\nlet share n = 9 / n\nend\n', 1 19 1 19"
  })
  void aPreconditionGoesWhereAnItemMayStand(String text, String place) throws IOException {
    client.open(uri, text);
    JsonObject range = client.diagnostics(uri, 1).get(0).getAsJsonObject("range");
    Map<String, ?> question =
        Map.of(
            "textDocument",
            Map.of("uri", uri),
            "range",
            range,
            "context",
            Map.of("diagnostics", List.of()));
    JsonArray actions = new JsonArray();
    while (actions.isEmpty()) {
      actions = client.ask("textDocument/codeAction", question).getAsJsonArray("result");
    }
    JsonObject changes =
        actions.get(0).getAsJsonObject().getAsJsonObject("edit").getAsJsonObject("changes");
    JsonObject edit = changes.getAsJsonArray(uri).get(0).getAsJsonObject();
    assertEquals(place, range(edit));
    Position at = new Gson().fromJson(edit.getAsJsonObject("range").get("end"), Position.class);
    int offset = new Document(uri, Optional.empty(), "ocaml", 0, text).offset(at);
    String pasted =
        new StringBuilder(text).insert(offset, edit.get("newText").getAsString()).toString();
    assertEquals(0, Run.piped(pasted, "verify", "--all", "--timeout", "60", "-").status(), pasted);
    assertTrue(
        edit.get("newText").getAsString().contains("share) <: {n:int | n "), edit.toString());
  }

  @Test
  void aSyntaxErrorIsLeftToOcamlsOwnServer() throws IOException {
    client.open(uri, "let main n = (");
    assertEquals(3, client.diagnostics(uri, 1).get(0).get("severity").getAsInt());
    client.change(uri, "");
    client.diagnostics(uri, 0);
  }

  @Test
  void clausesAreMarkedAtTheirGoalAndHoverShowsTheirTypes() throws IOException {
    String clauses = folder.resolve("even.hochc").toUri().toString();
    client.open(clauses, Run.UNSOLVABLE);
    assertEquals("5 0 5 4", range(client.diagnostics(clauses, 1).get(0)));
    client.change(clauses, Run.SOLVABLE);
    client.diagnostics(clauses, 0);
    JsonElement hover = hover(clauses, 1, 2);
    while (hover.isJsonNull()) {
      hover = hover(clauses, 1, 2);
    }
    assertTrue(hover.toString().contains("Even : x:int -> bool["), hover.toString());
  }

  @Test
  void aClosedDocumentIsClearedAndThenIgnored() throws IOException {
    client.open(uri, Run.UNSAFE);
    client.diagnostics(uri, 1);
    client.tell("textDocument/didClose", Map.of("textDocument", Map.of("uri", uri)));
    client.diagnostics(uri, 0);
    client.change(uri, Run.UNSAFE);
    assertTrue(hover(uri, 0, 5).isJsonNull());
  }

  @Test
  void malformedMessagesAreRefusedOneByOne() throws IOException {
    for (String body :
        List.of("{\"a\": ]" + " x".repeat(9000), "[1]", "", "{\"jsonrpc\":\"2.0\"}")) {
      client.sendBody(body);
    }
    client.sendBytes("Nonsense\r\n\r\n");
    client.tell("textDocument/didOpen", Map.of());
    assertEquals(-32601, errorCode(client.ask("textDocument/rename", Map.of())));
    assertEquals(-32700, errorCode(client.heard.get(1)));
    client.sendBody(
        "{\"method\":\"textDocument/hover\",\"params\":{\"position\":3},\"id\":\"last\"}");
    assertTrue(
        client.await(message -> String.valueOf(message.get("id")).contains("last")).has("error"));
    client.open(uri, Run.UNSAFE);
    client.diagnostics(uri, 1);
  }

  @Test
  void aBugInOneCheckIsToldAndTheNextCheckRuns() throws IOException {
    Backend broken =
        new Backend() {
          @Override
          public String name() {
            return "broken";
          }

          @Override
          public HornSolver hornSolver() {
            throw new IllegalStateException("planted");
          }

          @Override
          public Prover prover(Deadline deadline) {
            throw new IllegalStateException("planted");
          }
        };
    stop();
    start(Options.defaults().withTimeout(Duration.ofSeconds(5)).withBackend(broken));
    client.open(uri, Run.SAFE);
    client.await(message -> message.toString().contains("because of a bug of hochc"));
    client.change(uri, "let () = assert false");
    client.diagnostics(uri, 1);
  }

  @Test
  void itEndsWellOnlyAfterAShutdown() throws Exception {
    client.open(uri, Run.HARD);
    client.sendBody("{\"jsonrpc\":\"2.0\",\"id\":\"s\",\"method\":\"shutdown\"}");
    assertTrue(client.await(message -> message.has("id")).get("result").isJsonNull());
    assertEquals(
        -32600,
        errorCode(
            client.ask(
                "textDocument/hover",
                Map.of(
                    "textDocument",
                    Map.of("uri", uri),
                    "position",
                    Map.of("line", 0, "character", 0)))));
    client.sendBody("{\"jsonrpc\":\"2.0\",\"method\":\"exit\"}");
    assertTrue(client.server.get());
    assertEquals(new Run(1, "", ""), Run.hochc("lsp", "--stdio"));
  }
}
