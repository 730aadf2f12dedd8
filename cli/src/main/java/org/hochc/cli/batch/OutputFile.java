package org.hochc.cli.batch;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;

/** A file to write, which is none of the inputs, and is never left half written. */
public final class OutputFile implements Output {
  private final Path path;

  private OutputFile(Path path) {
    this.path = path;
  }

  /**
   * Checks, before any work is done, that the file may be written.
   *
   * @throws IOException with a message for the user if it may not
   */
  public static OutputFile of(Path path, List<String> inputs) throws IOException {
    for (String input : inputs) {
      java.io.File source =
          new java.io.File(input.equals(Inputs.STANDARD_INPUT) ? "/dev/stdin" : input);
      if (Files.isRegularFile(path) && source.exists() && Files.isSameFile(path, source.toPath())) {
        throw refusal(path, "it is an input");
      }
    }
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(path)) {
      throw refusal(path, "it is a folder");
    }
    if (!Files.isDirectory(folder)) {
      throw refusal(path, "its folder does not exist");
    }
    if (!Files.isWritable(Files.exists(path) ? path : folder)) {
      throw refusal(path, "permission is denied");
    }
    return new OutputFile(path);
  }

  /** Replaces the file in one step. A device or a pipe, which cannot be replaced, is written to. */
  @Override
  public void write(String text) throws IOException {
    try {
      if (!Files.exists(path)) {
        replace(path, text);
      } else if (Files.isRegularFile(path) && !path.startsWith("/dev")) {
        replace(path.toRealPath(), text);
      } else {
        Files.writeString(path, text, StandardOpenOption.APPEND);
      }
    } catch (AccessDeniedException e) {
      throw refusal(path, "permission is denied");
    } catch (IOException e) {
      String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
      throw refusal(path, Objects.requireNonNullElse(reason, e.toString()));
    }
  }

  private static void replace(Path file, String text) throws IOException {
    Path draft =
        file.resolveSibling(".hochc-" + ProcessHandle.current().pid() + "-" + System.nanoTime());
    // Also removes the draft if Ctrl-C comes while it is being written.
    draft.toFile().deleteOnExit();
    try {
      Files.writeString(draft, text, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static IOException refusal(Path path, String cause) {
    return new IOException("cannot write " + path + ": " + cause);
  }
}
