package org.hochc.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hochc.api.Assertion;
import org.hochc.api.Counterexample;
import org.hochc.api.FunctionReport;
import org.hochc.api.Integers;
import org.hochc.api.Place;
import org.hochc.api.Proof;
import org.hochc.api.Report;
import org.hochc.api.Verdict;
import org.hochc.api.Warning;
import org.junit.jupiter.api.Test;

/** How reports are rendered, on reports made here so that no search decides what they hold. */
class ReportersTest {
  private static final Verdict UNKNOWN =
      new Verdict.Unknown(Verdict.Reason.TIMEOUT, "too hard", "wait");
  private static final Verdict UNSAFE =
      new Verdict.Unsafe(run("nth 1", "Not_found", at("lib.ml", 7)));
  private static final String PRECONDITION =
      "[@@@assert \"typeof(nth) <: {n:int | n = 0} -> int\"]";

  private static Place at(String file, int line) {
    return new Place(file, new Place.Position(line, 0, 0), new Place.Position(line, 4, 4), "code");
  }

  private static Counterexample run(String call, String exception, Place place) {
    return new Counterexample(
        Optional.of(call), List.of(), exception, exception, place, List.of(), "");
  }

  private static Verdict safe(Map<String, String> types) {
    return new Verdict.Safe(new Proof(Proof.Method.TYPES, types, Optional.empty()));
  }

  private static Report report(
      Verdict verdict, List<Assertion> assertions, List<FunctionReport> functions) {
    return new Report(
        "a.ml",
        verdict,
        Duration.ZERO,
        assertions,
        List.of(),
        List.of("main"),
        List.of(),
        functions,
        List.of());
  }

  private static FunctionReport export(
      String name,
      Verdict verdict,
      List<FunctionReport.Raise> raises,
      Optional<String> specification) {
    return new FunctionReport(
        name,
        at("a.ml", 1),
        "int -> int",
        Optional.empty(),
        Optional.of(verdict),
        raises,
        specification);
  }

  private static Report module() {
    FunctionReport.Raise empty =
        new FunctionReport.Raise("Empty", Optional.of(run("pop 0", "Empty", at("a.ml", 2))));
    return report(
        UNSAFE,
        List.of(),
        List.of(
            export("pop", safe(Map.of()), List.of(empty), Optional.empty()),
            export("nth", UNSAFE, List.of(), Optional.of(PRECONDITION)),
            export("hash", UNKNOWN, List.of(), Optional.empty())));
  }

  private static String render(Format format, boolean verbose, Report report) throws IOException {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    Terminal terminal = new Terminal(InputStream.nullInputStream(), out, out, false, false);
    Reporter reporter = format.reporter(terminal, new Style(verbose, Integers.OCAML));
    reporter.report(report);
    reporter.finish(new Tally(false));
    return text.toString();
  }

  @Test
  void eachExportHasALine() throws IOException {
    assertEquals(
        """
        a.ml: unsafe (0.00 s)
          safe     pop : int -> int
                     raises Empty, as in pop 0
          unsafe   nth : int -> int
                     failing call: nth 1
                     uncaught: Not_found, at lib.ml, line 7
                     safe with: [@@@assert "typeof(nth) <: {n:int | n = 0} -> int"]
          unknown  hash : int -> int
                     why: too hard
                     try: wait
        File "lib.ml", line 7, characters 0-4:
        7 | code
            ^^^^
        Error: uncaught exception Not_found
          failing call: nth 1
        """,
        render(Format.TEXT, false, module()));
  }

  @Test
  void jsonHasTheFunctionsAndNamesAnotherFile() throws IOException {
    JsonObject json =
        JsonParser.parseString(render(Format.JSON, false, module())).getAsJsonObject();
    assertEquals("lib.ml", json.getAsJsonObject("counterexample").get("inFile").getAsString());
    JsonObject nth = json.getAsJsonArray("functions").get(1).getAsJsonObject();
    assertEquals("unsafe", nth.get("verdict").getAsString());
    assertEquals(json.get("counterexample"), nth.get("counterexample"));
    assertEquals(PRECONDITION, nth.get("specification").getAsString());
    assertFalse(nth.has("inFile"));
  }

  @Test
  void aFailureThatTheFileAndAnExportShareIsOneProblem() {
    assertEquals(
        List.of(
            "Uncaught exception Not_found in the call nth 1.",
            "hash is not proved: too hard. Try: wait."),
        Problem.in(module()).stream().map(Problem::message).toList());
  }

  @Test
  void aLongListKeepsWhatIsUrgentAndCountsTheRest() throws IOException {
    List<Assertion> assertions =
        IntStream.rangeClosed(1, 4000)
            .mapToObj(
                line ->
                    new Assertion(
                        at("a.ml", line),
                        line == 3000 ? Assertion.Status.UNKNOWN : Assertion.Status.PROVED))
            .toList();
    Report report = report(UNKNOWN, assertions, List.of());
    String text = render(Format.TEXT, false, report);
    assertTrue(
        text.endsWith(
            """
                line 19, column 0: proved
                line 3000, column 0: unknown
                ... 3980 more (3980 proved), which --verbose shows
            """),
        text);
    assertEquals(
        4000,
        render(Format.TEXT, true, report).lines().filter(line -> line.contains("column")).count());
  }

  @Test
  void aLongTypeGivesWayToThePlainOne() throws IOException {
    String type = "int -> {r:int | " + "r > 0 && ".repeat(20) + "r > 1}";
    FunctionReport function =
        new FunctionReport(
            "f",
            at("a.ml", 1),
            "int -> int",
            Optional.of(type),
            Optional.empty(),
            List.of(),
            Optional.empty());
    Report report = report(safe(Map.of("f", type)), List.of(), List.of(function));
    assertTrue(render(Format.TEXT, false, report).contains("  f : int -> int  (--verbose"));
    assertTrue(render(Format.TEXT, true, report).contains("  f : " + type + "\n"));
    assertTrue(render(Format.JSON, false, report).contains(type));
  }

  @Test
  void aWarningIsInEveryFormatAndFailsOnlyAStrictRun() throws IOException {
    Warning warning = new Warning(Warning.Kind.UNKNOWN_ATTRIBUTE, "it is ignored", at("a.ml", 3));
    Report report =
        new Report(
            "a.ml",
            safe(Map.of()),
            Duration.ZERO,
            List.of(),
            List.of(),
            List.of("f", "g"),
            List.of(warning),
            List.of(),
            List.of());
    assertEquals(
        """
        a.ml: safe (0.00 s)
          entries: f, g
        File "a.ml", line 3, characters 0-4:
        3 | code
            ^^^^
        Warning [unknown-attribute]: it is ignored
        """,
        render(Format.TEXT, false, report));
    assertTrue(
        render(Format.JSON, false, report)
            .contains(
                "\"warnings\":[{\"kind\":\"unknown-attribute\",\"message\":\"it is ignored\",\"line\":3,"));
    assertTrue(render(Format.SARIF, false, report).contains("\"ruleId\": \"unknown-attribute\""));
    for (boolean strict : List.of(false, true)) {
      Tally tally = new Tally(strict);
      tally.add(report);
      assertEquals(strict ? 3 : 0, tally.status().code());
      tally.add(module());
      assertEquals(1, tally.status().code());
    }
  }
}
