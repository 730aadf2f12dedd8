package org.hochc.cli.playground;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.hochc.cli.batch.Inputs;
import org.hochc.cli.report.Words;

/** The project's example programs, which the build copies into the jar. */
final class Examples {
  private static final String FOLDER = "org/hochc/cli/playground/programs";

  private Examples() {}

  /** All of them, as a JSON array sorted by topic and name. */
  static Response all() throws IOException {
    Path code = codeSource();
    if (Files.isDirectory(code)) {
      return Response.json(json -> write(code.resolve(FOLDER), json));
    }
    try (FileSystem jar = FileSystems.newFileSystem(code)) {
      return Response.json(json -> write(jar.getPath(FOLDER), json));
    }
  }

  private static Path codeSource() {
    try {
      return Path.of(Examples.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }

  private static void write(Path folder, JsonWriter json) throws IOException {
    json.beginArray();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted().toList()) {
        String name = folder.relativize(file).toString();
        if (name.endsWith(".ml") || name.endsWith(".hochc")) {
          json.beginObject().name("name").value(name);
          json.name("language").value(Words.of(Inputs.languageOf(name)));
          json.name("text").value(Files.readString(file)).endObject();
        }
      }
    }
    json.endArray();
  }
}
