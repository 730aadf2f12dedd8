package org.hochc.cli.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;
import org.eclipse.lsp4j.services.LanguageClient;
import org.hochc.api.Options;
import org.hochc.cli.report.Terminal;

/** The conversation with an editor, over standard input and output. */
public final class Connection {
  /** Room for the largest input with every character escaped. */
  private static final int MAX_MESSAGE_BYTES = 32 << 20;

  private final Terminal terminal;
  private final MessageJsonHandler json;

  private Connection(Terminal terminal) {
    this.terminal = terminal;
    Map<String, JsonRpcMethod> methods =
        new HashMap<>(ServiceEndpoints.getSupportedMethods(LanguageClient.class));
    methods.putAll(ServiceEndpoints.getSupportedMethods(Server.class));
    this.json = new MessageJsonHandler(methods);
  }

  /** Serves until the editor says to exit, or goes. Returns whether it asked to shut down first. */
  public static boolean serve(Terminal terminal, Options options) {
    return new Connection(terminal).serve(options);
  }

  private boolean serve(Options options) {
    try (Server server = new Server(options)) {
      RemoteEndpoint editor = new RemoteEndpoint(this::send, ServiceEndpoints.toEndpoint(server));
      editor.setJsonHandler(json);
      json.setMethodProvider(editor);
      server.connect(ServiceEndpoints.toServiceObject(editor, LanguageClient.class));
      MessageConsumer validated = new ReflectiveMessageValidator(editor);
      new Reader(editor, server).listen(validated);
      return server.wasShutDown();
    }
  }

  private synchronized void send(Message message) {
    String body = json.serialize(message);
    terminal.out().print("Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body);
    terminal.out().flush();
  }

  private final class Reader extends StreamMessageProducer {
    private final Server server;

    Reader(RemoteEndpoint editor, Server server) {
      super(terminal.in(), json, editor);
      this.server = server;
    }

    /** Takes the whole body first, or the rest of a malformed one would spoil the next message. */
    @Override
    protected boolean handleMessage(InputStream input, Headers headers) throws IOException {
      if (headers.contentLength > MAX_MESSAGE_BYTES) {
        fireError(new IOException("the message is too large"));
        return skip(input, headers.contentLength);
      }
      try {
        byte[] body = paramsLast(input.readNBytes(headers.contentLength));
        headers.contentLength = body.length;
        super.handleMessage(new ByteArrayInputStream(body), headers);
      } catch (JsonParseException | IllegalStateException e) {
        fireError(e);
      }
      return !server.hasExited();
    }

    /** LSP4J stops reading at faulty parameters, and cannot answer unless it has the id by then. */
    private static byte[] paramsLast(byte[] body) {
      JsonObject message = JsonParser.parseString(new String(body, UTF_8)).getAsJsonObject();
      if (message.has("params")) {
        message.add("params", message.remove("params"));
      }
      return message.toString().getBytes(UTF_8);
    }

    /** Standard input may be a pipe, which cannot seek. */
    private static boolean skip(InputStream input, int bytes) throws IOException {
      for (int left = bytes; left > 0; left -= MAX_MESSAGE_BYTES) {
        if (input.readNBytes(Math.min(left, MAX_MESSAGE_BYTES)).length == 0) {
          return false;
        }
      }
      return true;
    }

    @Override
    protected void fireError(Throwable error) {
      ResponseMessage response = new ResponseMessage();
      response.setError(
          new ResponseError(
              ResponseErrorCode.ParseError, "Malformed message: " + error.getMessage(), null));
      send(response);
    }
  }
}
