package org.hochc.cli.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.hochc.api.Input;

/**
 * Notices which inputs were saved. It polls, which unlike the system's notifications also follows
 * links, new folders, editors that save by renaming, and mounted file systems.
 */
public final class Watcher {
  private static final long POLL_MILLIS = 100;

  private record Stamp(FileTime modified, long size) {}

  private final Supplier<List<Input>> inputs;
  private final List<String> shared;
  private Map<String, Optional<Stamp>> checked = Map.of();

  /** Watches the inputs, which are listed anew each time. All depend on the shared files. */
  public Watcher(Supplier<List<Input>> inputs, List<String> shared) {
    this.inputs = inputs;
    this.shared = shared;
  }

  /** Waits for inputs that are new or changed since the last call, and have stopped changing. */
  public List<Input> awaitChanges() throws InterruptedException {
    Map<String, Optional<Stamp>> before = Map.of();
    while (true) {
      List<Input> listed = inputs.get();
      Map<String, Optional<Stamp>> now = new HashMap<>();
      listed.forEach(input -> now.put(input.name(), stamp(input.name())));
      shared.forEach(name -> now.put(name, stamp(name)));
      if (now.equals(before)) {
        Set<String> saved = new HashSet<>(now.keySet());
        saved.removeIf(name -> Objects.equals(now.get(name), checked.get(name)));
        checked = now;
        boolean all = !Collections.disjoint(saved, shared);
        if (!saved.isEmpty()) {
          return listed.stream().filter(input -> all || saved.contains(input.name())).toList();
        }
      }
      before = now;
      Thread.sleep(POLL_MILLIS);
    }
  }

  private static Optional<Stamp> stamp(String name) {
    try {
      BasicFileAttributes file = Files.readAttributes(Path.of(name), BasicFileAttributes.class);
      return file.isRegularFile()
          ? Optional.of(new Stamp(file.lastModifiedTime(), file.size()))
          : Optional.empty();
    } catch (IOException | InvalidPathException e) {
      return Optional.empty();
    }
  }
}
