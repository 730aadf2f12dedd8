package org.hochc.frontend.trusted.ocaml.project.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Decoder;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.EmptyInput;
import org.hochc.core.trusted.source.Source;

/**
 * The files that one check can see. Paths are absolute here, and are named for the user as the
 * first file was.
 */
public final class Disk {
  private final Map<Path, String> unsaved = new HashMap<>();
  private final Map<Path, Optional<Source>> read = new HashMap<>();
  private final Consumer<Path> listener;
  private final boolean relativeNames;

  public Disk(Map<Path, String> unsaved, Consumer<Path> listener, boolean relativeNames) {
    unsaved.forEach((file, text) -> this.unsaved.put(absolute(file), text));
    this.listener = listener;
    this.relativeNames = relativeNames;
  }

  public static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  public String name(Path path) {
    String name =
        (relativeNames ? sourceOf(absolute(Path.of(""))).relativize(path) : path).toString();
    return name.isEmpty() ? "." : name;
  }

  /**
   * The text of a file, if there is one. The listener hears of it either way, since it may appear.
   */
  public Optional<Source> read(Path file) {
    return read.computeIfAbsent(
        file,
        key -> {
          try {
            return load(file);
          } catch (EmptyInput empty) {
            return Optional.of(empty.source());
          }
        });
  }

  public boolean has(Path file) {
    return unsaved.containsKey(file) || Files.isRegularFile(file);
  }

  /** Tells the listener that the check depends on a file, or on its absence. */
  public void watch(Path file) {
    listener.accept(relativeNames ? absolute(Path.of("")).relativize(file) : file);
  }

  private Optional<Source> load(Path file) {
    watch(file);
    String text = unsaved.get(file);
    if (text != null) {
      return Optional.of(Decoder.ofText(name(file), text));
    }
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Optional.of(Decoder.read(name(file), in));
    } catch (IOException e) {
      throw Decoder.refusal(name(file), Diagnostic.Kind.UNREADABLE, "the file cannot be read");
    }
  }

  /** The names of the files in a folder, in order. */
  public List<String> files(Path folder) {
    return list(folder, this::has);
  }

  /** The names of the folders in a folder, in order. A link back up the tree is left out. */
  public List<String> folders(Path folder) {
    return list(folder, entry -> Files.isDirectory(entry) && !leadsBack(entry));
  }

  private static boolean leadsBack(Path link) {
    if (!Files.isSymbolicLink(link)) {
      return false;
    }
    try {
      Path target = link.toRealPath();
      for (Path outer = link.getParent(); outer != null; outer = outer.getParent()) {
        if (outer.toRealPath().startsWith(target)) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      return true;
    }
  }

  /** A folder that cannot be listed holds nothing. */
  private List<String> list(Path folder, Predicate<Path> wanted) {
    try (Stream<Path> entries = Files.list(folder)) {
      return Stream.concat(
              entries, unsaved.keySet().stream().filter(file -> folder.equals(file.getParent())))
          .filter(wanted)
          .map(entry -> String.valueOf(entry.getFileName()))
          .distinct()
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  /** Whether two files are both saved, the first later than the second. */
  public boolean isNewer(Path first, Path second) {
    try {
      return Files.getLastModifiedTime(first).compareTo(Files.getLastModifiedTime(second)) > 0;
    } catch (IOException e) {
      return false;
    }
  }

  /** Whether two files are both saved, with different contents. */
  public boolean differ(Path first, Path second) {
    try {
      return Files.mismatch(first, second) >= 0;
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * The folder of the sources, for its copy under {@code _build/CONTEXT}, where dune's rules run.
   */
  public static Path sourceOf(Path folder) {
    for (int i = folder.getNameCount() - 2; i >= 0; i--) {
      if (folder.getName(i).toString().equals("_build")) {
        int skipped = i + (folder.getName(i + 1).toString().equals(".sandbox") ? 4 : 2);
        Path source = Objects.requireNonNull(folder.getRoot());
        for (int j = 0; j < folder.getNameCount(); j++) {
          source = j < i || j >= skipped ? source.resolve(folder.getName(j)) : source;
        }
        return Files.isDirectory(source) ? source : folder;
      }
    }
    return folder;
  }
}
