package org.hochc.frontend.trusted.ocaml.project;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Decoder;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.EmptyInput;
import org.hochc.core.trusted.source.Source;

/**
 * The files that one check can see. Paths are absolute here, and are named for the user as the
 * first file was.
 */
final class Disk {
  private final Map<Path, String> unsaved = new HashMap<>();
  private final Map<Path, Optional<Source>> read = new HashMap<>();
  private final Consumer<Path> listener;
  private final boolean relativeNames;

  Disk(Map<Path, String> unsaved, Consumer<Path> listener, boolean relativeNames) {
    unsaved.forEach((file, text) -> this.unsaved.put(absolute(file), text));
    this.listener = listener;
    this.relativeNames = relativeNames;
  }

  static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  String name(Path path) {
    String name =
        (relativeNames ? sourceOf(absolute(Path.of(""))).relativize(path) : path).toString();
    return name.isEmpty() ? "." : name;
  }

  /**
   * The text of a file, if there is one. The listener hears of it either way, since it may appear.
   */
  Optional<Source> read(Path file) {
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

  boolean has(Path file) {
    return unsaved.containsKey(file) || Files.isRegularFile(file);
  }

  private Optional<Source> load(Path file) {
    listener.accept(relativeNames ? absolute(Path.of("")).relativize(file) : file);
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

  /** What a folder holds, in order; nothing if it cannot be listed. */
  List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return Stream.concat(
              entries, unsaved.keySet().stream().filter(file -> folder.equals(file.getParent())))
          .distinct()
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  /** A folder and those under it that dune looks into. Links are not followed. */
  List<Path> tree(Path folder) {
    List<Path> folders = new ArrayList<>(List.of(folder));
    for (int i = 0; i < folders.size(); i++) {
      for (Path entry : list(folders.get(i))) {
        String name = entry.getFileName().toString();
        if (!name.startsWith(".")
            && !name.startsWith("_")
            && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          folders.add(entry);
        }
      }
    }
    return folders;
  }

  /**
   * The folder of the sources, for its copy under {@code _build/CONTEXT}, where dune's rules run.
   */
  static Path sourceOf(Path folder) {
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
