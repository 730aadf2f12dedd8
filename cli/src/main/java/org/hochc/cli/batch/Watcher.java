package org.hochc.cli.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.hochc.api.Input;

/**
 * Knows which inputs are due for a check: those that are new, or were saved, or read a file that
 * was saved. It polls, which unlike the system's notifications also follows links, new folders,
 * editors that save by renaming, and mounted file systems.
 */
public final class Watcher {
  /** How long a file must stay as it is to count as saved. */
  private static final long SETTLE_MILLIS = 20;

  /** After each look it rests so many times as long, so that a large folder costs little. */
  private static final int REST = 10;

  private record Stamp(FileTime modified, long size) {}

  private final Supplier<List<Input>> inputs;
  private final Map<String, Collection<String>> dependencies = new HashMap<>();
  private Map<String, Optional<Stamp>> seen = new HashMap<>();
  private Map<String, Input> due = new LinkedHashMap<>();
  private long nextLookNanos = System.nanoTime();
  private long dueSinceMillis;

  /** Watches the inputs, which are listed anew each time. */
  public Watcher(Supplier<List<Input>> inputs) {
    this.inputs = inputs;
  }

  /** Waits until some inputs are due, and gives them with the most recently saved first. */
  public List<Input> awaitDue() throws InterruptedException {
    while (due.isEmpty() && !look()) {
      Thread.sleep(Batch.POLL_MILLIS);
    }
    dueSinceMillis = System.currentTimeMillis();
    return new ArrayList<>(due.values());
  }

  /** Notes that an input has its answer, which depends on these files. */
  public void checked(String input, Collection<String> read) {
    due.remove(input);
    dependencies.put(input, read);
    for (String file : read) {
      Optional<Stamp> stamp = stamp(file);
      // One that was saved while the check read it stays unseen, so the next look finds it new.
      if (stamp.filter(this::isRecent).isEmpty()) {
        seen.putIfAbsent(file, stamp);
      }
    }
  }

  /** Whether a file was saved since the last look, which makes what is being checked stale. */
  public boolean look() throws InterruptedException {
    long start = System.nanoTime();
    if (start - nextLookNanos < 0) {
      return false;
    }
    List<Input> listed = inputs.get();
    Map<String, Optional<Stamp>> now = stamps(listed);
    nextLookNanos = start + REST * (System.nanoTime() - start);
    Set<String> saved = new HashSet<>(now.keySet());
    saved.removeIf(name -> seen.containsKey(name) && seen.get(name).equals(now.get(name)));
    if (saved.isEmpty()) {
      seen = now;
      return false;
    }
    TimeUnit.MILLISECONDS.sleep(SETTLE_MILLIS);
    if (!stamps(listed).equals(now)) {
      return false;
    }
    seen = now;
    Map<String, Input> earlier = due;
    due = new LinkedHashMap<>();
    for (Input input : listed) {
      if (saved.contains(input.name()) || !Collections.disjoint(saved, dependenciesOf(input))) {
        due.put(input.name(), input);
      }
    }
    listed.stream()
        .filter(input -> earlier.containsKey(input.name()))
        .forEach(input -> due.putIfAbsent(input.name(), input));
    return true;
  }

  private boolean isRecent(Stamp stamp) {
    long modified = stamp.modified().toMillis();
    return dueSinceMillis <= modified && modified <= System.currentTimeMillis();
  }

  private Collection<String> dependenciesOf(Input input) {
    return dependencies.getOrDefault(input.name(), List.of());
  }

  private Map<String, Optional<Stamp>> stamps(List<Input> listed) {
    Map<String, Optional<Stamp>> stamps = new HashMap<>();
    for (Input input : listed) {
      stamps.computeIfAbsent(input.name(), Watcher::stamp);
      dependenciesOf(input).forEach(file -> stamps.computeIfAbsent(file, Watcher::stamp));
    }
    return stamps;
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
