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

/** A session in a real Emacs, set up with the lines of the manual. */
class EmacsTest {
  private static final Path SESSION = Path.of("src/test/resources/org/hochc/cli/lsp/session.el");

  @TempDir Path folder;

  @Test
  void aFailureIsSeenAndMendedAndTheProofIsMarked() throws Exception {
    String emacs = Tools.require("emacs").toString();
    if (Run.process(
                new ProcessBuilder(
                    emacs,
                    "--batch",
                    "--eval",
                    "(kill-emacs (if (and (locate-library \"lsp-mode\") (locate-library \"tuareg\")) 0 1))"))
            .status()
        != 0) {
      Tools.missing("Emacs has no lsp-mode or no tuareg");
    }
    Matcher setUp =
        Pattern.compile("```elisp\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("..", "docs", "editor.md")));
    assertTrue(setUp.find());
    Run.file(
        folder,
        "count.ml",
        """
        let rec count n = if n <= 0 then 0 else 1 + count (n - 1)
        let main n = assert (count n > n)
        """);
    ProcessBuilder session =
        Run.withHochc(
            folder,
            emacs,
            "--batch",
            "-l",
            Run.file(folder, "init.el", setUp.group(1)),
            "-l",
            SESSION.toAbsolutePath().toString());
    session.environment().put("HOME", folder.toString());
    Run run = Run.process(session);
    assertEquals(
        """
        Uncaught exception Assert_failure in the call main 0.
        safe where it is called
        safe
        """,
        run.out(),
        run.err());
  }
}
