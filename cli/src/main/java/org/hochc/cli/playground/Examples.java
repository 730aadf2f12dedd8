package org.hochc.cli.playground;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.hochc.cli.batch.Inputs;
import org.hochc.cli.report.Words;

/** The project's example programs, which the build copies into the jar. */
final class Examples {
  private Examples() {}

  /** All of them, as a JSON array sorted by topic and name. */
  static Response all() throws IOException {
    URI folder =
        URI.create(Objects.requireNonNull(Examples.class.getResource("programs")).toString());
    if (folder.getScheme().equals("file")) {
      return Response.json(json -> write(Path.of(folder).toRealPath(), json));
    }
    try (FileSystem jar = FileSystems.newFileSystem(folder, Map.of())) {
      return Response.json(json -> write(jar.provider().getPath(folder), json));
    }
  }

  private static void write(Path folder, JsonWriter json) throws IOException {
    json.beginArray();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted().toList()) {
        String name = folder.relativize(file).toString();
        if (Inputs.languageByEnding(name).isPresent()) {
          json.beginObject().name("name").value(name);
          json.name("language").value(Words.of(Inputs.languageOf(name)));
          json.name("text").value(Files.readString(file)).endObject();
        }
      }
    }
    json.endArray();
  }
}
