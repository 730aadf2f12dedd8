package org.hochc.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The manual is true of the code. */
class ManualTest {
  private static final Path DOCS = Path.of("..", "docs");

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> eachJavaExampleCompilesAndPrintsWhatTheManualShows() throws IOException {
    var examples =
        Pattern.compile("```java\n(.*?)```\n[^`]*```text\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(DOCS.resolve("api.md")))
            .results()
            .toList();
    assertFalse(examples.isEmpty());
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return examples.stream()
        .map(
            example ->
                DynamicTest.dynamicTest(
                    example.group(2).strip(),
                    () -> {
                      String source = Run.file(folder, "Example.java", example.group(1));
                      assertEquals(
                          new Run(0, example.group(2), ""),
                          Run.process(
                              new ProcessBuilder(
                                  java,
                                  "-XX:TieredStopAtLevel=1",
                                  "-cp",
                                  System.getProperty("java.class.path"),
                                  source)));
                    }));
  }

  @Test
  void everyOptionIsDescribed() throws IOException {
    String manual = Files.readString(DOCS.resolve("command.md"));
    for (String command : List.of("verify", "solve", "emit", "serve", "bench")) {
      Matcher option = Pattern.compile("--[a-z]+").matcher(Run.hochc(command, "--help").out());
      while (option.find()) {
        assertTrue(manual.contains(option.group()), command + " " + option.group());
      }
    }
  }
}
