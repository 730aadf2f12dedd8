package org.hochc.cli.batch;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.hochc.cli.report.Terminal;

/** Where an option sends a text: to a file, or to standard output. */
public interface Output {
  /** The name that stands for standard output. */
  String STANDARD = "-";

  void write(String text) throws IOException;

  /**
   * Checks, before any work is done, that the output may be written.
   *
   * @throws IOException with a message for the user if it may not
   */
  static Output named(String name, List<String> inputs, Terminal terminal) throws IOException {
    if (name.equals(STANDARD)) {
      return text -> {
        terminal.out().print(text);
        terminal.checkOutput();
      };
    }
    try {
      return OutputFile.of(Path.of(name), inputs);
    } catch (InvalidPathException e) {
      throw new IOException("cannot write " + name + ": " + e.getReason(), e);
    }
  }
}
