package org.hochc.cli.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hochc.cli.Run;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A session in a real Neovim, set up with the lines of the manual. */
class NeovimTest {
  private static final Path SESSION = Path.of("src/test/resources/org/hochc/cli/lsp/session.lua");

  @TempDir Path folder;

  @Test
  void aFailureIsSeenAndMendedAndTheTypeBecomesASpecification() throws Exception {
    String neovim = Tools.require("nvim").toString();
    Matcher setUp =
        Pattern.compile("in 0\\.7\\.\n\n```lua\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("..", "docs", "editor.md")));
    assertTrue(setUp.find());
    String program =
        Run.file(
            folder,
            "count.ml",
            """
            let rec count n = if n <= 0 then 0 else 1 + count (n - 1)
            let main n = (* é𝔸 *) assert (count n > n)
            """);
    ProcessBuilder session =
        Run.withHochc(
            folder,
            neovim,
            "--headless",
            "-n",
            "-i",
            "NONE",
            "-u",
            Run.file(folder, "init.lua", setUp.group(1)),
            "-S",
            SESSION.toAbsolutePath().toString());
    session.environment().put("XDG_CACHE_HOME", folder.toString());
    Run run = Run.process(session);
    assertEquals(
        """
        ERROR at assert (count n > n)
        Uncaught exception Assert_failure in the call main 0.
        cleared, and still unsaved: true
        mark: ✓ safe where it is called
        hover: count : n:int -> {r:int |
        Write the type of count as a specification
        """,
        run.out(),
        run.err());
    assertTrue(
        Files.readAllLines(Path.of(program)).get(1).startsWith("[@@@assert \"typeof(count) <: "));
    assertEquals(0, Run.hochc("verify", "--timeout", "60", program).status());
  }
}
