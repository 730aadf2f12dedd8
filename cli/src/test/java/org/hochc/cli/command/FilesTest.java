package org.hochc.cli.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hochc.cli.Run.hochc;
import static org.hochc.cli.Run.piped;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hochc.cli.Run;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them, and the files that the command writes. */
class FilesTest {
  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Run.file(folder, name, text);
  }

  private JsonObject report(String command, byte[] bytes) throws IOException {
    JsonObject report =
        hochc(
                command,
                "--format",
                "json",
                Files.write(folder.resolve("my \"café\".ml"), bytes).toString())
            .objects()
            .get(0);
    report.remove("seconds");
    return report;
  }

  private JsonObject sameHoweverSaved(String command, String text) throws IOException {
    JsonObject clean = report(command, text.getBytes(UTF_8));
    for (byte[] saved :
        List.of(
            ("\uFEFF" + text).getBytes(UTF_8),
            text.replace("\n", "\r\n").getBytes(UTF_8),
            text.strip().getBytes(UTF_8),
            text.getBytes(UTF_16),
            text.replace("\n", "\r\n").getBytes(UTF_16LE),
            text.getBytes(ISO_8859_1))) {
      assertEquals(clean, report(command, saved));
    }
    return clean;
  }

  @Test
  void aProgramFailsAtTheSamePlaceHoweverItIsSaved() throws IOException {
    JsonObject failure =
        sameHoweverSaved(
                "verify", "let name = \"e\" (* é *)\nlet main n =\n\t(* é *) assert (n <> 0)\n")
            .getAsJsonObject("counterexample");
    assertEquals("3:10", failure.get("line") + ":" + failure.get("column"));
  }

  @Test
  void aLiteralThatIsNotUtf8GetsAWarningAndNothingElseChanges() throws IOException {
    String text = "let name = \"é\"\nlet main n = assert (n <> 0)\n";
    JsonObject clean = report("verify", text.getBytes(UTF_8));
    JsonObject latin = report("verify", text.getBytes(ISO_8859_1));
    assertEquals(
        "encoding",
        latin
            .remove("warnings")
            .getAsJsonArray()
            .get(0)
            .getAsJsonObject()
            .get("kind")
            .getAsString());
    clean.remove("warnings");
    assertEquals(clean, latin);
  }

  @Test
  void clausesGetTheSameAnswerHoweverTheyAreSaved() throws IOException {
    assertEquals(
        "unsolvable",
        sameHoweverSaved("solve", "# é\n" + Run.UNSOLVABLE).get("verdict").getAsString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"verify", "solve"})
  void whatIsNotSourceIsNamed(String command) throws IOException {
    String text = command.equals("verify") ? Run.SAFE : Run.SOLVABLE;
    Map<String, String> causes =
        Map.of(
            "",
            "empty",
            "\0\1\2\3\4",
            "binary",
            text.replace(" 0", " “0”"),
            "curly quote",
            text.replace(" 0", "\u00A00"),
            "no-break space");
    for (Map.Entry<String, String> cause : causes.entrySet()) {
      JsonObject report = report(command, cause.getKey().getBytes(UTF_8));
      if (command.equals("verify") && cause.getKey().isEmpty()) {
        assertEquals(
            "safe", report.get("verdict").getAsString(), "an empty file is an empty module");
        continue;
      }
      assertEquals("error", report.get("verdict").getAsString());
      assertTrue(report.get("reason").getAsString().contains(cause.getValue()), report.toString());
    }
  }

  @Test
  void aSourceLineCannotDriveTheTerminalOrFloodIt() {
    String out =
        piped("(* \u001B[2J *) let () = assert false (*" + "x".repeat(5000) + "*)", "verify", "-")
            .out();
    assertTrue(out.contains("assert false") && !out.contains("\u001B") && out.length() < 1000, out);
  }

  @Test
  void theWitnessFailsUnderOcaml() throws Exception {
    String ocaml = Tools.require("ocaml").toString();
    String witness = file("fails.ml", "an older witness");
    assertEquals(1, hochc("verify", "--witness", witness, file("a.ml", Run.UNSAFE)).status());
    assertTrue(Run.process(new ProcessBuilder(ocaml, witness)).err().contains("Assert_failure"));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(2, files.count());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"verify", "solve"})
  void z3AcceptsTheCertificate(String command) throws Exception {
    String z3 = Tools.require("z3").toString();
    String certificate = folder.resolve("proof.smt2").toString();
    assertEquals(
        0,
        piped(
                command.equals("verify") ? Run.SAFE : Run.SOLVABLE,
                command,
                "--certificate",
                certificate,
                "-")
            .status());
    assertEquals(
        List.of("unsat"),
        Run.process(new ProcessBuilder(z3, certificate)).out().lines().distinct().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--witness", "--certificate"})
  void anInputIsNotOverwrittenUnderAnyName(String option) throws IOException {
    Path input = Path.of(file("a.ml", Run.UNSAFE));
    for (Path name :
        List.of(
            input,
            folder.resolve("./a.ml"),
            Files.createSymbolicLink(folder.resolve("soft.ml"), input),
            Files.createLink(folder.resolve("hard.ml"), input))) {
      assertEquals(
          new Run(2, "", "hochc: cannot write " + name + ": it is an input\n"),
          hochc("verify", option, name.toString(), input.toString()));
    }
    assertEquals(Run.UNSAFE, Files.readString(input));
  }

  @Test
  void evidenceSentToStandardOutputHasItToItself() {
    Run witness = piped(Run.UNSAFE, "verify", "--witness", "-", "-");
    assertTrue(
        witness.out().contains("let main n") && !witness.out().contains("unsafe"), witness.out());
    assertTrue(witness.err().startsWith("-: unsafe"), witness.err());
    Run certificate = piped(Run.SOLVABLE, "solve", "--certificate", "-", "-");
    assertTrue(
        certificate.out().startsWith(";") && certificate.out().contains("(check-sat)"),
        certificate.out());
    assertFalse(Files.exists(Path.of("-")));
  }

  @Test
  void aClosedPipeEndsTheRunInSilenceAndAFullDiskDoesNot() throws Exception {
    List<String> command = Run.command("fuzz", "--show", "--count", "1000000");
    Process hochc = new ProcessBuilder(command).start();
    hochc.getInputStream().close();
    assertEquals("", new String(hochc.getErrorStream().readAllBytes(), UTF_8));
    assertEquals(141, hochc.waitFor());
    File full = new File("/dev/full");
    assumeTrue(full.exists());
    assertEquals(2, new ProcessBuilder(command).redirectOutput(full).start().waitFor());
  }

  @Test
  void aMissingFolderIsNoticedBeforeTheWork() {
    Path witness = folder.resolve("none/w.ml");
    assertEquals(
        new Run(2, "", "hochc: cannot write " + witness + ": its folder does not exist\n"),
        piped(Run.UNSAFE, "verify", "--witness", witness.toString(), "-"));
  }

  @Test
  void withoutEvidenceTheFileIsLeftAlone() throws IOException {
    String certificate = file("proof.smt2", "kept");
    assertEquals(
        "hochc: no certificate was written to " + certificate + ": the verdict is unsafe\n",
        piped(Run.UNSAFE, "verify", "--certificate", certificate, "-").err());
    assertEquals("kept", Files.readString(Path.of(certificate)));
  }
}
