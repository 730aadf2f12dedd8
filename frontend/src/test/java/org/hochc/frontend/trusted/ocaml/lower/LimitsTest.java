package org.hochc.frontend.trusted.ocaml.lower;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.syntax.Limit;
import org.hochc.frontend.trusted.run.machine.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Large programs compile to code of their own size, and those past a limit are refused. */
class LimitsTest {
  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n"));
  }

  private static <T> T withLargeStack(Supplier<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work::get);
    new Thread(null, task, "compiler", 256 << 20).start();
    return task.get();
  }

  private static Arguments past(Limit limit, String shape, Supplier<String> text) {
    return arguments(shape, limit, text);
  }

  static Stream<Arguments> tooLarge() {
    return Stream.of(
        past(
            Limit.NESTING,
            "brackets",
            () -> "let x = " + "(".repeat(200_000) + "1" + ")".repeat(200_000)),
        past(Limit.NESTING, "a sum", () -> "let x = 1" + " + 1".repeat(20_000)),
        past(Limit.NESTING, "a pattern", () -> "let f [" + "0; ".repeat(20_000) + "] = 0"),
        past(Limit.NESTING, "a type", () -> "type t = int" + " list".repeat(20_000)),
        past(Limit.NESTING, "modules", () -> "module M = struct ".repeat(50_000)),
        past(Limit.TOKENS, "definitions", () -> "type t = int ".repeat(130_000)),
        past(
            Limit.TYPE_SIZE,
            "doubling values",
            () ->
                "let x0 = 0\n" + lines(60, i -> "let x" + (i + 1) + " = (x" + i + ", x" + i + ")")),
        past(
            Limit.TYPE_SIZE,
            "squaring functions",
            () ->
                "let f0 x = (x, x)\n"
                    + lines(60, i -> "let f" + (i + 1) + " x = f" + i + " (f" + i + " x)")),
        past(
            Limit.TYPE_SIZE,
            "doubling abbreviations",
            () ->
                "type 'a t0 = 'a\n"
                    + lines(60, i -> "type 'a t" + (i + 1) + " = 'a t" + i + " t" + i)),
        past(
            Limit.TYPE_SIZE,
            "doubling records",
            () ->
                "type t0 = int\n"
                    + lines(60, i -> "type t" + (i + 1) + " = { a : t" + i + "; b : t" + i + " }")
                    + "let main (x : t60) = ()"),
        past(
            Limit.TYPE_SIZE,
            "doubling instances",
            () ->
                "let f0 x = ()\n"
                    + lines(60, i -> "let f" + (i + 1) + " x = f" + i + " (x, x)")
                    + "let main () = f60 0"),
        past(
            Limit.APPLICATIONS,
            "doubling functors",
            () ->
                "module F0 () = struct end\n"
                    + lines(
                        40,
                        i ->
                            "module F"
                                + (i + 1)
                                + " () = struct include F"
                                + i
                                + " () include F"
                                + i
                                + " () end")),
        past(
            Limit.COPIES,
            "branching instances",
            () ->
                "let f0 x = ()\n"
                    + lines(
                        40, i -> "let f" + (i + 1) + " x = f" + i + " (x, 1); f" + i + " (x, true)")
                    + "let main () = f40 0"),
        past(
            Limit.PATTERN_TESTS,
            "or-patterns",
            () -> "let f x = match x with " + "(1 | 2), ".repeat(40) + "0 -> 0"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void tooLarge(String shape, Limit limit, Supplier<String> text) throws Exception {
    Diagnostic refusal = withLargeStack(() -> Programs.refusal(text.get()));
    assertEquals(limit.exceeded(refusal.span()).diagnostic(), refusal, shape);
  }

  private static Arguments shape(String name, IntFunction<String> text) {
    return arguments(name, text);
  }

  static Stream<Arguments> growsLinearly() {
    return Stream.of(
        shape(
            "local definitions",
            n ->
                "let main x =\n"
                    + lines(n, i -> "let x = if x > " + i + " then x else x + 1 in")
                    + " x"),
        shape("statements", n -> "let main r =\n" + lines(n, i -> "incr r;") + " ()"),
        shape(
            "polymorphic functions",
            n ->
                "let f x = x\n"
                    + lines(n, i -> "let f x = if true then f x else f x")
                    + " let main () = f 1"),
        shape("a list", n -> "let xs = [" + lines(n, i -> i + ";") + "]"),
        shape(
            "arms",
            n ->
                "let main = function\n"
                    + lines(n / 4, i -> "| " + i + ", _ | _, " + i + " -> abs " + i)),
        shape(
            "nested shared arms",
            n -> "let main x =\n" + lines(n / 4, i -> "match x with 0, 0 -> 0 | _ ->") + " 1"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void growsLinearly(String shape, IntFunction<String> text) throws Exception {
    int small = withLargeStack(() -> size(Programs.compile(text.apply(400))));
    int large = withLargeStack(() -> size(Programs.compile(text.apply(4000))));
    assertTrue(large <= 20 * small, shape + ": " + small + " then " + large);
  }

  private static int size(Program program) {
    return size(new Expr.Block(program.bindings(), Constant.UNIT));
  }

  private static int size(Expr expr) {
    return 1 + Parts.of(expr).stream().mapToInt(LimitsTest::size).sum();
  }

  /** Each arm tests two columns of its own, so a single tree would double with every arm. */
  @Test
  void armsWhoseTreeWouldBeExponentialAreCutAndStillTriedInOrder() {
    int count = 30;
    String arms =
        lines(
            count,
            arm ->
                "| "
                    + IntStream.range(0, 2 * count)
                        .mapToObj(column -> column / 2 == arm ? "true" : "_")
                        .collect(Collectors.joining(", "))
                    + " -> "
                    + arm);
    String subject =
        IntStream.range(0, 2 * count)
            .mapToObj(column -> column % 2 == 0 ? "true" : column / 2 + " >= n")
            .collect(Collectors.joining(", "));
    Program program =
        Programs.compile(
            "let first n = match "
                + subject
                + " with "
                + arms
                + " | _ -> -1\n"
                + "let main () = String.concat \" \" (List.map (fun n -> string_of_int (first n))"
                + " [0; 7; 15; 29; 30])");
    assertEquals("0 7 15 29 -1", ((Value.Text) Programs.run(program)).bytes());
    assertTrue(size(program) < 100_000);
  }
}
