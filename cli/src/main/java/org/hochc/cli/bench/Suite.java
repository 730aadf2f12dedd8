package org.hochc.cli.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hochc.api.Input;
import org.hochc.api.Language;
import org.hochc.cli.batch.Inputs;

/** The labelled programs of a folder, by their paths within it. */
public record Suite(Path folder, Map<String, Label> labels) {
  private static final String INDEX = "expected.tsv";
  private static final Pattern COMMENT =
      Pattern.compile("^(?:\\(\\*|#) *expect:([^*\\n]*)", Pattern.MULTILINE);

  /**
   * Takes the labels from the folder's {@code expected.tsv} if it has one, and otherwise from the
   * {@code expect:} comments of its programs. If parts are named, it keeps only what is in them.
   *
   * @throws IOException with a message for the user if a label is wrong, or there are none
   */
  public static Suite of(Path folder, List<String> parts) throws IOException {
    Map<String, Label> all =
        Files.exists(folder.resolve(INDEX))
            ? fromIndex(folder.resolve(INDEX))
            : fromComments(folder);
    if (all.isEmpty()) {
      throw new IOException(
          folder + " has no " + INDEX + ", and no program with an 'expect:' comment");
    }
    for (String part : parts) {
      if (all.keySet().stream().noneMatch(name -> within(name, part))) {
        throw new IOException("no labelled program is in " + folder.resolve(part));
      }
    }
    all.keySet()
        .removeIf(name -> !parts.isEmpty() && parts.stream().noneMatch(part -> within(name, part)));
    return new Suite(folder, Collections.unmodifiableMap(all));
  }

  /** The programs, each named by its key in the labels. */
  public List<Input> inputs() {
    return labels.keySet().stream()
        .map(
            name ->
                Input.of(name, () -> Files.newInputStream(folder.resolve(name)))
                    .at(folder.resolve(name)))
        .toList();
  }

  /** The files that a run reads. */
  public List<Path> files() {
    return Stream.concat(Stream.of(INDEX), labels.keySet().stream()).map(folder::resolve).toList();
  }

  public Label labelOf(String name) {
    return Objects.requireNonNull(labels.get(name), name);
  }

  private static boolean within(String name, String part) {
    return Path.of(name).normalize().startsWith(Path.of(part).normalize());
  }

  private static Map<String, Label> fromIndex(Path index) throws IOException {
    Map<String, Label> labels = new LinkedHashMap<>();
    for (Tsv.Row row : Tsv.read(index)) {
      Optional<Label> label =
          row.cells().size() == 2 ? Label.parse(row.cells().get(1)) : Optional.empty();
      if (label.isEmpty()) {
        throw row.fault("expected a path, a tab, and safe, unsafe, solvable, unsolvable or error");
      }
      if (labels.put(row.cells().get(0), label.get()) != null) {
        throw row.fault(row.cells().get(0) + " is labelled twice");
      }
    }
    return labels;
  }

  private static Map<String, Label> fromComments(Path folder) throws IOException {
    Map<String, Label> labels = new LinkedHashMap<>();
    List<String> endings =
        Arrays.stream(Language.values())
            .flatMap(language -> Inputs.endings(language).stream())
            .toList();
    for (Input input :
        Inputs.expand(
            List.of(folder.toAbsolutePath().toString()), endings, InputStream.nullInputStream())) {
      Path file = Path.of(input.name());
      Matcher comment =
          COMMENT.matcher(Files.isRegularFile(file) && Files.size(file) > 0 ? Tsv.text(file) : "");
      if (comment.find()) {
        String text = comment.group(1).strip();
        labels.put(
            folder.toAbsolutePath().relativize(file).toString(),
            Label.parse(text)
                .orElseThrow(() -> new IOException(file + ": '" + text + "' is not a label")));
      }
    }
    return labels;
  }
}
