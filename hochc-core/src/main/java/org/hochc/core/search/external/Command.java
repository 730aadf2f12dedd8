package org.hochc.core.search.external;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A program and its arguments. */
record Command(List<String> words) {
  /** Space, a quoted string, an escaped character, or a run of plain ones. */
  private static final Pattern PIECE =
      Pattern.compile(
          "\\G(?:(\\s+)|'([^']*)'|\"((?:[^\"\\\\]|\\\\.)*+)\"|\\\\(.)|([^\\s'\"\\\\]+))",
          Pattern.DOTALL);

  static Command parse(String line) {
    Command command = new Command(split(line));
    if (command.words.isEmpty()) {
      throw new IllegalArgumentException("the solver's command is empty");
    }
    if (!command.exists()) {
      throw new IllegalArgumentException(
          "the solver '"
              + command.program()
              + "' was not found"
              + (command.isPath() ? ", or is not executable" : " on the PATH"));
    }
    return command;
  }

  private static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    Matcher piece = PIECE.matcher(line);
    boolean inWord = false;
    for (int read = 0; read < line.length(); read = piece.end()) {
      if (!piece.find()) {
        throw new IllegalArgumentException(
            "the solver's command ends inside a quote or an escape: " + line);
      }
      boolean space = piece.group(1) != null;
      if (!space) {
        words.add((inWord ? words.remove(words.size() - 1) : "") + text(piece));
      }
      inWord = !space;
    }
    return List.copyOf(words);
  }

  private static String text(MatchResult piece) {
    return piece.group(3) != null
        ? piece.group(3).replaceAll("\\\\([\"\\\\$`])", "$1")
        : Stream.of(2, 4, 5).map(piece::group).filter(Objects::nonNull).findFirst().orElseThrow();
  }

  String program() {
    return words.get(0);
  }

  private boolean isPath() {
    return program().contains("/") || program().contains(File.separator);
  }

  private boolean exists() {
    List<String> folders =
        isPath()
            ? List.of("")
            : List.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1));
    try {
      return folders.stream()
          .flatMap(
              folder -> Stream.of(Path.of(folder, program()), Path.of(folder, program() + ".exe")))
          .anyMatch(path -> Files.isRegularFile(path) && Files.isExecutable(path));
    } catch (InvalidPathException e) {
      return false;
    }
  }
}
