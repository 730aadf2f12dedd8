package org.hochc.cli.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonStreamParser;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hochc.api.Options;
import org.hochc.cli.Run;
import org.hochc.cli.playground.Playground;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;

/** Nothing that version 0.1.0 made public has gone or changed. More may be added. */
class ReleaseTest {
  /** The fields whose values are words that a script may compare. */
  private static final Pattern WORDS =
      Pattern.compile(".*\\.(verdict|kind|proof|status|ruleId|level|id|exception)");

  /** The objects whose names come from the input. */
  private static final Pattern MAPS = Pattern.compile(".*\\.(types|values)");

  private static final Pattern OPTION =
      Pattern.compile("^ +(?:(-\\w), )?(--[a-z]+=?)", Pattern.MULTILINE);

  @TempDir Path folder;

  private static Stream<DynamicTest> each(String file, ThrowingConsumer<Promises> test)
      throws IOException {
    return DynamicTest.stream(Promises.in(file).stream(), Promises::subject, test);
  }

  @TestFactory
  Stream<DynamicTest> theJavaApiKeepsItsMembersAndDemandsNoMore() throws IOException {
    return each(
        "api.txt",
        type -> {
          Set<String> today =
              Signatures.of(Class.forName(type.subject(), false, getClass().getClassLoader()));
          type.assertKeptBy(today);
          assertEquals(
              type.lines().stream().filter(line -> line.startsWith(Signatures.DEMAND)).toList(),
              today.stream().filter(line -> line.startsWith(Signatures.DEMAND)).toList(),
              type.subject());
        });
  }

  @TestFactory
  Stream<DynamicTest> eachCommandKeepsItsOptions() throws IOException {
    return each(
        "options.txt",
        command ->
            command.assertKeptBy(
                OPTION
                    .matcher(Run.hochc(command.subject(), "--help").out())
                    .results()
                    .flatMap(option -> Stream.of(option.group(1), option.group(2)))
                    .toList()));
  }

  @TestFactory
  Stream<DynamicTest> eachCommandLineKeepsItsExitStatusAndFields() throws IOException {
    return each(
        "runs.txt",
        line -> {
          Run run =
              Run.hochc(
                  Arrays.stream(line.subject().split(" "))
                      .map(word -> word.replace("$HERE", Promises.FOLDER.toString()))
                      .map(word -> word.replace("$TMP", folder.toString()))
                      .toArray(String[]::new));
          Set<String> today = new TreeSet<>(Set.of("exits with " + run.status()));
          if (run.out().startsWith("{")) {
            new JsonStreamParser(run.out()).forEachRemaining(json -> describe("", json, today));
          }
          line.assertKeptBy(today);
        });
  }

  @Test
  void thePlaygroundKeepsItsRoutes() throws Exception {
    try (Playground playground = Playground.start(0, Options.defaults())) {
      for (Promises route : Promises.in("routes.txt")) {
        List<String> words = List.of(route.subject().split(" ", 3));
        HttpRequest request =
            HttpRequest.newBuilder(playground.address().resolve(words.get(1)))
                .header("Content-Type", "application/json")
                .method(
                    words.get(0),
                    HttpRequest.BodyPublishers.ofString(words.size() > 2 ? words.get(2) : ""))
                .build();
        HttpResponse<String> response =
            HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
        String type = response.headers().firstValue("Content-Type").orElseThrow();
        Set<String> today = new TreeSet<>(Set.of(response.statusCode() + " " + type));
        if (type.startsWith("application/json")) {
          describe("", JsonParser.parseString(response.body()), today);
        }
        route.assertKeptBy(today);
      }
    }
  }

  private static void describe(String path, JsonElement json, Set<String> lines) {
    if (MAPS.matcher(path).matches() && json.isJsonObject()) {
      lines.add(path + " is an object");
    } else if (json.isJsonObject()) {
      json.getAsJsonObject()
          .asMap()
          .forEach((name, value) -> describe(path + "." + name, value, lines));
    } else if (json.isJsonArray()) {
      lines.add(path + " is an array");
      json.getAsJsonArray().forEach(element -> describe(path + "[]", element, lines));
    } else if (json.isJsonNull() || WORDS.matcher(path).matches()) {
      lines.add(path + " is " + json);
    } else {
      JsonPrimitive value = json.getAsJsonPrimitive();
      String other = value.isNumber() ? "a number" : "a string";
      lines.add(path + " is " + (value.isBoolean() ? "a Boolean" : other));
    }
  }
}
