package org.hochc.frontend.trusted.encode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.present.notation.Printer;
import org.hochc.core.trusted.sorting.SortChecker;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.search.driver.Views;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.junit.jupiter.api.Test;

class ViewsTest {
  private static Views views(String text) {
    return Views.of(
        Compiler.compile(new Source("t.ml", text), Optional.empty()),
        Deadline.after(Duration.ofMinutes(1)));
  }

  private static String clauses(String text) {
    return Printer.clauses(views(text).first().view().program());
  }

  private static List<String> names(String text) {
    return views(text).all().stream().map(encoding -> encoding.view().name()).toList();
  }

  @Test
  void aSumByIterationHasJustTheGraphsOfItsFunctions() {
    String functions =
        "let add x y = x + y %s let rec iter f s n = if n <= 0 then s else f n (iter f s (n - 1))"
            + " %s";
    String clauses = clauses(functions.formatted("", "let main n = assert (n <= iter add 0 n)"));
    assertEquals(
        """
        environment
        Iter : (int -> int -> int -> bool) -> int -> int -> int -> bool
        Add : int -> int -> int -> bool

        program
        n <= 0 && r = s => Iter f s n r
        (E v: int. n > 0 && Iter f s (n - 1) v && f n v r) => Iter f s n r
        r = x + y => Add x y r

        goal
        E n, v: int. Iter Add 0 n v && n > v\
        """,
        clauses.strip());
    assertEquals(
        clauses, clauses(functions.formatted("in", "in fun n -> assert (n <= iter add 0 n)")));
  }

  @Test
  void onlyViewsThatKeepSomethingNewAreOffered() {
    assertEquals(
        List.of("sizes"),
        names("let rec f n = if n > 0 then f (n - 1) else n let main n = assert (f n <= 0)"));
    assertEquals(
        List.of("sizes", "elements", "positions, inlined", "terms, inlined"),
        names("let main xs = assert (List.length (1 :: xs) > 0)"));
    assertEquals(
        List.of("sizes", "elements", "positions, inlined", "pairs, inlined", "one index, inlined"),
        names("let main n = assert ((Array.make 3 n).(1) = n)"));
  }

  @Test
  void typesThatHoldThemselvesHaveWellSortedViews() {
    for (String text :
        List.of(
            "type t = F of (int -> t) let rec f n = F (fun m -> f (n + m)) let main n = let F g = f"
                + " n in let F _ = g 1 in assert (n <> 1)",
            "type t = N of int * t list let rec size (N (_, c)) = List.fold_left (fun a t -> a +"
                + " size t) 1 c let main t = assert (size t > 0)",
            "let h = ref (fun x -> x) let f n = if n > 0 then !h (n - 1) else 0 let main n = h :="
                + " f; assert (f n = 0)",
            "exception E of (int -> int) * exn let main n = try raise (E ((fun x -> 1 / x), Exit))"
                + " with E (f, _) -> f n",
            "type c = { v : int; mutable next : c option } let main v = let c = { v; next = None }"
                + " in c.next <- Some c; assert (c.next <> None)",
            "let main (f : (int -> int) list -> int ref) = incr (f [ succ ])")) {
      for (Encoding encoding : views(text).all()) {
        assertEquals(Optional.empty(), SortChecker.fault(encoding.view().program()), text);
      }
    }
  }

  private static void assertGrowsLinearly(
      String start, IntFunction<String> line, IntFunction<String> end) {
    IntFunction<Integer> size =
        n ->
            clauses(
                    start
                        + IntStream.range(0, n).mapToObj(line).collect(Collectors.joining("\n"))
                        + end.apply(n))
                .replaceAll("\\s+", " ")
                .length();
    int small = size.apply(30);
    int large = size.apply(120);
    assertTrue(large < 7 * small, small + " grew to " + large);
  }

  @Test
  void clausesGrowLinearly() {
    assertGrowsLinearly(
        "let main x = ",
        i -> "let x = if x > " + i + " then x + x else (assert (x <> 7); x + 1) in ",
        n -> "assert (x > 0)");
    assertGrowsLinearly(
        "let main x = let r = ref x in ",
        i -> "if !r > " + i + " then r := !r + !r;",
        n -> "assert (!r > 0)");
    assertGrowsLinearly(
        "let main x = let f y = y in ",
        i -> "let f = if x > " + i + " then f else fun y -> f (f y) in ",
        n -> "assert (f x > 0)");
    assertGrowsLinearly(
        "type t = L | N of t * int * t let rec s = function L -> 0 | N (l, v, _) -> v + s l let"
            + " main x = let t = L in ",
        i -> "let t = N (t, x, t) in ",
        n -> "assert (s t > 0)");
  }
}
