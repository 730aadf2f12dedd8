package org.hochc.cli.playground;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.hochc.api.Options;
import org.hochc.cli.Run;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The server's answers and guards. Every request goes to the server that the test starts. */
class PlaygroundTest {
  private Playground playground;
  private String host;

  @BeforeEach
  void start() throws IOException {
    start(Options.defaults().withTimeout(Duration.ofSeconds(30)));
  }

  private void start(Options options) throws IOException {
    playground = Playground.start(0, options);
    host = playground.address().getAuthority();
  }

  @AfterEach
  void stop() {
    playground.close();
  }

  private String send(String line, String body, String... headers) {
    try (Socket socket =
        new Socket(playground.address().getHost(), playground.address().getPort())) {
      String head =
          line
              + " HTTP/1.1\r\nConnection: close\r\nContent-Length: "
              + body.getBytes(UTF_8).length
              + "\r\n";
      socket
          .getOutputStream()
          .write(
              (head
                      + Arrays.stream(headers)
                          .map(header -> header + "\r\n")
                          .collect(Collectors.joining())
                      + "\r\n"
                      + body)
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String ask(Map<String, String> question) {
    return send(
        "POST /api/check",
        new Gson().toJson(question),
        "Host: " + host,
        "Origin: http://" + host,
        "Content-Type: application/json");
  }

  private static int status(String response) {
    return Integer.parseInt(response.substring(9, 12));
  }

  @Test
  void itListensOnLoopbackAndForbidsForeignScripts() {
    assertEquals("127.0.0.1", playground.address().getHost());
    String page = send("GET /", "", "Host: " + host.replace("127.0.0.1", "localhost"));
    assertEquals(200, status(page));
    assertTrue(page.contains("script-src 'self';"), page);
  }

  @Test
  void itAnswersWithAReportOrAStage() {
    assertTrue(ask(Map.of("text", Run.UNSAFE)).contains("\"call\":\"main 1\""));
    assertTrue(
        ask(Map.of("text", Run.SOLVABLE, "language", "clauses", "stage", "smt2"))
            .contains("(set-logic HORN)"));
    assertTrue(ask(Map.of("text", "let", "stage", "horn")).contains("\"verdict\":\"error\""));
  }

  @Test
  void foreignHostsAndOriginsAreRefused() {
    assertEquals(403, status(send("GET /", "")));
    assertEquals(
        403, status(send("GET /", "", "Host: site.invalid:" + playground.address().getPort())));
    for (String origin :
        List.of(
            "http://site.invalid",
            "null",
            "http://127.0.0.1:1",
            "http://" + host + ".site.invalid")) {
      assertEquals(
          403,
          status(
              send(
                  "POST /api/check",
                  "{\"text\":\"1\"}",
                  "Host: " + host,
                  "Origin: " + origin,
                  "Content-Type: application/json")),
          origin);
    }
  }

  @Test
  void onlyItsOwnPagesAndMethodsAreServed() {
    assertEquals(404, status(send("GET /codemirror/../../Main.class", "", "Host: " + host)));
    assertEquals(405, status(send("GET /api/check", "", "Host: " + host)));
    assertEquals(
        415,
        status(
            send(
                "POST /api/check",
                "{\"text\":\"1\"}",
                "Host: " + host,
                "Content-Type: text/plain")));
  }

  @Test
  void aRequestCannotChooseASolverOrATime() {
    assertEquals(400, status(ask(Map.of("text", Run.SAFE, "solver", "z3 -in"))));
    assertEquals(400, status(ask(Map.of("text", Run.SAFE, "timeout", "1000"))));
    assertEquals(400, status(ask(Map.of("text", Run.SAFE, "stage", "binary"))));
    assertEquals(
        400,
        status(send("POST /api/check", "[[[", "Host: " + host, "Content-Type: application/json")));
  }

  @Test
  void aLargeRequestIsRefused() {
    assertEquals(413, status(ask(Map.of("text", " ".repeat(Playground.MAX_REQUEST_BYTES)))));
  }

  @Test
  void checksAreLimitedInTimeAndInNumber() throws Exception {
    stop();
    start(Options.defaults().withTimeout(Duration.ofSeconds(3)));
    ExecutorService clients = Executors.newCachedThreadPool();
    Callable<String> slow = () -> ask(Map.of("text", Run.HARD));
    List<String> responses = new ArrayList<>();
    for (Future<String> response :
        clients.invokeAll(Collections.nCopies(RunningChecks.MOST + 1, slow))) {
      responses.add(response.get());
    }
    clients.shutdown();
    assertEquals(1, responses.stream().filter(response -> status(response) == 429).count());
    assertEquals(
        RunningChecks.MOST,
        responses.stream()
            .filter(response -> response.contains("\"verdict\":\"unknown\""))
            .count());
    assertEquals(200, status(ask(Map.of("text", Run.UNSAFE))));
  }

  @Test
  void aPagesNewerTextCancelsItsOlderCheck() throws Exception {
    stop();
    start(Options.defaults().withTimeout(Duration.ofHours(1)));
    ExecutorService clients = Executors.newCachedThreadPool();
    CompletionService<String> answers = new ExecutorCompletionService<>(clients);
    int edits = RunningChecks.MOST + 2;
    for (int edit = 0; edit < edits; edit++) {
      String text = Run.HARD + "\n".repeat(edit);
      answers.submit(() -> ask(Map.of("text", text, "page", "mine")));
    }
    for (int edit = 1; edit < edits; edit++) {
      assertEquals(409, status(answers.take().get()));
    }
    assertEquals(200, status(ask(Map.of("text", Run.UNSAFE, "page", "another"))));
    assertNull(answers.poll());
    assertEquals(200, status(ask(Map.of("text", Run.UNSAFE, "page", "mine"))));
    assertEquals(409, status(answers.take().get()));
    clients.shutdown();
  }

  @Test
  void aPortInUseIsExplained() {
    Run run = Run.hochc("serve", "--port", Integer.toString(playground.address().getPort()));
    assertEquals(2, run.status());
    assertTrue(run.err().endsWith("choose another with --port\n"), run.err());
  }
}
