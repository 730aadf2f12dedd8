package org.hochc.frontend.trusted.ocaml.typing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.trusted.ocaml.lower.Programs;
import org.hochc.frontend.trusted.ocaml.project.Project;
import org.hochc.frontend.trusted.ocaml.syntax.Reference;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeNames;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inference accepts and rejects what {@code ocamlc -i} does, and finds the same types. */
class TyperTest {
  @TempDir Path folder;

  private static List<Binder> values(String text) {
    Source source = new Source("program.ml", text + " let main () = ()");
    List<Binder> values = Typer.check(Project.alone(source)).withEntries(List.of()).values();
    return values.subList(0, values.size() - 1);
  }

  private String referenceInterface(String text) {
    Reference reference = Reference.of("ocamlc -i", text, folder);
    assertEquals(0, reference.status(), reference.output());
    return reference.output().replaceAll("\\s+", " ").strip();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '¦',
      textBlock =
          """
          ('a -> 'b) -> ('c -> 'a) -> 'c -> 'b § let it f g x = f (g x)
          int * bool § let it = let id x = x in (id 1, id true)
          int list * bool list § let it = let none = List.rev [] in (1 :: none, true :: none)
          int * bool § let it = let id = if 1 > 2 then fun x -> x else fun y -> y in (id 1, id true)
          int * bool § type 'a t = A of (unit -> 'a) | B let it = let x = Fun.id B in ((match x with A f -> f () | B -> 1), (match x with A f -> f () | B -> true))
          int list ref § let r = ref [] let () = r := [1] let it = r
          int -> int -> int § let it (x : 'a) (y : 'a) = x + 1
          a:int -> ?b:int -> unit -> int § let it ~a ?(b = a) () = a + b
          a:int -> int § let f ~a ~b = a + b let it = f ~b:1
          (a:int -> 'a) -> 'a § let it f = f ~a:1
          ?b:int -> unit -> int § let f ~a ?(b = 0) () = a + b let it = f ~a:1
          int -> 'a § let rec it n = it (n + 1)
          bool -> 'a § let it (b : bool) = assert false
          int -> string -> unit § let it = Printf.printf "%d %s%!"
          float -> unit § let it = Printf.fprintf stderr "%.2f"
          t -> int § type t = { x : int } type u = { x : bool } let it (r : t) = r.x
          'a t -> int t § type 'a t = { x : 'a; y : int } let it r = { r with x = 1 }
          t -> int § type t = A | B type u = A let it = function B -> 1 | A -> 0
          unit -> int § let it () = 1; 2
          'a -> 'a § module M : sig val f : 'a -> 'a end = struct let f (type a) (x : a) = x end let it = M.f
          [< `A | `B of int ] -> int § let it = function `A -> 0 | `B n -> n
          [> `A ] -> int § let it = function `A -> 0 | _ -> 1
          [< `A | `B ] * [> `C ] -> int § let it = function `A, `C -> 0 | `A, _ | `B, _ -> 1
          bool * [< `A | `B ] -> int § let it = function true, `A -> 0 | _, `B -> 1
          bool -> [> `A | `B of string ] § let it b = if b then `A else `B ""
          ('a, 'b) result -> (int, 'b) result § let it = function Ok _ -> Ok 1 | Error _ as e -> e
          'a -> 'a list § let it (type a) (x : a) = let module M = struct type t = a list let l : t = [] end in x :: M.l
          'a list -> int § let rec it : 'a. 'a list -> int = function [] -> 0 | _ :: t -> 1 + it t
          int * bool § let it = let first : 'a 'b. 'a -> 'b -> 'a = fun x _ -> x in (first 1 (), first true 1)
          """)
  void infers(String type, String text) {
    List<Binder> values = values(text);
    assertEquals(type, new TypeNames().of(values.get(values.size() - 1).type()));
    String reference = referenceInterface(text);
    assertTrue(reference.endsWith("val it : " + type), reference);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '¦',
      textBlock =
          """
          true § has type bool but an expression was expected of type int § let x = 1 + true
          1.5 § has type float § let unused x = if x then 1 else 1.5
          x § has type 'a -> 'b but an expression was expected of type 'a § let f x = x x
          true § has type bool § let f id = (id 1, id true)
          true § has type bool § let f () = let r = ref [] in r := [1]; r := [true]
          true § has type bool § let f () = let id = Fun.id Fun.id in (id 1, id true)
          true § has type bool § let f () = let id (x : 'a) = x in (id 1, id true)
          true § has type bool § type 'a t = { mutable x : 'a list } let r = { x = [] } let a = 1 :: r.x let b = r.x <- [true]
          1 § has no `else` § let f x = if x then 1
          f § less general § let f : 'a. 'a -> 'a = fun x -> x + 1
          f § less general § let f : 'a 'b. 'a -> 'b = fun x -> x
          f § less general § let g y = let f : 'a. 'a -> 'a = fun _ -> y in f
          lenght § Unbound value lenght. Did you mean length? § let length = 1 let x = lenght
          List.lenght § Did you mean length? § let x = List.lenght []
          f § Unbound value f. If this is a recursive definition, add the `rec` keyword on line 1. § let f x = f x
          `C § has type [> `C ] § let f = function `A -> 0 | `B -> 1 let x = f `C
          (x :> [ `A ]) § not a subtype § let f (x : [ `A | `B ]) = (x :> [ `A ])
          x § before `let rec` has defined it § let rec x = x + 1
          t = u = B § differs from that of the type § type u = A type t = u = B
          X.y § Unbound value X.y § module F (X : sig val x : int end) = struct let z = X.y end
          val x : int § does not define it § module F (X : sig val x : int end) = struct end module M = F (struct end)
          B.x § has type B.t but § module F () = struct type t = T let x = T end module A = F () module B = F () let l = [ A.x; B.x ]
          F § is a functor § module F () = struct end open F
          Internal.divide § Unbound module Internal § let x = Internal.divide 1 0
          A § Unbound constructor A § let x = A
          y § Unbound record field y § let f r = r.y
          u § Unbound type constructor u § type t = u
          succ § too many arguments § let x = succ 1 2
          1 § not a function § let x = 1 2
          2 § no further argument labelled b § let f ~a = a + 1 let x = f ~a:1 ~b:2
          A 1 § expects 2 argument(s) § type t = A of int * int let x = A 1
          "a" § This pattern matches values of type string § let f = function 1 -> 0 | "a" -> 1
          x § bound twice § let f (x, x) = x
          (Some x | None) § on both sides § let f (Some x | None) = x
          exception Exit § exception pattern § let f = function exception Exit -> 1
          { x = 1 } § no value for the field y § type t = { x : int; y : int } let r = { x = 1 }
          r.x <- 1 § not mutable § type t = { x : int } let f r = r.x <- 1
          (a, b) § Only a name § let rec (a, b) = (1, 2)
          t = t list § cyclic § type t = t list
          'a § not a parameter § type t = 'a list
          A § defined twice § type t = A | A
          list § expects 1 argument(s) § type t = list
          M.x § has type M.t but § module M : sig type t val x : t end = struct type t = int let x = 1 end let y = M.x + 1
          M.y § Unbound value § module M : sig end = struct let y = 1 end let z = M.y
          val f : 'a -> 'a § less general § module M : sig val f : 'a -> 'a end = struct let f x = x + 1 end
          val f : int § does not define it § module M : sig val f : int end = struct end
          t = bool § differently § module M : sig type t = bool end = struct type t = int end
          """)
  void rejects(String culprit, String message, String text) {
    Diagnostic error = Programs.refusal(text);
    assertEquals(Diagnostic.Kind.TYPE, error.kind());
    assertTrue(error.message().contains(message), error.message());
    assertEquals(culprit, error.span().text());
    assertNotEquals(0, Reference.of("ocamlc -i", text, folder).status());
  }
}
