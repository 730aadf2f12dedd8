package org.hochc.cli.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.hochc.api.Integers;
import org.hochc.api.Options;
import org.hochc.cli.report.Words;

/** How the editor wants its documents checked. */
record Settings(Options options, Trigger checkOn) {
  /** The name under which an editor keeps these settings. */
  static final String SECTION = "hochc";

  /** What starts the check of an open document. */
  enum Trigger {
    CHANGE,
    SAVE
  }

  /**
   * These settings, with those that the editor sent in place of their own. A setting that makes no
   * sense is left as it is, with a complaint.
   *
   * @param sent an object of settings, or one that has it under {@link #SECTION}
   * @param root the folder that relative paths start from
   */
  Settings with(JsonObject sent, Path root, Consumer<String> complain) {
    JsonObject ours = sent.get(SECTION) instanceof JsonObject section ? section : sent;
    Settings settings = this;
    for (Map.Entry<String, JsonElement> setting : ours.entrySet()) {
      try {
        if (!setting.getValue().isJsonNull()) {
          settings = settings.with(setting.getKey(), setting.getValue(), root);
        }
      } catch (BadSetting e) {
        complain.accept(
            "The setting "
                + SECTION
                + "."
                + setting.getKey()
                + " is ignored: it must be "
                + e.getMessage()
                + ", not "
                + setting.getValue()
                + ".");
      }
    }
    return settings;
  }

  /** A name that is not ours may be another server's, since some editors send all to each. */
  private Settings with(String name, JsonElement value, Path root) {
    return switch (name) {
      case "timeout" ->
          with(
              options.withTimeout(
                  word(value)
                      .flatMap(Words::time)
                      .orElseThrow(() -> new BadSetting("a positive number of seconds"))));
      case "integers" -> with(options.withIntegers(choice(value, Integers.values())));
      case "termination" ->
          with(
              options.withTermination(
                  word(value)
                      .filter(List.of("true", "false")::contains)
                      .map(Boolean::valueOf)
                      .orElseThrow(() -> new BadSetting("true or false"))));
      case "include" -> with(options.withIncludeFolders(folders(value, root)));
      case "checkOn" -> new Settings(options, choice(value, Trigger.values()));
      default -> this;
    };
  }

  private Settings with(Options changed) {
    return new Settings(changed, checkOn);
  }

  private static Optional<String> word(JsonElement value) {
    return value.isJsonPrimitive() ? Optional.of(value.getAsString()) : Optional.empty();
  }

  private static <E extends Enum<E>> E choice(JsonElement value, E[] constants) {
    return word(value)
        .flatMap(word -> Words.constant(word, constants))
        .orElseThrow(() -> new BadSetting("one of " + Words.of(constants)));
  }

  private static List<Path> folders(JsonElement value, Path root) {
    List<Path> folders = new ArrayList<>();
    for (JsonElement each : value.isJsonArray() ? value.getAsJsonArray() : List.of(value)) {
      try {
        folders.add(
            root.resolve(word(each).orElseThrow(() -> new BadSetting("a list of folders"))));
      } catch (InvalidPathException e) {
        throw new BadSetting("a list of folders");
      }
    }
    return folders;
  }

  /** Its message says what the setting must be. */
  private static final class BadSetting extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadSetting(String wanted) {
      super(wanted);
    }
  }
}
