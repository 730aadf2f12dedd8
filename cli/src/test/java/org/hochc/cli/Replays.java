package org.hochc.cli;

import static org.junit.jupiter.api.Assertions.*;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hochc.api.Counterexample;
import org.hochc.core.testing.Tools;

/** Runs counterexamples under OCaml. */
public final class Replays {
  private Replays() {}

  public static void assertFails(String program, Path folder)
      throws IOException, InterruptedException {
    Path file = Files.writeString(folder.resolve("replay.ml"), program);
    Process ocaml =
        new ProcessBuilder(Tools.require("ocaml").toString(), "-w", "-a", file.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(ocaml.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(2, ocaml.waitFor(), program);
    assertTrue(output.contains("Exception:"), output + program);
  }

  /** The program, and then the call, with nothing else. */
  public static String followedBy(String program, Counterexample failure) {
    return program + "\n;;\nlet _ = " + failure.call().orElseThrow();
  }
}
