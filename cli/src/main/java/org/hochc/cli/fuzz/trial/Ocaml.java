package org.hochc.cli.fuzz.trial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.hochc.core.backend.Deadline;

/** Real OCaml, as the reference. It works in a temporary folder of its own. */
public final class Ocaml {
  private static final String SEPARATOR = "@@end@@";
  private static final Duration LIMIT = Duration.ofSeconds(60);

  /** How a command ended, with all that it printed; the status is -1 if it ran out of time. */
  public record Exit(int status, String output) {}

  private Ocaml() {}

  public static boolean isInstalled() {
    try {
      return execute(Map.of(), "ocaml", "-version").status() == 0
          && execute(Map.of(), "ocamlc", "-version").status() == 0;
    } catch (UncheckedIOException missing) {
      return false;
    }
  }

  /** Whether {@code ocamlc -i} accepts a program. */
  public static boolean accepts(String program) {
    return execute(Map.of("program.ml", program), "ocamlc", "-w", "-a", "-i", "program.ml").status()
        == 0;
  }

  /** What each program prints, with any uncaught exception last. One toplevel runs them all. */
  public static List<String> run(List<String> programs) {
    Map<String, String> files = new HashMap<>();
    // A program may hide parts of the library, which the next must find as they were.
    StringBuilder driver = new StringBuilder("module Pristine = Stdlib;;\n");
    for (int i = 0; i < programs.size(); i++) {
      files.put("p" + i + ".ml", programs.get(i));
      driver
          .append("module Stdlib = Pristine;;\nopen Pristine;;\n#use \"p")
          .append(i)
          .append(".ml\";;\nFormat.printf \"")
          .append(SEPARATOR.replace("@", "@@"))
          .append("@.\";;\n");
    }
    files.put("all.ml", driver.toString());
    List<String> outputs =
        programs.isEmpty()
            ? List.of()
            : List.of(execute(files, "ocaml", "-w", "-a", "all.ml").output().split(SEPARATOR, -1));
    if (outputs.size() > programs.size() || programs.size() <= 1) {
      return outputs.subList(0, programs.size());
    }
    // One of them ended the toplevel, and must not be held against the others.
    return programs.stream().map(program -> run(List.of(program)).get(0)).toList();
  }

  /** Runs a command in a fresh folder that holds these files, by their relative paths. */
  public static Exit execute(Map<String, String> files, String... command) {
    return Folder.with(files, folder -> execute(folder, command));
  }

  /** Runs a command in a folder. */
  public static Exit execute(Path folder, String... command) throws IOException {
    Path output = folder.resolve("output");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      process.getOutputStream().close();
      boolean ended = process.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS);
      return new Exit(ended ? process.exitValue() : -1, Files.readString(output, ISO_8859_1));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Deadline.Expired();
    } finally {
      process.destroyForcibly();
    }
  }
}
