package org.hochc.frontend.trusted.ocaml.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.testing.Tools;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Programs;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.hochc.frontend.trusted.ocaml.syntax.Reference;
import org.hochc.frontend.trusted.run.machine.Raised;
import org.hochc.frontend.trusted.run.machine.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs of several files: what their names mean, what is reported, and what is read. */
class ProjectTest {
  @TempDir Path root;
  private final Set<Path> read = new HashSet<>();

  private void write(String... namesAndTexts) throws IOException {
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Path file = root.resolve(namesAndTexts[i]);
      Files.createDirectories(file.getParent());
      Files.writeString(file, namesAndTexts[i + 1]);
    }
  }

  private Program compile(String file, List<Path> includes, Map<Path, String> unsaved)
      throws IOException {
    Path path = root.resolve(file);
    return Compiler.compile(
        new Source(path.toString(), Files.readString(path)),
        new Request(
            List.of(),
            Request.Scope.ENTRIES,
            IntegerKind.UNBOUNDED,
            Optional.of(path),
            includes,
            unsaved),
        read::add);
  }

  /**
   * The string that {@code main ()} gives, which must be the same when OCaml runs the one joined
   * text.
   */
  private String result(Program program) throws IOException {
    String ours = ((Value.Text) Programs.run(program)).bytes();
    String script =
        program.script().parts().stream()
            .map(part -> part.joint() + part.span().text())
            .collect(Collectors.joining());
    assertEquals(
        ours,
        Reference.of(
                "ocaml",
                script + "\n;; print_string (main ())",
                Files.createDirectories(root.resolve("_alone")))
            .output());
    return ours;
  }

  private String result(String file) throws IOException {
    return result(compile(file, List.of(), Map.of()));
  }

  private Diagnostic refusal(String file) {
    return assertThrows(BadInput.class, () -> compile(file, List.of(), Map.of())).diagnostic();
  }

  private String place(Diagnostic fault) {
    return root.relativize(Path.of(fault.span().source().name())) + ":" + fault.span().line();
  }

  @Test
  void aDuneProjectMeansWhatItDoesToDune() throws Exception {
    write(
        "dune-project",
        "(lang dune 2.0)",
        "log/dune",
        "; (library (name other))\n(library (name log) (wrapped false))",
        "log/trace.ml",
        "let all = ref \"\" let note s = all := !all ^ s let () = note \"t\"",
        "parts/dune",
        "(include_subdirs unqualified)\n(library (name parts) (libraries log))",
        "parts/blank.ml",
        "",
        "parts/deep/util.ml",
        "let () = Trace.note \"u\" let name = \"theirs\"",
        "parts/wheel.ml",
        "type t = string let make () = Util.name let show w = w",
        "parts/wheel.mli",
        "type t val make : unit -> t val show : t -> string",
        "shop/dune",
        "(library (name shop) (libraries parts))",
        "shop/shop.ml",
        "module Till = Till include Parts.Blank",
        "shop/till.ml",
        "let total = Parts.Wheel.(show (make ()))",
        "bin/dune",
        "(executable (name main) (modes byte) (libraries shop) (flags (:standard -w -a -open Shop)))",
        "bin/util.ml",
        "let () = Trace.note \"m\" let name = \"ours\"",
        "bin/list.ml",
        "let length _ = \"own\"",
        "bin/main.ml",
        "let main () = String.concat \" \" [ Util.name; Till.total; List.length []; !Trace.all ]");
    String ours = result("bin/main.ml");
    assertEquals("ours theirs own tum", ours);
    Files.writeString(
        root.resolve("bin/main.ml"),
        "\nlet () = print_string (main ())",
        StandardOpenOption.APPEND);
    Process dune =
        new ProcessBuilder(Tools.require("dune").toString(), "exec", "--root", ".", "bin/main.bc")
            .directory(root.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertEquals(ours, new String(dune.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
  }

  @Test
  void aModuleIsFoundBesideTheFileOrInAGivenFolderAndUnsavedTextWins() throws IOException {
    write(
        "app/main.ml",
        "let main () = Near.word ^ Far.word",
        "app/near.ml",
        "let word = \"saved\"",
        "lib/far.ml",
        "let word = \"far\"");
    assertEquals(
        "typed far",
        result(
            compile(
                "app/main.ml",
                List.of(root.resolve("lib")),
                Map.of(root.resolve("app/near.ml"), "let word = \"typed \""))));
    assertTrue(
        read.containsAll(
            Stream.of("app/near.ml", "app/near.mli", "app/far.ml", "lib/far.ml", "app/dune")
                .map(root::resolve)
                .toList()),
        read.toString());
  }

  @Test
  void anotherFileIsParsedAgainOnlyWhenItChanges() throws IOException {
    write("main.ml", "let main () = Word.it", "word.ml", "let it = \"old\"");
    Program first = compile("main.ml", List.of(), Map.of());
    Program second = compile("main.ml", List.of(), Map.of());
    assertSame(
        first.script().parts().get(0).span().source(),
        second.script().parts().get(0).span().source());
    write("word.ml", "let it = \"new\"");
    assertEquals("new", result("main.ml"));
  }

  @Test
  void aScriptTakesInOtherFiles() throws IOException {
    write(
        "main.ml",
        "#!/usr/bin/env ocaml\nlet a = \"a\";;\n#use \"more/b.ml\";;\nlet main () = b",
        "more/b.ml",
        "let b = a ^ \"b\"",
        "loop.ml",
        "#use \"loop.ml\"");
    assertEquals("ab", result("main.ml"));
    assertEquals("The file loop.ml takes itself in with #use.", refusal("loop.ml").message());
  }

  @Test
  void outsideDuneANeighbourShadowsTheLibraryOnlyIfTheProgramThenChecks() throws IOException {
    write(
        "stack.ml",
        "let word = \"near\"",
        "one.ml",
        "let main () = Stack.word",
        "two.ml",
        "let main () = string_of_int (Stack.length (Stack.create ()))");
    assertEquals("near", result("one.ml"));
    assertEquals("0", result("two.ml"));
  }

  @Test
  void aFailureIsPlacedInItsOwnFile() throws IOException {
    write(
        "main.ml",
        "let main () = Half.of_even 1",
        "half.ml",
        "\nlet of_even n = assert (n mod 2 = 0)");
    Program program = compile("main.ml", List.of(), Map.of());
    Span span = assertThrows(Raised.class, () -> Programs.run(program)).origin().span();
    assertEquals(root.resolve("half.ml") + ":2", span.source().name() + ":" + span.line());
  }

  @Test
  void faultsSayWhere() throws IOException {
    write(
        "a.ml",
        "let x = B.x",
        "b.ml",
        "\nlet x = A.x",
        "lost.ml",
        "\n\nlet x = Nowhere.x",
        "peek.ml",
        "let x = Shut.secret",
        "shut.ml",
        "let secret = 1",
        "shut.mli",
        "",
        "liar.ml",
        "let x = 1",
        "liar.mli",
        "\nval x : bool",
        "unused.ml",
        "let f () = Runs.x let main () = ()",
        "runs.ml",
        "let x = Obj.magic 1");
    assertEquals("b.ml:2", place(refusal("a.ml")));
    assertEquals(
        "These files name each other in a cycle: a.ml -> b.ml -> a.ml.",
        refusal("a.ml").message().replace(root + "/", ""));
    assertEquals("lost.ml:3", place(refusal("lost.ml")));
    assertEquals(
        "Unbound module Nowhere. hochc looked for nowhere.ml in: " + root + " (-I adds a folder).",
        refusal("lost.ml").message());
    assertEquals("Unbound value Shut.secret.", refusal("peek.ml").message());
    assertEquals("liar.mli:2", place(refusal("liar.ml")));
    assertEquals("runs.ml:1", place(refusal("unused.ml")));
  }

  @Test
  void aTextThatIsAtNoFileReadsNothing() throws IOException {
    write("near.ml", "let x = 1");
    for (String text : List.of("let x = Near.x", "#use \"" + root.resolve("near.ml") + "\"")) {
      Source source = new Source(root.resolve("main.ml").toString(), text);
      assertThrows(
          BadInput.class,
          () -> Compiler.compile(source, Request.of(List.of(), Request.Scope.ENTRIES), read::add));
    }
    assertEquals(Set.of(), read);
  }
}
