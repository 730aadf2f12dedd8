package org.hochc.cli.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** What version 0.1.0 promised of one subject: a type, a command, or a command line. */
record Promises(String subject, List<String> lines) {
  /** All that is here was recorded from that version, and stays as it is. */
  static final Path FOLDER = Path.of("src/test/resources/org/hochc/cli/release");

  /** Reads a file in which each subject has its promises indented below it. */
  static List<Promises> in(String file) throws IOException {
    List<Promises> all = new ArrayList<>();
    for (String line : Files.readAllLines(FOLDER.resolve(file))) {
      if (line.startsWith(" ")) {
        all.get(all.size() - 1).lines().add(line.strip());
      } else {
        all.add(new Promises(line, new ArrayList<>()));
      }
    }
    return all;
  }

  void assertKeptBy(Collection<String> today) {
    assertEquals(
        List.of(),
        lines.stream().filter(line -> !today.contains(line)).toList(),
        () -> "broken promises of " + subject + ", which now has " + today);
  }
}
