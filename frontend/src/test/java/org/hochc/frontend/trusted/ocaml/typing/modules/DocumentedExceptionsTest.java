package org.hochc.frontend.trusted.ocaml.typing.modules;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.trusted.ocaml.project.Project;
import org.hochc.frontend.trusted.ocaml.typing.Typer;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which exceptions the {@code @raise} tags give to which exports. */
class DocumentedExceptionsTest {
  @TempDir Path folder;

  /** Each export with its exceptions. One that the user defines has a star. */
  private String tags(String text, Map<Path, String> others) {
    Project project =
        Project.around(
            new Source("main.ml", text), folder.resolve("main.ml"), List.of(), others, file -> {});
    return Typer.check(project).withExports().exports().values().stream()
        .map(
            export ->
                export.text()
                    + export.use().binder().raiseTags().stream()
                        .map(DocumentedExceptionsTest::name)
                        .toList())
        .collect(Collectors.joining(" "));
  }

  private static String name(Binder.RaiseTag tag) {
    return tag.exception().map(it -> it.qualifiedName() + (it.isStandard() ? "" : "*")).orElse("?");
  }

  @Test
  void aCommentBelongsToTheDefinitionThatItTouches() {
    assertEquals(
        "a[Not_found] b[] c[Exit, Queue.Empty] d[] e[Failure] f[] g[?] h[Not_found*]",
        tags(
            """
            (** @raise Not_found (* nested *) always *)
            let a () = ()
            let b () = ()
            (** @raise [Exit] or
                @raise {!Queue.Empty} *)
            let rec c () = ()
            (* @raise Exit is in no doc comment *)
            and d () = "(** @raise Exit *)"
            let e () = () [@@inline]
            (** @raise Failure "why" *)

            (** @raise Exit floats *)

            let f () = ()
            (** @raise Nothing *) let g () = ()
            exception Not_found
            (** @raise Not_found *) let h () = ()
            """,
            Map.of()));
  }

  @Test
  void anInterfaceNamesTheExceptionsOfTheImplementation() {
    assertEquals(
        "a[Inner.Real*] b[Inner.Real*] c[Exit] d[Failure] e[Not_found] f[?]",
        tags(
            """
            module Inner = struct exception Real end
            exception Shown = Inner.Real
            let a () = () and b () = ()
            (** @raise Exit *)
            let c () = () and d () = () and e () = () and f () = ()
            """,
            Map.of(
                folder.resolve("user.ml"),
                "exception E let x = Main.a",
                folder.resolve("main.mli"),
                """
                val a : unit -> unit
                (** @raise Shown *)
                val b : unit -> unit
                (** @raise Library.Main.Shown *)

                exception Shown
                val c : unit -> unit

                (** @raise Failure *)
                val d : unit -> unit
                (** @raise Not_found *)
                val e : unit -> unit

                val f : unit -> unit (** @raise User.E *)
                """)));
  }
}
