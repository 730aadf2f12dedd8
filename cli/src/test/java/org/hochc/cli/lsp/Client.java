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
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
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
  private final OutputStream to;
  private final InputStream from;
  private int requests;
  private int version;

  Client(Options options) throws IOException {
    Pipe up = Pipe.open();
    Pipe down = Pipe.open();
    to = Channels.newOutputStream(up.sink());
    from = Channels.newInputStream(down.source());
    Terminal terminal =
        new Terminal(
            Channels.newInputStream(up.source()),
            new PrintWriter(Channels.newOutputStream(down.sink()), false, UTF_8),
            new PrintWriter(Writer.nullWriter()),
            false,
            false);
    server = new FutureTask<>(() -> Connection.serve(terminal, options));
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
    String language = uri.endsWith(".hochc") ? "hochc" : "ocaml";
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
    }
  }

  @Override
  public void close() throws IOException {
    to.close();
    from.close();
  }
}
