package org.hochc.cli.playground;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.hochc.api.Options;

/** The playground's server, with the guards that keep other sites and machines from using it. */
public final class Playground implements AutoCloseable {
  static final int MAX_REQUEST_BYTES = 256 << 10;

  private static final String LOOPBACK = "127.0.0.1";
  private static final int THREADS = 8;
  private static final int MAX_CONNECTIONS = 64;
  private static final int TRANSFER_SECONDS = 10;

  private final HttpServer server;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
  private final RunningChecks checks = new RunningChecks();
  private final Options options;
  private final Response examples;

  private Playground(int port, Options options) throws IOException {
    this.options = options;
    this.examples = Examples.all();
    this.server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
  }

  /** Listens on the loopback address; port 0 is any free one. Every check uses the options. */
  public static Playground start(int port, Options options) throws IOException {
    // The JDK's server takes its limits only as properties. They drop clients that stall.
    long responseSeconds = options.timeout().toSeconds() + TRANSFER_SECONDS;
    System.setProperty("sun.net.httpserver.maxReqTime", Integer.toString(TRANSFER_SECONDS));
    System.setProperty("sun.net.httpserver.maxRspTime", Long.toString(responseSeconds));
    System.setProperty("jdk.httpserver.maxConnections", Integer.toString(MAX_CONNECTIONS));
    // Reading on past a refused body lets the client see the refusal, and not a reset.
    System.setProperty("sun.net.httpserver.drainAmount", Integer.toString(16 * MAX_REQUEST_BYTES));
    Playground playground = new Playground(port, options);
    playground.server.createContext("/", playground::handle);
    playground.server.setExecutor(playground.threads);
    playground.server.start();
    return playground;
  }

  public URI address() {
    InetSocketAddress bound = server.getAddress();
    return URI.create(
        "http://" + bound.getAddress().getHostAddress() + ":" + bound.getPort() + "/");
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
    checks.close();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      respond(exchange).send(exchange);
    }
  }

  private Response respond(HttpExchange exchange) throws IOException {
    if (!isLocal(exchange.getRequestHeaders())) {
      return Response.refusal(403, "The playground answers only its own page, at " + address());
    }
    String path = exchange.getRequestURI().getPath();
    boolean asks = path.equals("/api/check");
    List<String> methods = asks ? List.of("POST") : List.of("GET", "HEAD");
    if (!methods.contains(exchange.getRequestMethod())) {
      exchange.getResponseHeaders().set("Allow", String.join(", ", methods));
      return Response.refusal(405, "This address takes " + methods.get(0) + ".");
    }
    if (asks) {
      return check(exchange);
    }
    return path.equals("/api/examples") ? examples : Assets.at(path);
  }

  /** A foreign Host is a name rebound to this machine; a foreign Origin is another site's page. */
  private boolean isLocal(Headers headers) {
    int port = server.getAddress().getPort();
    String suffix = port == 80 ? "" : ":" + port;
    List<String> hosts = headers.getOrDefault("Host", List.of());
    if (hosts.size() != 1) {
      return false;
    }
    String host = hosts.get(0).toLowerCase(Locale.ROOT);
    return (host.equals(LOOPBACK + suffix) || host.equals("localhost" + suffix))
        && headers.getOrDefault("Origin", List.of()).stream().allMatch(("http://" + host)::equals);
  }

  private Response check(HttpExchange exchange) throws IOException {
    String type = exchange.getRequestHeaders().getFirst("Content-Type");
    if (type == null || !type.startsWith("application/json")) {
      return Response.refusal(415, "The request must be application/json.");
    }
    byte[] body = exchange.getRequestBody().readNBytes(MAX_REQUEST_BYTES + 1);
    if (body.length > MAX_REQUEST_BYTES) {
      return Response.refusal(
          413,
          "The playground takes at most "
              + (MAX_REQUEST_BYTES >> 10)
              + " KiB. The command takes more.");
    }
    PageRequest question;
    try {
      question = PageRequest.parse(new String(body, UTF_8), options);
    } catch (IllegalArgumentException e) {
      return Response.refusal(400, String.valueOf(e.getMessage()));
    }
    return checks.answer(question);
  }
}
