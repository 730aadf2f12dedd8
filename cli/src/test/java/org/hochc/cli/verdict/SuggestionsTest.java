package org.hochc.cli.verdict;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.api.FunctionReport;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Options;
import org.hochc.api.Place;
import org.hochc.api.Report;
import org.hochc.api.Scope;
import org.hochc.api.Verdict;
import org.hochc.api.Warning;
import org.junit.jupiter.api.Test;

/**
 * What is offered for pasting verifies where the report says to put it, and the warnings about it.
 */
class SuggestionsTest {
  private static final Options ENTRIES =
      Options.defaults().withCertificates(false).withTimeout(Duration.ofMinutes(2));
  private static final Options EXPORTS = ENTRIES.withScope(Scope.EXPORTS);

  private static Report verify(String text, Options options) {
    return Hochc.verify(Input.ofText("t.ml", text), options);
  }

  private static FunctionReport function(Report report, String name) {
    return report.functions().stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static String pasted(String text, FunctionReport function) {
    Place.Position end = function.pasteAfter().orElseThrow().end();
    List<String> lines = new ArrayList<>(text.lines().toList());
    lines.set(
        end.line() - 1,
        new StringBuilder(lines.get(end.line() - 1))
            .insert(end.character(), " " + function.specification().orElseThrow())
            .toString());
    return String.join("\n", lines);
  }

  private static void assertMendedByPasting(String text, String name) {
    FunctionReport before = function(verify(text, EXPORTS), name);
    assertInstanceOf(Verdict.Unsafe.class, before.verdict().orElseThrow());
    assertInstanceOf(
        Verdict.Safe.class,
        function(verify(pasted(text, before), EXPORTS), name).verdict().orElseThrow());
  }

  private static List<Warning.Kind> warnings(String text, Options options) {
    return verify(text, options).warnings().stream().map(Warning::kind).toList();
  }

  @Test
  void aParameterWithoutANameGetsOneThatNoOtherHas() {
    assertMendedByPasting(
        "let below (a : int) b = assert (a < b)\nlet above x2 = below x2", "above");
  }

  @Test
  void aPreconditionGoesInsideTheModuleAndAfterTheLastAnd() {
    assertMendedByPasting(
        "module A = struct module B = struct let rec half x = 8 / x and other () = 1 end end",
        "A.B.half");
  }

  @Test
  void noPreconditionIsOfferedThatASetAsideDefinitionCouldDefeat() {
    String text =
        "let floor = ref 0\nlet lift (x : int) = floor := Obj.magic x\nlet f x = assert (x > !floor)";
    assertEquals(Optional.empty(), function(verify(text, EXPORTS), "f").specification());
  }

  @Test
  void aTypeIsOfferedOnlyIfItReadsBack() {
    String text =
        "let next x = x + 1\nlet first (p : int * int) = fst p + 1\nlet main n = assert (next n > n && first (n, 0) > n)";
    Report report = verify(text, ENTRIES);
    for (FunctionReport function : report.functions()) {
      if (function.specification().isPresent()) {
        assertInstanceOf(Verdict.Safe.class, verify(pasted(text, function), ENTRIES).verdict());
      }
    }
    assertTrue(function(report, "next").specification().isPresent());
    assertEquals(
        Optional.empty(),
        function(verify(text, ENTRIES.withTypeSpecifications(false)), "next").specification());
  }

  @Test
  void aConditionThatIsNeverTrueIsVacuous() {
    String text =
        """
        let rec odd = function [] -> %s | _ :: rest -> odd rest
        let top (l : int list) = List.length l
        [@@@assert "typeof(top) <: {l:int list | odd l} -> int"]
        """;
    assertEquals(List.of(Warning.Kind.VACUOUS), warnings(text.formatted("false"), EXPORTS));
    assertEquals(List.of(), warnings(text.formatted("true"), EXPORTS));
  }

  @Test
  void aFileWithoutMainIsWarnedOfWhatWasNotCalled() {
    String text = "let head l = List.hd l\nlet same x = x\nlet twice x = 2 * x";
    List<Warning> warnings = verify(text, ENTRIES).warnings();
    assertEquals(List.of(Warning.Kind.UNCALLED), warnings.stream().map(Warning::kind).toList());
    assertTrue(warnings.get(0).message().contains("calls head"));
    assertEquals(List.of(), warnings(text, ENTRIES.withEntry("twice")));
    assertEquals(List.of(), warnings(text + "\nlet main () = ()", ENTRIES));
  }
}
