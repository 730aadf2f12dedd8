package org.hochc.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When {@code ./hochc} builds. A script stands in for Maven, and counts its calls. */
class LauncherTest {
  private static final String BUILDING =
      "hochc: building, because the jar is missing or older than the sources\n";
  private static final String MAVEN =
      """
      #!/bin/sh
      echo built >> builds
      echo chatter
      sleep 1
      [ ! -e broken ] || exit 1
      mkdir -p cli/target/hochc/bin
      printf '#!/bin/sh\\necho "ran $1"\\n' > cli/target/hochc/bin/hochc
      chmod +x cli/target/hochc/bin/hochc
      """;

  @TempDir Path folder;
  private Path checkout;

  @BeforeEach
  void checkOut() throws IOException {
    checkout = folder.resolve("a checkout");
    for (String name :
        List.of("pom.xml", "cli/pom.xml", "cli/src/main/A.java", "cli/src/assembly/a.xml")) {
      Run.file(checkout, name, "");
    }
    Files.copy(
        Path.of("..", "hochc"), checkout.resolve("hochc"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout", "hochc"));
    assertTrue(Path.of(Run.file(folder, "tools/mvn", MAVEN)).toFile().setExecutable(true));
  }

  private Run shell(String script) throws IOException, InterruptedException {
    return Run.process(
        new ProcessBuilder("sh", "-c", "PATH=$PWD/tools:$PATH; " + script)
            .directory(folder.toFile()));
  }

  @Test
  void itBuildsOnlyWhenASourceIsNewer() throws Exception {
    assertEquals(new Run(0, "ran a b\n", BUILDING), shell("./link 'a b'"));
    assertEquals(new Run(0, "ran c\n", ""), shell("./link c"));
    Files.setLastModifiedTime(
        checkout.resolve("cli/src/main/A.java"), FileTime.from(Instant.now()));
    assertEquals(new Run(0, "ran d\n", BUILDING), shell("./link d"));
  }

  @Test
  void twoAtOnceBuildOnce() throws Exception {
    assertEquals("ran x\nran x\n", shell("./link x & ./link x; wait").out());
    assertEquals(List.of("built"), Files.readAllLines(checkout.resolve("builds")));
  }

  @Test
  void aDeadBuildersLockIsTakenOver() throws Exception {
    assertEquals(
        "ran x\n",
        shell(
                "mkdir -p 'a checkout/cli/target'; ln -s $(sh -c 'echo $$') 'a"
                    + " checkout/cli/target/build.lock'; ./link x")
            .out());
  }

  @Test
  void aFailedBuildShowsItsLogAndRunsNothing() throws Exception {
    Run.file(checkout, "broken", "");
    assertEquals(
        new Run(4, "", BUILDING + "chatter\nhochc: the build failed\n"), shell("./link x"));
  }
}
