package org.hochc.frontend.trusted.ocaml.typing.modules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.lower.Programs;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.syntax.Reference;
import org.hochc.frontend.trusted.ocaml.typing.scope.Units;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeNames;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every value of the library has OCaml's type, and is among the cases that are run. */
class LibraryTest {
  private static final Span NOWHERE = new Span(new Source("program.ml", ""), 0, 0);

  /** These came after OCaml 4.13. */
  private static final Set<String> NEWER_MODULES = Set.of("In_channel", "Out_channel");

  @TempDir Path folder;

  static Stream<String> modules() {
    return Stream.concat(
        Stream.of("Stdlib", "Float.Array", "Random.State", "Scanf.Scanning"),
        Library.MODULES.stream());
  }

  /** Each of the two compilers finds its own library to be as general as the other's. */
  @ParameterizedTest
  @MethodSource("modules")
  void theLibraryHasOcamlsTypes(String module) {
    Map<String, Binder> values = valuesOf(module);
    if (NEWER_MODULES.contains(module)) {
      return;
    }
    String theirs = reference("include " + module);
    values.keySet().retainAll(wordsOf(theirs));
    values.forEach(
        (name, binder) ->
            assertEquals(
                !theirs.contains("external " + Name.written(name) + " :"),
                binder.isShared(),
                name));
    StringBuilder uses = new StringBuilder();
    StringBuilder ours = new StringBuilder();
    values.forEach(
        (name, binder) -> {
          String written = Name.written(name);
          uses.append("let " + written + " = " + module + "." + written + "\n");
          ours.append("val " + written + " : " + new TypeNames().of(binder.type()) + "\n");
        });
    reference("module M : sig " + ours + " end = struct " + uses + " end");
    Programs.compile(
        "module M : sig "
            + reference(uses.toString())
            + " end = struct "
            + uses
            + " end let main () = ()");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Map", "Set", "Hashtbl", "MoreLabels.Map", "MoreLabels.Set", "MoreLabels.Hashtbl"})
  void aFunctorGivesAllThatOcamlsGives(String module) {
    String key =
        "module Key = struct type t = int let compare = compare let equal = ( = ) let hash = abs end ";
    String made = module + ".Make (Key)";
    String signature =
        reference(
            key
                + "module M = ("
                + made
                + " : "
                + module
                + ".S with type "
                + (module.endsWith("Set") ? "elt" : "key")
                + " = int) include M");
    String values = signature.substring(signature.indexOf("\nval "));
    Programs.compile(
        key
            + "module M = "
            + made
            + " open M module N : sig "
            + values
            + " end = M let main () = ()");
  }

  @ParameterizedTest
  @MethodSource("modules")
  void everyValueIsAmongTheCases(String module) {
    Set<String> words =
        wordsOf(
            Stream.of(
                    "library",
                    "collections",
                    "texts",
                    "numbers",
                    "formats",
                    "system",
                    "others",
                    "newer",
                    "values")
                .map(Programs::cases)
                .collect(Collectors.joining()));
    List<String> untried = new ArrayList<>(valuesOf(module).keySet());
    untried.removeIf(name -> words.contains(name) || !Name.written(name).equals(name));
    assertEquals(List.of(), untried);
  }

  private static Set<String> wordsOf(String text) {
    return Arrays.stream((text.replaceAll("\\W+", " ") + " " + text).split("\\s+"))
        .collect(Collectors.toSet());
  }

  private static Map<String, Binder> valuesOf(String module) {
    List<String> path = List.of(module.split("\\.", -1));
    Name name = new Name(path.subList(0, path.size() - 1), path.get(path.size() - 1), NOWHERE);
    Map<String, Binder> values = new TreeMap<>();
    new Library()
        .environment(Units.NONE)
        .module(name)
        .asStructure(NOWHERE)
        .values
        .forEach(
            (key, value) -> {
              try {
                values.put(key, value.resolve(Name.of(key, NOWHERE)));
              } catch (BadInput e) {
                assertTrue(
                    e.getMessage().startsWith("The library's "),
                    key + ", at " + e.diagnostic().span().text() + ": " + e.getMessage());
              }
            });
    return values;
  }

  private String reference(String text) {
    Reference reference = Reference.of("ocamlc -i -short-paths", text, folder);
    assertEquals(
        0,
        reference.status(),
        reference.output().substring(Math.max(0, reference.output().length() - 500)));
    return reference.output();
  }
}
