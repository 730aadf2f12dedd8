package org.hochc.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hochc.api.Options;
import org.hochc.cli.report.Rule;
import org.hochc.cli.report.Words;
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
    for (String command : List.of("verify", "check", "solve", "emit", "lsp", "serve", "bench")) {
      Matcher option = Pattern.compile("--[a-z-]+").matcher(Run.hochc(command, "--help").out());
      while (option.find()) {
        assertTrue(manual.contains(option.group()), command + " " + option.group());
      }
    }
  }

  /** The rules take in the kinds of warning. */
  @Test
  void everySarifRuleIsDescribed() throws IOException {
    String manual = Files.readString(DOCS.resolve("command.md"));
    for (Rule rule : Rule.values()) {
      assertTrue(manual.contains("| `" + Words.of(rule) + "` |"), Words.of(rule));
    }
  }

  @Test
  void everyOptionOfTheApiIsDescribed() throws IOException {
    String manual = Files.readString(DOCS.resolve("api.md"));
    for (Method method : Options.class.getMethods()) {
      if (method.getName().startsWith("with")) {
        assertTrue(manual.contains("`" + method.getName() + "("), method.getName());
      }
    }
  }

  @Test
  void everyRelativeLinkLeadsToAFileAndItsHeading() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("..", "README.md")));
    for (Path root : List.of(DOCS, Path.of("..", "results"))) {
      try (Stream<Path> files = Files.walk(root)) {
        files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
      }
    }
    List<String> broken = new ArrayList<>();
    for (Path page : pages) {
      Matcher link =
          Pattern.compile("\\]\\(([^)#:\\s]*)(?:#([^)\\s]+))?\\)")
              .matcher(prose(page).replaceAll("`[^`\n]*`", ""));
      while (link.find()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        if (!Files.exists(target)
            || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
          broken.add(page + ": " + link.group());
        }
      }
    }
    assertEquals(List.of(), broken);
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?s)```.*?```", "");
  }

  /** The anchors that GitHub gives to the headings of a page. */
  private static List<String> anchors(Path page) throws IOException {
    return Pattern.compile("(?m)^#+ (.*)")
        .matcher(prose(page))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-'))
        .toList();
  }
}
