package org.hochc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.cli.report.Terminal;

/** What a run of a command gave. */
public record Run(int status, String out, String err) {
  public static final String SAFE =
      """
      let rec sum n = if n <= 0 then 0 else n + sum (n - 1)
      let main n = assert (sum n >= n)
      """;
  public static final String UNSAFE =
      """
      let check n = assert (n <> 2)
      let main n = check (n + 1); ()
      """;

  /** Safe as far as anyone knows, since that is Collatz's conjecture for cycles. */
  public static final String HARD =
      """
      let step n = if n mod 2 = 0 then n / 2 else (3 * n) + 1
      let rec orbit start n = if n > 1 then (assert (n <> start); orbit start (step n))
      let main n = if n > 4 then orbit n (step n)
      """;

  public static final String SOLVABLE =
      """
      environment
      Even: int -> bool
      program
      x = 0 => Even x
      Even y && x = y + 2 => Even x
      goal
      E x. Even x && x < 0
      """;
  public static final String UNSOLVABLE = SOLVABLE.replace("x < 0", "x = 4");

  /** Runs hochc in this JVM. */
  public static Run hochc(String... arguments) {
    return piped("", arguments);
  }

  /** Runs hochc in this JVM, with text on its standard input. */
  public static Run piped(String input, String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            new PrintWriter(out),
            new PrintWriter(err),
            false,
            false);
    int status = Main.run(terminal, arguments);
    return new Run(status, out.toString(), err.toString());
  }

  /** The command that runs hochc in a JVM of its own. */
  public static List<String> command(String... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String path = System.getProperty("java.class.path");
    return Stream.concat(
            Stream.of(
                java, "-XX:TieredStopAtLevel=1", "-Xss32m", "-cp", path, Main.class.getName()),
            Stream.of(arguments))
        .toList();
  }

  /** A program that starts in a folder, and finds this build as {@code hochc} on its path. */
  public static ProcessBuilder withHochc(Path folder, String... program) throws IOException {
    String launch =
        command().stream().map(word -> "'" + word + "'").collect(Collectors.joining(" "));
    Path hochc = Path.of(file(folder, ".bin/hochc", "#!/bin/sh\nexec " + launch + " \"$@\"\n"));
    Files.setPosixFilePermissions(hochc, PosixFilePermissions.fromString("rwx------"));
    ProcessBuilder builder = new ProcessBuilder(program).directory(folder.toFile());
    builder.environment().put("PATH", hochc.getParent() + ":" + System.getenv("PATH"));
    return builder;
  }

  /** Runs another program. */
  public static Run process(ProcessBuilder builder) throws IOException, InterruptedException {
    Path out = Files.createTempFile("hochc", ".out");
    Path err = Files.createTempFile("hochc", ".err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(5, TimeUnit.MINUTES)) {
        throw new AssertionError(builder.command() + " did not end");
      }
      return new Run(
          process.exitValue(),
          new String(Files.readAllBytes(out), UTF_8),
          new String(Files.readAllBytes(err), UTF_8));
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Writes a file, and returns its path. */
  public static String file(Path folder, String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text).toString();
  }

  /** Standard output as one JSON object on each line. */
  public List<JsonObject> objects() {
    return out.lines().map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
  }

  public List<String> field(String name) {
    return objects().stream().map(object -> object.get(name).getAsString()).toList();
  }

  /** This run with its times taken out, so that its text can be compared. */
  public Run untimed() {
    return new Run(status, untimed(out), untimed(err));
  }

  private static String untimed(String text) {
    return text.replaceAll(" \\(\\d+\\.\\d+ s\\)", "");
  }
}
