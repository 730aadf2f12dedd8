package org.hochc.frontend.trusted.ocaml.typing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.Collectors;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ocaml.lower.Programs;
import org.hochc.frontend.trusted.ocaml.project.Project;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What code after a file can name, and what is set aside. */
class ExportsTest {
  private static TypedProgram exported(String text) {
    return Typer.check(Project.alone(new Source("program.ml", text))).withExports();
  }

  private static String names(List<TypedProgram.Callee> values) {
    return values.stream().map(TypedProgram.Callee::text).collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '¦',
      textBlock =
          """
    f g § let f x = x let g = 1 let f x = f (f x)
    M.N.g § module M : sig module N : sig val g : int end end = struct let f = 1 module N = struct let g = f let h = 2 end end
    f M.g § module L = List include Option let f = 1 open struct let hidden = 2 end module M = struct let g = hidden end
    F.twice § module F (X : sig type t type u = A of t val f : t -> u val zero : t exception E of t end) = struct let twice () = (X.f X.zero, X.f X.zero) end
    F.y § module F (X : sig module K : sig type 'a t end val x : 'a K.t end) () = struct let y = X.x end
    """)
  void theExportsAre(String names, String text) {
    TypedProgram.Exports exports = exported(text).exports();
    assertEquals(names, names(exports.values()));
    assertEquals(List.of(), exports.setAside());
  }

  @Test
  void whatNeedsADefinitionThatIsSetAsideIsSetAsideToo() {
    String text =
        "let o = object val mutable n = 0 method m = n end\nlet f () = o\nlet g () = Thread.self ()\nmodule M : sig val h : unit -> unit val i : int end = struct let h () = ignore f let i = 1 end\nlet main () = M.i";
    TypedProgram.Exports exports = exported(text).exports();
    assertEquals("main M.i", names(exports.values()));
    assertEquals(
        List.of("o 1", "f 1", "g 3", "M.h 1"),
        exports.setAside().stream()
            .map(aside -> aside.name() + " " + aside.cause().span().line())
            .toList());
    assertEquals(
        "The definition of f is not checked. An object or a class is not supported. See line 1.",
        Programs.compile(text).notices().get(1).message());
  }

  @Test
  void aDefinitionThatOnlyLoweringRefusesIsSetAside() {
    String text =
        "external make : unit -> (int -> int) list = \"make\" let f () = List.length (make ())";
    assertEquals(
        List.of(Notice.Kind.SET_ASIDE),
        Programs.compile(text + " let main () = ()").notices().stream().map(Notice::kind).toList());
    assertThrows(Gap.class, () -> Programs.compile(text + " let main () = f ()"));
  }

  @Test
  void whatARunNeedsIsNeverSetAside() {
    assertThrows(
        Gap.class,
        () -> Programs.compile("let f () = Thread.self () let t = f () let main () = ()"));
    assertThrows(Gap.class, () -> Programs.compile("let f n = n open Thread let main () = f 1"));
    assertEquals(
        Diagnostic.Kind.NOT_SUPPORTED,
        Programs.refusal("let o = object initializer assert false end let main () = ()").kind());
  }

  /** The one value would serve at both types only if it held nothing. */
  @Test
  void whatAPolymorphicExternalMadeIsNotTakenToBeEmpty() {
    assertThrows(
        Gap.class,
        () ->
            Programs.compile(
                "external any : unit -> 'a list = \"any\" let l = any () let main () = ignore (1 :: l); assert (l <> [ true ])"));
  }

  @Test
  void theExportsAreAnsweredPastASkippedPhrase() {
    String rest =
        "let start = Thread.self () let since () = start let double n = 2 * n let () = ignore (since ())";
    TypedProgram.Exports exports = exported("let size = succ 1 " + rest).exports();
    assertEquals("size double", names(exports.values()));
    assertEquals(
        List.of("start", "since", "the phrase on line 1"),
        exports.setAside().stream().map(TypedProgram.SetAside::name).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
    before double § let r = ref 0 let before = !r let get () = !r let () = r := Obj.magic 1 let after = !r let double n = 2 * n
    fresh § let r = ref 0 let () = r := Obj.magic 1 let s = ref 0 let () = s := !r let get () = !s let fresh = ref 0
    id § let next = let n = ref 0 in fun () -> incr n; !n let pair = (1, next) let o = object initializer ignore pair end let id x = x
    "" § let l = lazy (read_int ()) let get () = Lazy.force l let () = ignore (Obj.repr l)
    """,
      quoteCharacter = '"')
  void whatASkippedPhraseMayHaveChangedIsNotAnswered(String answered, String text) {
    assertEquals(answered, names(exported(text).exports().values()));
  }

  @Test
  void anExtensionAfterAKeywordIsSetAside() {
    assertEquals(
        3,
        Programs.compile(
                "let f x = match%lwt x with _ -> 1\nlet%test \"f\" = f 1 = 1\nlet%memo g x = x\nlet main () = ()")
            .notices()
            .size());
  }

  @Test
  void anEntryCannotForgeAnAbstractValueInsideATag() {
    assertThrows(
        Gap.class,
        () ->
            Programs.compile(
                "module M : sig type t val f : t -> int end = struct type t = int let f n = n end let main = function `A x -> M.f x"));
  }
}
