package org.hochc.cli.fuzz.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.library.LibrarySignatures.Signature;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The quick part of the comparison of the library with OCaml's, and that it can fail. */
class LibraryTrialTest {
  @BeforeAll
  static void needsOcaml() {
    Tools.require("ocaml");
  }

  private static Signature named(String name) {
    return LibrarySignatures.ALL.stream()
        .filter(each -> each.name().equals(name))
        .findAny()
        .orElseThrow();
  }

  private static Stream<Check> leaves(Check check) {
    return check instanceof Check.Several several
        ? several.parts().stream().flatMap(part -> leaves(part.check()))
        : Stream.of(check);
  }

  private static void assertHeld(List<LibraryTrial> trials) {
    List<Check> checks = Check.settle(trials.stream().map(LibraryTrial::check).toList());
    for (int i = 0; i < checks.size(); i++) {
      assertEquals(
          List.of(),
          leaves(checks.get(i))
              .filter(Check.Broken.class::isInstance)
              .map(broken -> ((Check.Broken) broken).detail())
              .toList());
      assertTrue(
          leaves(checks.get(i)).anyMatch(Check.Held.class::isInstance), trials.get(i).text());
    }
  }

  @Test
  void functionsWithDelicateEdgesAgree() {
    assertHeld(
        Stream.of(
                "Stdlib.ldexp",
                "Stdlib.hypot",
                "Stdlib.float_of_string",
                "Lazy.force_val",
                "Array.stable_sort",
                "Bytes.set_int32_be",
                "Int64.div")
            .map(name -> LibraryTrial.of(named(name), 1))
            .toList());
  }

  @Test
  void formatsAgree() {
    assertHeld(LongStream.range(0, 2).mapToObj(LibraryTrial::ofFormats).toList());
  }

  @Test
  void aFunctionThatDiffersOnlyAtAnEdgeIsFound() {
    Check.ForOcaml check =
        assertInstanceOf(
            Check.ForOcaml.class,
            leaves(LibraryTrial.of(named("Stdlib.abs"), 1).check()).findFirst().orElseThrow());
    String other = "module Stdlib = struct let abs n = max 0 (abs n) end;;\n" + check.program();
    assertInstanceOf(
        Check.Broken.class, Check.settle(List.of(new Check.ForOcaml(other, check.judge()))).get(0));
  }

  @Test
  void aCallThatActsOnTheSystemIsNotGivenToOcaml() {
    for (String name : List.of("Stdlib.open_out", "Filename.temp_file", "Stdlib.exit")) {
      assertTrue(
          leaves(LibraryTrial.of(named(name), 1).check())
              .allMatch(Check.Inconclusive.class::isInstance),
          name);
    }
  }

  /** A new function of a new type needs a section in edges.ml. */
  @Test
  void everySignatureHasEdgeValuesButThoseWithFormatsDecodingsOrNestedFunctions() {
    assertEquals(
        List.of(),
        LibrarySignatures.ALL.stream()
            .filter(each -> LibrarySignatures.call(each, Edges.of("int"), "").isEmpty())
            .map(Signature::name)
            .filter(
                name ->
                    !name.matches(
                        ".*(printf|scanf|_format|format_|\\^\\^|utf_|pp_print_(iter|list|array|seq|option)).*"))
            .toList());
  }
}
