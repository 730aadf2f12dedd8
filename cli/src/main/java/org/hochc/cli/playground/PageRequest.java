package org.hochc.cli.playground;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Integers;
import org.hochc.api.Language;
import org.hochc.api.NoResultException;
import org.hochc.api.Options;
import org.hochc.api.Scope;
import org.hochc.api.Stage;
import org.hochc.cli.report.JsonReport;
import org.hochc.cli.report.Words;
import org.hochc.core.portfolio.Strategy;

/**
 * What a request may ask: the verdict on a text, or one of its stages. There is no field for a
 * path, a time or a solver, so that a request can choose none.
 *
 * @param page a name that the asking page gave itself, by which its older questions are found
 */
record PageRequest(
    Language language, String text, Options options, Optional<Stage> stage, Optional<String> page) {
  private enum Switch {
    OFF,
    ON
  }

  private static final List<String> FIELDS =
      List.of(
          "language",
          "text",
          "strategy",
          "scope",
          "entries",
          "integers",
          "termination",
          "stage",
          "page");

  /**
   * Reads a JSON object of strings, whose choices go on top of the server's limits.
   *
   * @throws IllegalArgumentException with a message for the client if it is no question
   */
  static PageRequest parse(String body, Options limits) {
    Map<String, String> fields = new HashMap<>();
    try (JsonReader json = new JsonReader(new StringReader(body))) {
      json.setStrictness(Strictness.STRICT);
      json.beginObject();
      while (json.hasNext()) {
        fields.put(json.nextName(), json.nextString());
      }
    } catch (IOException | IllegalStateException e) {
      throw new IllegalArgumentException("The request is not a JSON object of strings.", e);
    }
    String text = fields.get("text");
    if (text == null || !FIELDS.containsAll(fields.keySet())) {
      throw new IllegalArgumentException(
          "A request has a text, and no fields but " + String.join(", ", FIELDS) + ".");
    }
    Options options =
        limits
            .withCertificates(false)
            .withStrategy(choice(fields.getOrDefault("strategy", "auto"), Strategy.values()))
            .withScope(choice(fields.getOrDefault("scope", "entries"), Scope.values()))
            .withEntries(
                Stream.of(fields.getOrDefault("entries", "").split("[,\\s]+"))
                    .filter(name -> !name.isEmpty())
                    .toList())
            .withTermination(
                choice(fields.getOrDefault("termination", "off"), Switch.values()) == Switch.ON)
            .withIntegers(choice(fields.getOrDefault("integers", "unbounded"), Integers.values()));
    return new PageRequest(
        choice(fields.getOrDefault("language", "ocaml"), Language.values()),
        text,
        options,
        Optional.ofNullable(fields.get("stage")).map(stage -> choice(stage, Stage.values())),
        Optional.ofNullable(fields.get("page")));
  }

  /** A page wants only its latest answer, but may look at a stage while its text is checked. */
  boolean replaces(PageRequest older) {
    boolean aside = stage.isPresent() && older.stage.isEmpty() && text.equals(older.text);
    return page.isPresent() && page.equals(older.page) && !aside;
  }

  private static <E extends Enum<E>> E choice(String word, E[] constants) {
    return Words.constant(word, constants)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'" + word + "' is not one of " + Words.of(constants) + "."));
  }

  /** An object with the {@code text} of the stage, or else a {@code report}. */
  void answer(JsonWriter json) throws IOException {
    Input input = Input.ofText(language == Language.OCAML ? "program.ml" : "problem.hochc", text);
    json.beginObject();
    try {
      if (stage.isPresent()) {
        String emitted = Hochc.emit(language, input, stage.get(), options);
        json.name("text").value(emitted);
      } else {
        JsonReport.write(json.name("report"), Hochc.check(language, input, options), true);
      }
    } catch (NoResultException e) {
      JsonReport.write(json.name("report"), e.report(), false);
    }
    json.endObject();
  }
}
