package org.hochc.cli.search;

import static org.hochc.cli.Run.hochc;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Options;
import org.hochc.cli.Run;
import org.hochc.cli.batch.Batch;
import org.hochc.cli.report.Tally;
import org.hochc.cli.report.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Deadlines hold, and nothing builds up over a long run. */
class LimitsTest {
  @TempDir Path folder;

  @Test
  void aVerdictComesWithinASecondOfTheTimeOutAndItsSearchesEnd() throws Exception {
    String hard = Run.file(folder, "hard.ml", Run.HARD);
    Run run = hochc("verify", "--format", "json", "--timeout", "1.5", hard, hard);
    assertEquals(List.of("unknown", "unknown"), run.field("verdict"));
    run.field("seconds").forEach(seconds -> assertTrue(Double.parseDouble(seconds) < 2.5, seconds));
    assertEquals(List.of(), workersLeft());
  }

  @Test
  void aBugInOneCheckIsStatusFourAndTheBatchGoesOn() throws Exception {
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            new PrintWriter(new StringWriter()),
            new PrintWriter(new StringWriter()),
            false,
            false);
    Input broken =
        Input.of(
            "broken.ml",
            () -> {
              throw new IllegalStateException("planted");
            });
    List<String> verdicts = new ArrayList<>();
    Tally tally = new Tally(false);
    new Batch(input -> Hochc.verify(input, Options.defaults()), 1, terminal)
        .run(
            List.of(broken, Input.ofText("bad.ml", "let"), Input.ofText("a.ml", Run.UNSAFE)),
            tally,
            report -> verdicts.add(report.verdict().getClass().getSimpleName()));
    assertEquals(List.of("Crashed", "Invalid", "Unsafe"), verdicts);
    assertEquals(4, tally.status().code());
  }

  @Test
  void heapAndThreadsStayFlatOverAThousandFiles() throws Exception {
    check(0, 200);
    assertEquals(List.of(), workersLeft());
    long heap = liveHeap();
    int threads = Thread.activeCount();
    check(200, 1200);
    assertEquals(List.of(), workersLeft());
    long growth = liveHeap() - heap;
    assertTrue(growth < 8 << 20, "the heap grew by " + (growth >> 10) + " KiB");
    assertTrue(
        Thread.activeCount() <= threads + 2, threads + " threads became " + Thread.activeCount());
  }

  /** Substituted into each other, the remainders would make a tree with 3^40 leaves. */
  @Test
  void aChainOfRemaindersIsProvedAndLeavesNoThread() throws InterruptedException {
    String text =
        "let trace = ref 0 let note n = trace := (!trace * 31 + n) mod 1000003\n"
            + "let () = note 7\n".repeat(40)
            + "let main n = note n; assert (!trace < 1000003)";
    assertEquals(
        List.of("safe"),
        Run.piped(text, "verify", "--format", "json", "--timeout", "60", "-").field("verdict"));
    assertEquals(List.of(), workersLeft());
  }

  /** Every file differs, so that no cache hides a leak. One in five needs the solver. */
  private void check(int from, int to) throws IOException {
    Path batch = folder.resolve("from" + from);
    for (int i = from; i < to; i++) {
      Run.file(
          batch,
          i + ".ml",
          (i % 5 == 0 ? Run.SAFE.replace("then 0", "then " + i) : Run.UNSAFE)
              .replace("check", "check" + i)
              .replace("sum", "sum" + i));
    }
    List<String> verdicts =
        hochc("verify", "--format", "json", "--timeout", "60", batch.toString()).field("verdict");
    assertEquals((to - from) / 5, Collections.frequency(verdicts, "safe"));
    assertEquals((to - from) / 5 * 4, Collections.frequency(verdicts, "unsafe"));
  }

  private static List<String> workersLeft() throws InterruptedException {
    List<Thread> workers =
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> thread.getName().matches("hochc-(check|search)"))
            .toList();
    for (Thread worker : workers) {
      worker.join(10_000);
    }
    return workers.stream()
        .filter(Thread::isAlive)
        .map(thread -> Arrays.toString(thread.getStackTrace()))
        .toList();
  }

  private static long liveHeap() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
