package org.hochc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.Writer;
import org.hochc.cli.report.Terminal;

/**
 * Solves a few small problems so that the JVM loads the classes that ordinary runs need. The
 * launcher runs it once, and saves those classes in the class-data archive.
 */
public final class Training {
  private static final String DEFINITIONS =
      """
      type shape = Dot | Line of int
      let length = function Dot -> 0 | Line n -> abs n
      let rec fold step start n = if n <= 0 then start else step n (fold step start (n - 1))
      """;
  private static final String SAFE =
      DEFINITIONS
          + """
          let rec count = function [] -> 0 | _ :: rest -> 1 + count rest
          let main n shapes = assert (fold (fun k total -> length (Line k) + total) (count shapes) n >= n)
          """;
  private static final String UNSAFE =
      DEFINITIONS
          + """
          let main n =
            let total = ref 0 in
            List.iter (fun k -> total := !total + fold ( + ) 0 k) [n; 2];
            assert (!total / 2 <> 3)
          """;
  private static final String NESTED =
      """
      let rec drain n = if n < 4 then n else drain (drain (n - 3) + 1)
      let main n = if n >= 0 then assert (drain n >= 0 && drain n < 4)
      """;
  private static final String CLAUSES =
      """
      environment
      Until: (int -> int -> bool) -> int -> int -> bool
      program
      x >= 9 && y = x => Until f x y
      x < 9 && f x z && Until f z y => Until f x y
      goal
      E y. Until (\\a: int. \\b: int. b = a + 2) 0 y &&\
      """;

  private Training() {}

  public static void main(String[] arguments) {
    run(UNSAFE, "verify", "--format", "json", "-");
    run(UNSAFE, "verify", "-");
    // The first search to finish stops the rest, so guessing and the solver each get a turn alone.
    run(SAFE, "verify", "-");
    run(DEFINITIONS, "verify", "--all", "-");
    run(NESTED, "verify", "-");
    run(NESTED, "verify", "--strategy", "paper", "-");
    run(NESTED, "verify", "--without", "guess", "-");
    run(CLAUSES + "  y > 10", "solve", "-");
    run(CLAUSES + "  y > 9", "solve", "-");
    run("", "verify", "/dev/null");
    System.exit(0);
  }

  private static void run(String input, String... arguments) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Main.run(
        new Terminal(
            new ByteArrayInputStream(input.getBytes(UTF_8)), nowhere, nowhere, false, false),
        arguments);
  }
}
