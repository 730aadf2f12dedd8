package org.hochc.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.hochc.cli.report.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class WatchTest {
  @TempDir Path folder;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  @Timeout(120)
  void onlyWhatWasSavedIsCheckedAgain() throws Exception {
    String edited = Run.file(folder, "a.ml", Run.UNSAFE);
    String untouched = Run.file(folder, "b.ml", Run.UNSAFE);
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            new PrintWriter(out),
            new PrintWriter(err),
            false,
            false);
    Thread watching =
        new Thread(
            () -> Main.run(terminal, "verify", "--watch", "--format", "json", folder.toString()));
    watching.start();
    try {
      awaitRound(1);
      Files.move(
          Path.of(Run.file(folder, "a.ml~", Run.SAFE)),
          Path.of(edited),
          StandardCopyOption.ATOMIC_MOVE);
      awaitRound(2);
      String added = Run.file(folder, "new/c.ml", "let");
      awaitRound(3);
      Run run = new Run(0, out.toString(), "");
      assertEquals(List.of(edited, untouched, edited, added), run.field("file"));
      assertEquals(List.of("unsafe", "unsafe", "safe", "error"), run.field("verdict"));
    } finally {
      watching.interrupt();
      watching.join();
    }
  }

  private void awaitRound(int round) throws InterruptedException {
    while (err.toString().lines().filter(line -> line.contains("watching")).count() < round) {
      Thread.sleep(20);
    }
  }
}
