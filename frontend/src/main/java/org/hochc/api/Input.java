package org.hochc.api;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.core.trusted.source.Decoder;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Source;

/**
 * A named text to check. It is read anew by each check, and one that cannot be read gets the
 * verdict {@link Verdict.Invalid}. Bytes may be UTF-8, UTF-16 or Latin-1, with any line ending.
 */
public final class Input {
  /** Opens the bytes of an input. The check closes the stream. */
  public interface Opener {
    InputStream open() throws IOException;
  }

  private final String name;
  private final Supplier<Source> reader;

  private final Optional<Path> file;

  private Input(String name, Optional<Path> file, Supplier<Source> reader) {
    this.name = name;
    this.file = file;
    this.reader = reader;
  }

  public static Input ofText(String name, String text) {
    return new Input(name, Optional.empty(), () -> Decoder.ofText(name, text));
  }

  public static Input ofFile(Path file) {
    return of(file.toString(), () -> Files.newInputStream(file)).at(file);
  }

  /** Reads a stream now, stopping early if it is too large to check, and leaves it open. */
  public static Input ofStream(String name, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(Decoder.MAX_BYTES + 1);
    return of(name, () -> new ByteArrayInputStream(bytes));
  }

  public static Input of(String name, Opener opener) {
    return new Input(name, Optional.empty(), () -> read(name, opener));
  }

  /**
   * The same text, as that of a file: the modules that it names are looked for from there. An input
   * that is at no file stands alone.
   */
  public Input at(Path place) {
    return new Input(name, Optional.of(place), reader);
  }

  Optional<Path> file() {
    return file;
  }

  /** The name that reports use. */
  public String name() {
    return name;
  }

  Source read() {
    return reader.get();
  }

  private static Source read(String name, Opener opener) {
    try (InputStream in = opener.open()) {
      return Decoder.read(name, in);
    } catch (IOException e) {
      throw Decoder.refusal(name, Diagnostic.Kind.UNREADABLE, cause(e));
    }
  }

  private static String cause(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file";
    }
    if (e instanceof AccessDeniedException) {
      return "permission to read it is denied";
    }
    String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
    return Objects.requireNonNullElse(reason, "the file cannot be read");
  }
}
