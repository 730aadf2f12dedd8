package org.hochc.cli.baseline;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Decoder;

/**
 * The text of a baseline: a line with its version, then an entry on each line. A comment belongs to
 * the entry after it, unless a blank line sets it apart at the head of the file or no entry
 * follows.
 */
record BaselineFile(List<String> head, List<Line> lines, List<String> tail) {
  private static final String VERSION = "1";
  private static final String HEADER = "hochc baseline ";
  private static final Pattern ANY_HEADER = Pattern.compile("hochc\\s+baseline\\s+(\\d+)");

  static final BaselineFile EMPTY =
      new BaselineFile(
          List.of("# The failures that hochc check accepts: file, function, exception, code."),
          List.of(),
          List.of());

  /** An entry, with the number of its line and the comments before it. */
  record Line(Entry entry, int number, List<String> comments) {}

  /**
   * Reads a baseline, however it was saved. An empty file accepts nothing.
   *
   * @throws IOException with the place and the cause, if it is not one of this version
   */
  static BaselineFile read(Path path) throws IOException {
    List<String> text = textOf(path).lines().map(String::strip).toList();
    List<String> head = new ArrayList<>();
    List<Line> lines = new ArrayList<>();
    List<String> comments = new ArrayList<>();
    boolean hasHeader = false;
    for (int i = 0; i < text.size(); i++) {
      String line = text.get(i);
      String place = path + ", line " + (i + 1) + ": ";
      if (line.startsWith("#")) {
        comments.add(line);
      } else if (!line.isEmpty() && hasHeader) {
        Entry entry =
            Entry.read(line)
                .orElseThrow(
                    () ->
                        new IOException(
                            place
                                + "an entry needs a file, a function, an exception and the code, with tabs between them"));
        lines.add(new Line(entry, i + 1, List.copyOf(comments)));
        comments.clear();
      } else if (lines.isEmpty()) {
        if (!line.isEmpty()) {
          requireHeader(line, place);
          hasHeader = true;
        }
        head.addAll(comments);
        comments.clear();
      }
    }
    return text.isEmpty() ? EMPTY : new BaselineFile(head, lines, comments);
  }

  private static void requireHeader(String line, String place) throws IOException {
    Matcher header = ANY_HEADER.matcher(line);
    if (!header.matches()) {
      throw new IOException(
          place + "this is not a baseline, which starts with '" + HEADER + VERSION + "'");
    }
    if (!header.group(1).equals(VERSION)) {
      throw new IOException(
          place
              + "this baseline has version "
              + header.group(1)
              + ", and this hochc reads only version "
              + VERSION);
    }
  }

  private static String textOf(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return Files.size(path) == 0 && Files.isRegularFile(path)
          ? ""
          : Decoder.read(path.toString(), in).text();
    } catch (AccessDeniedException e) {
      throw new IOException("cannot read " + path + ": permission is denied", e);
    } catch (BadInput | IOException e) {
      throw new IOException("cannot read " + path + ": " + e.getMessage(), e);
    }
  }

  /** The entries are sorted, so that a diff shows only what changed. */
  String text() {
    List<String> text = new ArrayList<>(List.of(HEADER + VERSION));
    text.addAll(head);
    text.add("");
    for (Line line :
        lines.stream().sorted(Comparator.comparing(Line::entry, Entry.ORDER)).toList()) {
      text.addAll(line.comments());
      text.add(line.entry().line());
    }
    text.addAll(tail);
    return String.join("\n", text).stripTrailing() + "\n";
  }
}
