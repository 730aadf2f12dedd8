package org.hochc.cli.playground;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.StringWriter;

/** An answer to a request. */
record Response(int status, String type, String body) {
  /** Only our own scripts run, and no other page may frame this one. CodeMirror sets styles. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self'"
          + " data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors"
          + " 'none'";

  /** Writes one JSON value. */
  interface Json {
    void write(JsonWriter json) throws IOException;
  }

  static Response refusal(int status, String why) {
    return new Response(status, "text/plain", why + "\n");
  }

  static Response json(Json value) throws IOException {
    StringWriter text = new StringWriter();
    value.write(new JsonWriter(text));
    return new Response(200, "application/json", text.toString());
  }

  void send(HttpExchange exchange) throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type + "; charset=utf-8");
    headers.set("Content-Security-Policy", POLICY);
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    headers.set("Cache-Control", "no-store");
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
    } else {
      byte[] bytes = body.getBytes(UTF_8);
      exchange.sendResponseHeaders(status, bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }
}
