package org.hochc.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows the tutorial as a reader would: it adds each block of OCaml, makes each edit, and runs
 * each command.
 */
class TutorialTest {
  private static final Pattern BLOCK =
      Pattern.compile("```(ocaml|diff|console)\n(.*?)```", Pattern.DOTALL);
  private static final Pattern COMMAND = Pattern.compile("\\$ (.*)\n((?:(?!\\$ ).*\n)*)");

  @TempDir Path folder;

  @Test
  void eachCommandPrintsWhatTheTutorialShows() throws Exception {
    Path program = Files.createFile(folder.resolve("pages.ml"));
    List<MatchResult> blocks =
        BLOCK.matcher(Files.readString(Path.of("..", "docs", "tutorial.md"))).results().toList();
    assertEquals("console", blocks.get(blocks.size() - 1).group(1));
    for (MatchResult block : blocks) {
      String text = block.group(2);
      switch (block.group(1)) {
        case "ocaml" -> Files.writeString(program, text, APPEND);
        case "diff" -> Files.writeString(program, edited(Files.readString(program), text));
        default -> {
          for (MatchResult command : COMMAND.matcher(text).results().toList()) {
            Run run =
                Run.process(Run.withHochc(folder, "sh", "-c", "exec 2>&1; " + command.group(1)));
            assertEquals(steady(command.group(2)), steady(run.out()), command.group(1));
          }
        }
      }
    }
  }

  private static String edited(String program, String diff) {
    String before = diff.replaceAll("(?m)^\\+.*\n", "").replaceAll("(?m)^.", "");
    assertTrue(program.contains(before), before);
    return program.replace(before, diff.replaceAll("(?m)^-.*\n", "").replaceAll("(?m)^.", ""));
  }

  /**
   * Times vary, and so may the types and the form of a rank, with the search that finishes first.
   */
  private static String steady(String output) {
    return output
        .replaceAll(" \\(\\d+\\.\\d+ s\\)", "")
        .replaceAll("(?m)(\\w) : .*$", "$1 :")
        .replace("): abs ", "): ");
  }
}
