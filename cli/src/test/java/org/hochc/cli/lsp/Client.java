package org.hochc.cli.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import org.hochc.api.Options;
import org.hochc.cli.report.Terminal;

/**
 * An editor that speaks the protocol byte by byte to a server in this JVM, and shares no code with
 * it.
 */
final class Client implements AutoCloseable {
  /** Every message that the server has sent and that was read. */
  final List<JsonObject> heard = new ArrayList<>();

  final FutureTask<Boolean> server;
  private final Socket socket;
  private final OutputStream to;
  private final InputStream from;
  private int requests;
  private int version;

  Client(Options options) throws IOException {
    // Not NIO's pipes: those close for good when the server interrupts a check that is writing.
    InetAddress here = InetAddress.getLoopbackAddress();
    Socket serverEnd;
    try (ServerSocket listener = new ServerSocket(0, 1, here)) {
      socket = new Socket(here, listener.getLocalPort());
      serverEnd = listener.accept();
    }
    socket.setSoTimeout(100_000);
    socket.setTcpNoDelay(true);
    serverEnd.setTcpNoDelay(true);
    to = socket.getOutputStream();
    from = socket.getInputStream();
    Terminal terminal =
        new Terminal(
            serverEnd.getInputStream(),
            new PrintWriter(serverEnd.getOutputStream(), false, UTF_8),
            new PrintWriter(Writer.nullWriter()),
            false,
            false);
    server =
        new FutureTask<>(
            () -> {
              try (serverEnd) {
                return Connection.serve(terminal, options);
              }
            });
    new Thread(server).start();
  }

  void sendBytes(String text) throws IOException {
    to.write(text.getBytes(UTF_8));
  }

  void sendBody(String body) throws IOException {
    sendBytes("Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body);
  }

  void tell(String method, Map<String, ?> params) throws IOException {
    sendBody(new Gson().toJson(Map.of("jsonrpc", "2.0", "method", method, "params", params)));
  }

  JsonObject ask(String method, Map<String, ?> params) throws IOException {
    int id = ++requests;
    sendBody(
        new Gson().toJson(Map.of("jsonrpc", "2.0", "id", id, "method", method, "params", params)));
    return await(
        message -> !message.has("method") && String.valueOf(message.get("id")).equals("" + id));
  }

  void open(String uri, String text) throws IOException {
    open(uri, uri.endsWith(".hochc") ? "hochc" : "ocaml", text);
  }

  void open(String uri, String language, String text) throws IOException {
    tell(
        "textDocument/didOpen",
        Map.of(
            "textDocument",
            Map.of("uri", uri, "languageId", language, "version", ++version, "text", text)));
  }

  void change(String uri, String text) throws IOException {
    tell(
        "textDocument/didChange",
        Map.of(
            "textDocument", Map.of("uri", uri, "version", ++version),
            "contentChanges", List.of(Map.of("text", text))));
  }

  /** Waits for a request or a notification of the server. */
  JsonObject await(String method) throws IOException {
    return await(
        message -> message.has("method") && message.get("method").getAsString().equals(method));
  }

  void answer(JsonObject request, List<Map<String, ?>> result) throws IOException {
    sendBody(
        new Gson().toJson(Map.of("jsonrpc", "2.0", "id", request.get("id"), "result", result)));
  }

  /** The next diagnostics of a file of which there are so many. */
  List<JsonObject> diagnostics(String uri, int count) throws IOException {
    JsonObject published =
        await(
            message ->
                String.valueOf(message.get("method")).contains("publishDiagnostics")
                    && message.getAsJsonObject("params").get("uri").getAsString().equals(uri)
                    && message.getAsJsonObject("params").getAsJsonArray("diagnostics").size()
                        == count);
    return published.getAsJsonObject("params").getAsJsonArray("diagnostics").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  JsonObject await(Predicate<JsonObject> wanted) throws IOException {
    while (true) {
      StringBuilder header = new StringBuilder();
      while (header.indexOf("\r\n\r\n") < 0) {
        header.append((char) from.readNBytes(1)[0]);
      }
      int length = Integer.parseInt(header.toString().replace("Content-Length:", "").strip());
      JsonObject message =
          JsonParser.parseString(new String(from.readNBytes(length), UTF_8)).getAsJsonObject();
      heard.add(message);
      if (wanted.test(message)) {
        return message;
      }
      // After a crash, what is awaited would never come.
      if (String.valueOf(message.get("params")).contains("a bug of hochc")) {
        throw new AssertionError(heard.toString());
      }
    }
  }

  @Override
  public void close() throws IOException {
    socket.shutdownOutput();
    socket.close();
  }
}
