package org.hochc.cli.fuzz.trial;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;

/** A temporary folder of generated files. */
public final class Folder {
  /** What is done while the folder is there. */
  public interface Use<T> {
    T in(Path folder) throws IOException;
  }

  private Folder() {}

  /** Writes the files, by their relative paths, uses them, and deletes them. */
  public static <T> T with(Map<String, String> files, Use<T> use) {
    try {
      Path folder = Files.createTempDirectory("hochc-fuzz");
      try {
        for (Map.Entry<String, String> file : files.entrySet()) {
          Path path = folder.resolve(file.getKey());
          Files.createDirectories(path.getParent());
          Files.writeString(path, file.getValue());
        }
        return use.in(folder);
      } finally {
        try (Stream<Path> contents = Files.walk(folder)) {
          for (Path file : contents.sorted(Comparator.reverseOrder()).toList()) {
            Files.delete(file);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
