package org.hochc.frontend.trusted.ocaml.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.present.syntax.SyntaxPrinter;
import org.hochc.frontend.trusted.ocaml.lower.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxTest {
  private static final List<String> INFIX =
      List.of(
          "+", "-", "-.", "*", "/", "mod", "land", "lsl", "**", "::", "@", "^", "@@", "=", "<",
          "!=", "|>", ">>=", "&&", "||", ",", ":=", ";", "$", "%", "+!", "&");
  private static final List<String> PREFIX =
      List.of(
          "- ",
          "-. ",
          "if a then ",
          "if a then b else ",
          "let x = a in ",
          "fun x -> ",
          "match a with 0 -> b | _ -> ",
          "function x -> ",
          "try a with E -> ",
          "let open M in ");
  private static final List<String> OPERANDS =
      List.of(
          "a",
          "f a",
          "f !a b.c",
          "!a.b",
          "a.(i).b",
          "Some a",
          "f Some a",
          "assert a",
          "M.f ~l:a b",
          "f (-1)",
          "[a; b]",
          "while a do b done",
          "1.5");
  private static final List<String> PATTERNS =
      List.of(
          "a",
          "_",
          "Some a",
          "Some Some a",
          "A (a, b)",
          "-1",
          "[a; b]",
          "'a' .. 'z'",
          "{ a = b, c }",
          "exception E");

  @TempDir Path folder;

  private static String reprinted(String text) {
    return SyntaxPrinter.print(Syntax.parse(new Source("program.ml", text)));
  }

  @Test
  void theIndexOfALoopMayBeInBrackets() {
    assertEquals(
        reprinted("let () = for i = 0 to 1 do f i done"),
        reprinted("let () = for ((i)) = 0 to 1 do f i done"));
  }

  private static String pick(List<String> options, Random random) {
    return options.get(random.nextInt(options.size()));
  }

  private static String unbracketed(Random random) {
    StringBuilder text = new StringBuilder("let _ = ");
    for (int i = 0; i < 5; i++) {
      text.append(i == 0 ? "" : " " + pick(INFIX, random) + " ")
          .append(random.nextInt(4) == 0 ? pick(PREFIX, random) : "")
          .append(pick(OPERANDS, random));
    }
    text.append("\nlet _ = function ").append(pick(PATTERNS, random));
    for (int i = 0; i < 4; i++) {
      text.append(pick(List.of(" :: ", ", ", " | ", " as x, ", " as y | "), random))
          .append(pick(PATTERNS, random));
    }
    return text + " -> ()\n";
  }

  /** OCaml's own tree of a text, without its places. */
  private List<String> referenceTree(String text) {
    Reference reference =
        Reference.of("ocamlc -stop-after parsing -dparsetree -dno-locations", text, folder);
    assertEquals(0, reference.status(), reference.output());
    return reference.output().lines().map(String::strip).toList();
  }

  @Test
  void precedenceIsOcamls() {
    Random random = new Random(1);
    String text =
        Stream.generate(() -> unbracketed(random)).limit(600).collect(Collectors.joining());
    assertEquals(referenceTree(text), referenceTree(reprinted(text)));
  }

  /** The tree's own text, which names every field, without the spans. */
  private static String tree(String text) {
    return Syntax.parse(new Source("program.ml", text))
        .toString()
        .replaceAll("Span\\[source=program.ml, start=\\d+, end=\\d+]", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"order", "patterns", "structure", "modules", "values", "library"})
  void printingThenParsingIsTheIdentity(String name) {
    String text =
        Programs.cases(name)
            + """
            external pick : a:int -> ?b:bool -> int = "pick"
            type nonrec ('a, +'b) t and u = (int * int -> int) list
            [@@@rtype "pick :: n:int -> (bool, int * int) result -> {r:int | r < n => true} * (s:'a)"]
            [@@@assert "typeof(M.( + )) <: (g:(x:int) -> {y:int | y > x}) -> int"]
            ;; let x = 1 in x
            """;
    assertEquals(tree(text), tree(reprinted(text)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '¦',
      textBlock =
          """
          1:11 § expected an expression, but found the end § let x = 1 + (* *)
          1:15 § expected `)` for the `(` on line 1 § let x = (1 + 2 in x
          1:13 § expected `then` for the `if` § let x = if a else b
          1:10 § this `let` has no `in` § let f x = let y = 1 let g = 2
          1:10 § Is a `;;`, `;` or `in` missing § let x = 1 if x > 0 then ()
          1:19 § expected a pattern § let f = function | -> 1
          1:8  § expected a type § let x : -> = 1
          1:8  § written as one tuple § let x = Node a b
          1:8  § changed with `:=` § let x = r <- 1
          1:8  § This string is never closed § let x = "abc
          1:8  § never closed by |a} § let x = {a|abc|}
          1:10 § This comment is never closed § let x = 1 (* a (* b *)
          1:13 § inside a comment § let x = 1 (* " *)
          1:10 § This attribute is never closed § let x = 1 [@a [ ]
          1:8  § between double quotes § let x = ''
          1:8  § 12ab is not a number § let x = 12ab
          1:8  § 63 bits § let x = 4611686018427387905
          1:9  § out of range § let x = "\\300"
          1:8  § one byte § let x = 'é'
          1:8  § a curly quote § let x = “a”
          1:5  § a no-break space § let x\u00A0= 1
          1:15 § unexpected character § let x = "😀" 😀
          """)
  void syntaxErrorsSayWhereAndWhy(String place, String message, String text) {
    Diagnostic error = Programs.refusal(text);
    assertEquals(Diagnostic.Kind.SYNTAX, error.kind());
    assertTrue(error.message().contains(message), error.message());
    assertEquals(place, Programs.place(error.span()));
    assertNotEquals(0, Reference.of("ocamlc -i", text, folder).status());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '¦',
      textBlock =
          """
          An object § let o = object method m = 1 end
          An object § class c x = object (self) inherit d x val mutable n = 0 method m : int = n end let o = new c 1
          An object § let f (o : < m : int; .. >) = 0
          A method call § let f o = o#m
          A GADT § type _ t = I : int -> int t let main n = I n
          An extensible variant or an effect § type _ Effect.t += Ask : int Effect.t let main () = Ask
          An extensible variant § type t = .. let main (_ : t) = ()
          An effect § let f g = match g () with x -> x | effect Ask, k -> 0
          A first-class module § let x = (module M : S)
          A first-class module § let f (module M : S with type t = int) = M.x
          A recursive module § module rec M : S = M let main () = M.x
          A polymorphic field § type t = { f : 'a. 'a -> 'a } let main r = r.f 1
          Polymorphic recursion § let rec f : 'a. 'a -> int = fun x -> f (x, x)
          Polymorphic recursion § type 'a t = Leaf | Node of ('a * 'a) t let main (_ : int t) = ()
          An extension node § let x = [%show: int list] [1]
          An extension node § let%lwt x = f ()
          The module Obj § let main x = Obj.magic x
          The directive #cd § #cd "..";;
          The module Thread § let x = Thread.self ()
          The library's Unix.O_RDONLY § open Unix let x = O_RDONLY
          Matching one tag with arguments of two types § let f x = (match x with `A n -> n + 1 | `B -> 0) + match x with `A s -> String.length s | `B -> 0
          The module Gc.Memprof § let x = Gc.Memprof.stop
          The library's Gc.create_alarm § open Gc let x = create_alarm ignore
          The library's input_value § let x = input_value stdin
          The type extension_constructor § let f (x : extension_constructor) = x
          The conversion %r § let f g = Scanf.scanf "%r" g
          A `let rec` of values whose order § let rec a = (match read_int () with n -> Some n) and b = read_int ()
          Cyclic data § let rec ones = 1 :: ones
          An argument of Assert_failure § let f g = try g () with Assert_failure (_, 1, _) -> 0
          An or-pattern whose `as` § let f (Some x | (None as x)) = x
          The library's Lexing.lex_curr_p § let f buffer = buffer.Lexing.lex_curr_p
          Using at several types the parts § let main () = match [] with [x] -> x + 1 | [_; f] -> f 0 | _ | exception _ -> 0
          Using at several types § let n = ref 0 let id = incr n; fun x -> x let main () = id 1, id true
          Checking a function that takes a value of the abstract type Stream.t § let main s = Stream.next s + 1
          Checking a function that takes an exception § let main e = raise e
          An external that returns a function § external f : int -> (int -> int) list = "f" let x = f 1
          A refinement of the argument § let f x = x [@@@assert "typeof(f) <: {x:int | x > 0} list -> int list"]
          A predicate with anything but § let f g = g 0 [@@@assert "typeof(f) <: ({x:int | f succ > x} -> int) -> int"]
          """)
  void whatIsNotSupportedIsNamed(String construct, String text) {
    Diagnostic refusal = Programs.refusal(text);
    assertEquals(Diagnostic.Kind.NOT_SUPPORTED, refusal.kind(), refusal.message());
    assertTrue(refusal.message().startsWith(construct), refusal.message());
    assertEquals("program.ml", refusal.span().source().name());
  }

  @Test
  void anErrorInASpecificationIsPlacedInsideItsString() {
    assertEquals(
        "2:36",
        Programs.place(
            Programs.refusal("let f x = x\n[@@@assert \"typeof(f) <: {x:int | x ] -> int\"]")
                .span()));
    assertEquals(
        "y",
        Programs.refusal("let f x = x [@@@assert \"typeof(f) <: {x:int | x > y} -> (y:int)\"]")
            .span()
            .text());
    assertTrue(
        Programs.refusal("let f x = x [@@assert \"typeof(f) <: int -> int\"]")
            .message()
            .contains("three @ signs"));
  }
}
