package org.hochc.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Options;
import org.hochc.api.Report;
import org.hochc.api.Verdict;
import org.hochc.api.Warning;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Verdicts that depend on what a name means, or on what dune builds. */
class NamesAndBuildsTest {
  private static final String TWINS = "«([^¦]*)¦([^»]*)»";

  @TempDir Path folder;

  /** Writes files that each start with a line {@code -- name}, and checks the last. */
  private Report check(String files) throws IOException {
    Path root = Files.createTempDirectory(folder, "case");
    Files.writeString(root.resolve("dune-project"), "(lang dune 2.9)");
    Path last = root;
    for (String file : Stream.of(files.split("(?m)^-- ", -1)).skip(1).toList()) {
      last = root.resolve(file.substring(0, file.indexOf('\n')));
      Files.createDirectories(last.getParent());
      Files.writeString(last, file.substring(file.indexOf('\n') + 1));
    }
    return Hochc.verify(
        Input.ofFile(last),
        Options.defaults().withCertificates(false).withTimeout(Duration.ofSeconds(60)));
  }

  @TestFactory
  Stream<DynamicTest> eachFaultIsNoticedAndItsTwinIsProved() throws IOException {
    try (InputStream in =
        Objects.requireNonNull(getClass().getResourceAsStream("names/cases.txt"))) {
      return Stream.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n== ", -1))
          .skip(1)
          .map(text -> DynamicTest.dynamicTest(text.lines().findFirst().get(), () -> both(text)));
    }
  }

  private void both(String text) throws IOException {
    String expected = text.substring(0, text.indexOf(':'));
    Verdict faulty = check(text.replaceAll(TWINS, "$1")).verdict();
    if (expected.equals("unsafe")) {
      assertInstanceOf(Verdict.Unsafe.class, faulty, faulty.toString());
    } else {
      assertInstanceOf(Verdict.Unknown.class, faulty, faulty.toString());
      assertTrue(
          faulty.toString().contains(expected.substring("unknown ".length())), faulty.toString());
    }
    Verdict mended = check(text.replaceAll(TWINS, "$2")).verdict();
    assertInstanceOf(Verdict.Safe.class, mended, mended.toString());
  }

  @Test
  void rewritersGiveOneWarning() throws IOException {
    Report report =
        check(
            """
            -- bin/dune
            (executable (name main) (preprocess (pps ppx_deriving.show)))
            -- bin/other.ml
            let n = 1
            -- bin/main.ml
            let share = 1 / Other.n
            """);
    assertInstanceOf(Verdict.Safe.class, report.verdict());
    assertEquals(
        List.of(Warning.Kind.PREPROCESSED), report.warnings().stream().map(Warning::kind).toList());
  }
}
