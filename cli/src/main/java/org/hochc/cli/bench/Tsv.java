package org.hochc.cli.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Decoder;

/** Reads files of tab-separated cells. */
final class Tsv {
  /** A line that is not blank. */
  record Row(Path file, int line, List<String> cells) {
    IOException fault(String message) {
      return new IOException(file + ", line " + line + ": " + message);
    }
  }

  private Tsv() {}

  static List<Row> read(Path file) throws IOException {
    List<String> lines = text(file).lines().toList();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      if (!lines.get(i).isBlank()) {
        rows.add(
            new Row(
                file,
                i + 1,
                Arrays.stream(lines.get(i).split("\t", -1)).map(String::strip).toList()));
      }
    }
    return rows;
  }

  /** The text of a file, however it was saved. */
  static String text(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(file + ": there is no such file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Decoder.read(file.toString(), in).text();
    } catch (BadInput e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }
}
