package org.hochc.frontend.trusted.ocaml.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hochc.core.testing.Tools;

/** What real OCaml made of a program: its exit status, and all that it printed. */
public record Reference(int status, String output) {
  /**
   * Runs a command, such as {@code ocamlc -i}, on a text. Skips the test if it is not installed.
   */
  public static Reference of(String command, String text, Path folder) {
    List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
    words.set(0, Tools.require(words.get(0)).toString());
    words.addAll(List.of("-w", "-a", "-alert", "-all", "program.ml"));
    try {
      Files.writeString(folder.resolve("program.ml"), text);
      Process process =
          new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true).start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
      return new Reference(process.waitFor(), output);
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
