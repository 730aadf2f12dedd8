package org.hochc.cli.names;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Options;
import org.hochc.api.Report;
import org.hochc.api.Scope;
import org.hochc.api.Verdict;
import org.hochc.api.Warning;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Verdicts that depend on what a name means, or on what dune builds. */
class NamesAndBuildsTest {
  private static final String TWINS = "«([^¦]*)¦([^»]*)»";

  @TempDir Path folder;

  /** Writes files that each start with a line {@code -- name}, and checks the last. */
  private Report check(String files) throws IOException {
    return check(files, Options.defaults());
  }

  private Report check(String files, Options options) throws IOException {
    Path root = Files.createTempDirectory(folder, "case");
    Files.writeString(root.resolve("dune-project"), "(lang dune 2.9)");
    Path last = root;
    for (String file : Stream.of(files.split("(?m)^-- ", -1)).skip(1).toList()) {
      last = root.resolve(file.substring(0, file.indexOf('\n')));
      Files.createDirectories(last.getParent());
      Files.writeString(last, file.substring(file.indexOf('\n') + 1));
    }
    return Hochc.verify(
        Input.ofFile(last), options.withCertificates(false).withTimeout(Duration.ofSeconds(60)));
  }

  @TestFactory
  Stream<DynamicTest> eachFaultIsNoticedAndItsTwinIsProved() throws IOException {
    try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream("cases.txt"))) {
      return Stream.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n== ", -1))
          .skip(1)
          .map(text -> DynamicTest.dynamicTest(text.lines().findFirst().get(), () -> both(text)));
    }
  }

  private void both(String text) throws IOException {
    String expected = text.substring(0, text.indexOf(':'));
    Verdict faulty = check(text.replaceAll(TWINS, "$1")).verdict();
    if (expected.equals("unsafe")) {
      assertInstanceOf(Verdict.Unsafe.class, faulty, faulty.toString());
    } else {
      assertInstanceOf(Verdict.Unknown.class, faulty, faulty.toString());
      assertTrue(
          faulty.toString().contains(expected.substring("unknown ".length())), faulty.toString());
    }
    Verdict mended = check(text.replaceAll(TWINS, "$2")).verdict();
    assertInstanceOf(Verdict.Safe.class, mended, mended.toString());
  }

  @Test
  void rewritersGiveOneWarning() throws IOException {
    Report report =
        check(
            """
            -- bin/dune
            (executable (name main) (preprocess (pps ppx_deriving.show)))
            -- bin/other.ml
            let n = 1
            -- bin/main.ml
            let share = 1 / Other.n
            """);
    assertInstanceOf(Verdict.Safe.class, report.verdict());
    assertEquals(
        List.of(Warning.Kind.PREPROCESSED), report.warnings().stream().map(Warning::kind).toList());
  }

  @Test
  void aSpecificationInASignatureIsNeverLeftOut() throws IOException {
    String claim = "val f : int -> int [@@@assert \"typeof(f) <: int -> {r:int | r > 0}\"]";
    for (String phrase :
        List.of(
            "module type S = sig module M : sig %s end end",
            "module M : sig %s end = struct let f n = Obj.magic n end")) {
      String program = "-- main.ml\n" + phrase.formatted(claim) + "\nlet main () = ()";
      assertInstanceOf(Verdict.Invalid.class, check(program).verdict(), phrase);
    }
  }

  @Test
  void aSpecificationInAFunctorIsCheckedOrWarnedOf() throws IOException {
    String functor =
        """
        -- main.ml
        module F () = struct
          let f n = n - 1 [@@@assert "typeof(f) <: (n:int) -> {r:int | r > n}"]
        end
        let main () = ()
        """;
    assertEquals(
        List.of(Warning.Kind.SET_ASIDE),
        check(functor).warnings().stream().map(Warning::kind).toList());
    Report applied = check(functor + "module M = F ()");
    assertInstanceOf(Verdict.Unsafe.class, applied.verdict());
    assertEquals(List.of(), applied.warnings());
  }

  @Test
  void aNameIsNotTakenForAnOlderOne() throws IOException {
    for (String program :
        List.of(
            "let g n = n let f (_ : int -> int) = 0"
                + " [@@@assert \"typeof(f) <: (g:(int -> int)) -> {r:int | r = g 0}\"]",
            "let p = (0, 0) let f (_ : int * int) = 0"
                + " [@@@assert \"typeof(f) <: (p:int * int) -> {r:int | r = fst p}\"]",
            "type t = true | false let () = assert (compare true false > 0)")) {
      Verdict verdict = check("-- main.ml\n" + program).verdict();
      assertInstanceOf(Verdict.Invalid.class, verdict, program);
      assertTrue(verdict.toString().contains("is not supported"), verdict.toString());
    }
  }

  private static List<String> answers(Report report) {
    return report.functions().stream()
        .map(each -> each.name() + " " + each.verdict().orElseThrow().kind())
        .toList();
  }

  @Test
  void aModuleThatIsNotFoundSetsAsideOnlyWhatDependsOnIt() throws IOException {
    String files =
        """
        -- util.ml
        let seen = ref 1
        let () = Absent.register seen
        let count () = !seen
        let twice n = 2 * n
        -- main.ml
        let sound n = assert (Util.twice n <> 1)
        let faulty n = 1 / n
        let direct n = Absent.f n
        let indirect n = direct n
        let changed () = 1 / Util.count ()
        open Absent
        let opened n = n + 1
        """;
    Options all = Options.defaults().withScope(Scope.EXPORTS);
    assertInstanceOf(Verdict.Invalid.class, check(files, all).verdict());
    Report report = check(files, all.withMissingModulesSetAside(true));
    assertEquals(
        List.of(
            "changed UNKNOWN",
            "direct UNKNOWN",
            "faulty UNSAFE",
            "indirect UNKNOWN",
            "opened UNKNOWN",
            "sound SAFE"),
        answers(report).stream().filter(it -> !it.startsWith("the phrase")).sorted().toList());
    assertEquals(
        1,
        report.warnings().stream().filter(it -> it.message().contains("Absent")).count(),
        report.warnings().toString());
  }

  @Test
  void theResultOfAFunctorGoesByItsName() throws IOException {
    Report report =
        check(
            """
            -- main.ml
            module Outer = struct
              module Key = struct end
              module Make (Key : sig type t = A | B val rank : t -> int end) () = struct
                let spread k = assert (k = Key.A || Key.rank k <> 3)
              end
            end
            """,
            Options.defaults().withScope(Scope.EXPORTS));
    assertEquals(List.of("Outer.Make.spread UNSAFE"), answers(report));
    Verdict.Unsafe failure = (Verdict.Unsafe) report.functions().get(0).verdict().orElseThrow();
    String call = failure.counterexample().call().orElseThrow();
    assertTrue(call.contains("module Make = Make (Key2)"), call);
    assertTrue(call.contains("Outer.Make.spread Key2_types.B"), call);
  }
}
