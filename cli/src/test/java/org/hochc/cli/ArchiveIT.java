package org.hochc.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.hochc.core.release.Version;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The archive that the build made, unpacked elsewhere and run through a link. */
class ArchiveIT {
  private static final String NAME = "hochc-" + System.getProperty("hochc.version");

  @TempDir static Path folder;
  private static Path installation;
  private static Run first;

  @BeforeAll
  @Timeout(600)
  static void install() throws Exception {
    Path into = Files.createDirectory(folder.resolve("my programs"));
    assertEquals(
        0,
        Run.process(
                new ProcessBuilder(
                    "tar", "-xzf", "target/" + NAME + ".tar.gz", "-C", into.toString()))
            .status());
    installation = into.resolve(NAME);
    Files.createSymbolicLink(
        folder.resolve("hochc"), folder.relativize(installation.resolve("bin/hochc")));
    Run.file(folder, "safe.ml", Run.SAFE);
    Run.file(folder, "unsafe.ml", Run.UNSAFE);
    first = shell("./hochc verify --format json --timeout 60 safe.ml unsafe.ml");
    while (cached(".jsa") + cached(".aot") == 0 || cached("/lock") > 0) {
      Thread.sleep(200);
    }
  }

  private static long cached(String ending) throws IOException, InterruptedException {
    return shell("find cache").out().lines().filter(file -> file.endsWith(ending)).count();
  }

  private static ProcessBuilder builder(String script) {
    ProcessBuilder builder = new ProcessBuilder("bash", "-c", script).directory(folder.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("HOCHC_.*|NO_COLOR|.*JAVA.*_OPTIONS"));
    builder
        .environment()
        .putAll(
            Map.of(
                "LC_ALL",
                "C",
                "TERM",
                "xterm",
                "XDG_CACHE_HOME",
                folder.resolve("cache").toString()));
    return builder;
  }

  private static Run shell(String script) throws IOException, InterruptedException {
    return Run.process(builder(script));
  }

  private static List<String> loadedClasses(String file) throws IOException, InterruptedException {
    return shell("HOCHC_JAVA_OPTS=-Xlog:class+load ./hochc verify --timeout 60 " + file)
        .out()
        .lines()
        .toList();
  }

  @Test
  void theFirstRunStartsAnArchiveThatLaterRunsUse() throws Exception {
    assertEquals(List.of("safe", "unsafe"), first.field("verdict"));
    assertEquals("", first.err());
    assertTrue(
        loadedClasses("safe.ml").stream()
            .anyMatch(
                line ->
                    line.contains(" org.hochc.api.Hochc ")
                        && line.endsWith("shared objects file")));
  }

  @Test
  void anUnsafeProgramLoadsNoSolverAndNoServer() throws Exception {
    List<String> loaded = loadedClasses("unsafe.ml");
    assertTrue(loaded.stream().anyMatch(line -> line.contains(" org.hochc.api.Hochc ")));
    assertEquals(
        List.of(),
        loaded.stream()
            .filter(line -> line.matches(".*\\] (scala|ap|lazabs|org.eclipse|com.sun.net)\\..*"))
            .toList());
  }

  @Test
  void aDamagedArchiveIsPassedOverInSilence() throws Exception {
    Run run =
        shell(
            "HOCHC_JAVA_OPTS=-XX:SharedArchiveFile=safe.ml ./hochc verify --format json unsafe.ml");
    assertEquals(List.of("unsafe"), run.field("verdict"));
    assertEquals("", run.err());
  }

  @Test
  void accentsWorkInACLocale() throws Exception {
    Run run =
        shell(
            "name=$'caf\\303\\251 1.ml'; cp unsafe.ml \"$name\"; ./hochc verify --format json"
                + " \"$name\"; rm \"$name\"");
    assertEquals(List.of("café 1.ml"), run.field("file"));
    assertEquals(List.of("unsafe"), run.field("verdict"));
  }

  @Test
  void onlyATerminalGetsColourAndProgress() throws Exception {
    String onTerminal = Tools.require("script") + " -qc './hochc verify unsafe.ml' /dev/null";
    assertTrue(
        shell(onTerminal)
            .out()
            .matches("(?s).*\\[1/1\\] checking unsafe.ml.*\u001B\\[1;31munsafe.*"));
    assertFalse(shell("NO_COLOR=1 " + onTerminal).out().matches("(?s).*\u001B\\[[\\d;]*m.*"));
    Run piped = shell("./hochc verify unsafe.ml");
    assertFalse((piped.out() + piped.err()).contains("\u001B"));
  }

  @Test
  @Timeout(120)
  void beingStoppedLeavesNoSolverRunning() throws Exception {
    Run.file(folder, "hard.ml", Run.HARD);
    Process hochc =
        builder("exec ./hochc verify --timeout 100 --solver 'sleep 100' hard.ml").start();
    try {
      List<ProcessHandle> solvers = List.of();
      while (solvers.isEmpty() && !hochc.waitFor(50, TimeUnit.MILLISECONDS)) {
        solvers =
            hochc
                .descendants()
                .filter(child -> child.info().command().orElse("").endsWith("/sleep"))
                .toList();
      }
      assertFalse(solvers.isEmpty());
      hochc.destroy();
      for (ProcessHandle solver : solvers) {
        solver.onExit().get(20, TimeUnit.SECONDS);
      }
    } finally {
      hochc.destroyForcibly();
    }
  }

  @Test
  void itHasItsVersionLicenceAndCompletion() throws Exception {
    assertEquals(
        new Run(0, "hochc " + Version.withCommit() + "\n", ""), shell("./hochc --version"));
    assertEquals(NAME, "hochc-" + Version.number());
    assertEquals(Files.exists(Path.of("..", ".git")), Version.commit().isPresent());
    assertTrue(
        Files.exists(installation.resolve("LICENSE"))
            && Files.exists(installation.resolve("NOTICE")));
    String complete =
        "source '"
            + installation.resolve("share/bash-completion/completions/hochc")
            + "'; COMP_LINE='hochc verify --witn'; COMP_WORDS=($COMP_LINE); COMP_CWORD=2;"
            + " _complete_hochc; echo \"${COMPREPLY[@]}\"";
    assertEquals("--witness\n", shell(complete).out());
  }

  @Test
  void aBadHeapSizeIsExplained() throws Exception {
    assertEquals(
        new Run(2, "", "hochc: HOCHC_HEAP must be a size such as 512m or 4g, not 'lots'\n"),
        shell("HOCHC_HEAP=lots ./hochc verify safe.ml"));
  }
}
