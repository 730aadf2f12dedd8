package org.hochc.cli.playground;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;

/** The files of the page. Requests choose from this table, and never name a resource themselves. */
final class Assets {
  private static final String CODEMIRROR = "/META-INF/resources/webjars/codemirror/5.65.19/";

  private static final Map<String, String> RESOURCES =
      Map.of(
          "/", "index.html",
          "/help", "help.html",
          "/playground.css", "playground.css",
          "/playground.js", "playground.js",
          "/codemirror/codemirror.css", CODEMIRROR + "lib/codemirror.css",
          "/codemirror/codemirror.js", CODEMIRROR + "lib/codemirror.js",
          "/codemirror/mllike.js", CODEMIRROR + "mode/mllike/mllike.js",
          "/codemirror/simple.js", CODEMIRROR + "addon/mode/simple.js",
          "/codemirror/matchbrackets.js", CODEMIRROR + "addon/edit/matchbrackets.js");

  private Assets() {}

  static Response at(String path) throws IOException {
    String resource = RESOURCES.get(path);
    if (resource == null) {
      return Response.refusal(404, "There is no such page.");
    }
    String ending = resource.substring(resource.lastIndexOf('.') + 1);
    try (InputStream in =
        Objects.requireNonNull(Assets.class.getResourceAsStream(resource), resource)) {
      return new Response(
          200,
          "text/" + (ending.equals("js") ? "javascript" : ending),
          new String(in.readAllBytes(), UTF_8));
    }
  }
}
