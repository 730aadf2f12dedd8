package org.hochc.frontend.trusted.ocaml.lower;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.ProgramPrinter;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.TypeText;
import org.hochc.frontend.trusted.run.machine.Raised;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The entry, the definitions and the specifications of compiled programs. */
class CompilerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          main int                   # let main x = x + 1 let other () = ()
          last unit                  # let first x = x + 1 let last () = ()
          odd int                    # let rec even n = odd n && true and odd n = even (n - 1)
          main int (int -> int)      # let main x f = f x
          main ~a:int ?b:bool option unit # let main ~a ?(b = true) () = b && a > 0
          (fun n -> n > 0) int       # let x = 1;; fun n -> n > 0
          M.( +! ) int int           # module M = struct let ( +! ) a b = a + b end
          main M.t bool list         # module M = struct type t = A end let main (_ : M.t) = List.filter not
          main bool                  # let main x = x [@@@assert "typeof(main) <: bool -> bool"]
          none                       # let f x = x + 1 let () = ignore (f 1)
          none                       # let main x = x [@@@assert "typeof(main) <: {x:int | x > 0} -> int"]
          """)
  void theEntryAndItsParameters(String call, String text) {
    assertEquals(
        call,
        Programs.compile(text).entries().stream()
            .findFirst()
            .map(
                entry ->
                    entry.call(
                        entry.parameters().stream()
                            .map(parameter -> TypeText.operand(parameter.type()))
                            .toList()))
            .orElse("none"));
  }

  @Test
  void aNamedEntryMustBeAFunctionOfTheProgram() {
    Source source =
        new Source(
            "program.ml", "module M = struct let check x = x end let limit = 3 let main () = ()");
    assertEquals(
        "M.check", Compiler.compile(source, Optional.of("M.check")).entries().get(0).text());
    assertEquals(
        "The entry is not defined. Unbound value mian. Did you mean main?",
        assertThrows(BadInput.class, () -> Compiler.compile(source, Optional.of("mian")))
            .getMessage());
    assertEquals(
        "The entry limit is not a function.",
        assertThrows(BadInput.class, () -> Compiler.compile(source, Optional.of("limit")))
            .getMessage());
    assertEquals(
        "The entry succ is not defined in this program.",
        assertThrows(BadInput.class, () -> Compiler.compile(source, Optional.of("succ")))
            .getMessage());
  }

  @Test
  void aPolymorphicFunctionHasACopyForEachTypeAtWhichItIsUsed() {
    Program program =
        Programs.compile("let id x = x let unused y = y let main n = id (id n > id 0)");
    assertEquals(
        List.of("id [int -> int, bool -> bool]", "unused []", "main [int -> bool]"),
        program.definitions().stream()
            .map(
                definition ->
                    definition.name()
                        + " "
                        + definition.instances().stream()
                            .map(instance -> TypeText.of(instance.variable().type()))
                            .toList())
            .toList());
  }

  @Test
  void checksAreExplicitUnlessTheOperandIsAConstant() {
    assertEquals(
        """
        let main/6 : int -> int -> int = fun a/0 b/1 ->
          let /2 : int = DIVIDE a/0 2
          let /3 : bool = EQUAL b/1 0
          let /5 : unit = if /3 then
            let /4 : exn = Division_by_zero
            raise CHECK /4
          else
            ()
          MODULO /2 b/1
        entry main/6
        """,
        ProgramPrinter.print(Programs.compile("let main a = fun b -> a / 2 mod b")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          r > x + limit             # 1  # 5  # true
          r > x + limit             # 1  # 4  # false
          r = x / 2                 # -7 # -3 # true
          r = x mod 2               # -7 # -1 # true
          r = x / (-2)              # -7 # 3  # true
          x > 0 => r > 0 => false   # 1  # 1  # false
          x > 0 ==> r > 0           # 0  # 0  # true
          (x > 0) = (r > 0)         # 1  # 0  # false
          not (abs x <> max r 0)    # -2 # 2  # true
          if x < 0 then r = -x else r = x # -2 # 2 # true
          """)
  void predicatesMeanWhatTheyDoInOcaml(String predicate, int x, int r, boolean holds) {
    Program program =
        Programs.compile(
            "let limit = 3 let f x = x [@@@assert \"typeof(f) <: (x:int) -> {r:int | "
                + predicate
                + "}\"]");
    Refined.Arrow type = (Refined.Arrow) program.specifications().get(0).type();
    Refined.Value result = (Refined.Value) type.result();
    Map<Var, Term> values =
        Map.of(
            ((Refined.Value) type.parameter()).variable(),
            Term.of(x),
            result.variable(),
            Term.of(r));
    assertEquals(Optional.of(holds), Evaluation.with(values).truth(result.predicate()));
  }

  @Test
  void aSpecificationOfHigherTypeFixesTheInstance() {
    Program program =
        Programs.compile(
            """
            [@@@assert "typeof(twice) <: (g:(x:bool list) -> {y:bool list | List.length y > List.length x}) \\
                        -> bool list -> {r:bool list | r <> []}"]
            let twice g x = g (g x)
            """);
    Program.Specification claim = program.specifications().get(0);
    assertEquals(
        "(bool list -> bool list) -> bool list -> bool list",
        TypeText.of(claim.subject().variable().type()));
    assertEquals(claim.subject().variable().type(), claim.type().type());
    assertEquals(List.of(), program.entries());
  }

  @Test
  void aCallMustKeepTheContractOfAnExternal() {
    Program program =
        Programs.compile(
            """
            external pick : int -> int = "pick"
            [@@@rtype "pick :: {n:int | n > least} -> {r:int | r < n}"]
            let least = 0
            let main () = 1 + pick 0
            """);
    assertTrue(program.externals().get(0).contract().isPresent());
    assertEquals(
        "pick 0", assertThrows(Raised.class, () -> Programs.run(program)).origin().span().text());
  }
}
