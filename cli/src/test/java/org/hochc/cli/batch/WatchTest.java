package org.hochc.cli.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.hochc.cli.Main;
import org.hochc.cli.Run;
import org.hochc.cli.report.Terminal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class WatchTest {
  @TempDir Path folder;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private Thread watching;

  private void watch(String... arguments) {
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(), new PrintWriter(out), new PrintWriter(err), false, true);
    String[] line =
        Stream.concat(Stream.of(arguments), Stream.of("--watch", "--format", "json"))
            .toArray(String[]::new);
    watching = new Thread(() -> Main.run(terminal, line));
    watching.start();
  }

  @AfterEach
  void stop() throws InterruptedException {
    watching.interrupt();
    watching.join();
  }

  /** Replaces a file in one step, as most editors do. */
  private String save(String name, String text) throws IOException {
    Path draft = Path.of(Run.file(folder, name + "~", text));
    return Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE).toString();
  }

  private List<String> reported(String field) {
    return new Run(0, out.toString(), "").field(field);
  }

  @Test
  void onlyWhatWasSavedIsCheckedAgain() throws Exception {
    String edited = save("a.ml", Run.UNSAFE);
    String untouched = save("b.ml", Run.UNSAFE);
    watch("verify", folder.toString());
    awaitRound(1);
    save("a.ml", Run.SAFE);
    awaitRound(2);
    String added = save("new/c.ml", "let");
    awaitRound(3);
    assertEquals(List.of(edited, untouched, edited, added), reported("file"));
    assertEquals(List.of("unsafe", "unsafe", "safe", "error"), reported("verdict"));
  }

  @Test
  void aSaveCancelsTheOlderCheckAndLosesNoFile() throws Exception {
    String edited = save("a.ml", Run.HARD);
    String waiting = save("b.ml", "let");
    watch("verify", "--timeout", "3600", folder.toString());
    await("checking", 1);
    save("a.ml", Run.UNSAFE);
    awaitRound(1);
    assertEquals(List.of(edited, waiting), reported("file"));
    assertEquals(List.of("unsafe", "error"), reported("verdict"));
  }

  @Test
  void aModuleThatAFileNamesIsWatchedEvenBeforeItExists() throws Exception {
    watch("verify", save("prices.ml", "let main n = assert (Limits.most > 0)"));
    awaitRound(1);
    save("limits.ml", "let most = 0");
    awaitRound(2);
    save("limits.ml", "let most = 10");
    awaitRound(3);
    assertEquals(List.of("error", "unsafe", "safe"), reported("verdict"));
  }

  @Test
  void aTypeFileIsWatchedToo() throws Exception {
    String types = save("even.types", "Even : x:int -> bool[x > 0]");
    watch("solve", "--types", types, save("even.hochc", Run.SOLVABLE));
    awaitRound(1);
    save("even.types", "Even : x:int -> bool[x >= 0]");
    awaitRound(2);
    assertEquals(List.of("unknown", "solvable"), reported("verdict"));
  }

  private void awaitRound(int round) throws InterruptedException {
    await("watching", round);
  }

  private void await(String word, int times) throws InterruptedException {
    while (err.toString().split(word, -1).length <= times) {
      Thread.sleep(20);
    }
  }
}
