package org.hochc.cli.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.api.Assertion;
import org.hochc.api.Counterexample;
import org.hochc.api.FunctionReport;
import org.hochc.api.Place;
import org.hochc.api.Proof;
import org.hochc.api.Report;
import org.hochc.api.Termination;
import org.hochc.api.Verdict;
import org.hochc.api.Warning;
import org.hochc.core.portfolio.Attempt;

/** A report as a JSON object. */
public final class JsonReport {
  private final JsonWriter json;
  private final String file;
  private final boolean verbose;

  private JsonReport(JsonWriter json, String file, boolean verbose) {
    this.json = json;
    this.file = file;
    this.verbose = verbose;
  }

  /** Writes the object; if verbose, with the searches that ran and the trace of a bug. */
  public static void write(JsonWriter json, Report report, boolean verbose) throws IOException {
    new JsonReport(json, report.file(), verbose).report(report);
  }

  private void report(Report report) throws IOException {
    json.beginObject();
    json.name("file").value(file);
    json.name("verdict").value(Words.verdict(report.verdict()));
    json.name("seconds").value(Words.seconds(report.time(), 4));
    json.name("entries").beginArray();
    for (String entry : report.entries()) {
      json.value(entry);
    }
    json.endArray();
    evidence(report.verdict());
    termination(report.termination());
    exports(ExportReports.of(report));
    assertions(report.assertions());
    warnings(report.warnings());
    if (verbose) {
      attempts(report.attempts());
    }
    json.endObject();
  }

  private void evidence(Verdict verdict) throws IOException {
    switch (verdict.kind()) {
      case SAFE -> proof(((Verdict.Safe) verdict).proof());
      case SOLVABLE -> {
        Verdict.Solvable solvable = (Verdict.Solvable) verdict;
        json.name("dialect").value(Words.of(solvable.dialect()));
        proof(solvable.proof());
        json.name("typeFile").value(solvable.typeFile());
      }
      case UNSAFE -> run("counterexample", ((Verdict.Unsafe) verdict).counterexample());
      case UNSOLVABLE -> {
        Verdict.Unsolvable unsolvable = (Verdict.Unsolvable) verdict;
        json.name("dialect").value(Words.of(unsolvable.dialect()));
        texts("values", unsolvable.values());
        derivation(unsolvable.derivation());
      }
      case UNKNOWN -> unknown((Verdict.Unknown) verdict);
      case INVALID -> {
        Verdict.Invalid invalid = (Verdict.Invalid) verdict;
        json.name("reason").value(invalid.message());
        json.name("kind").value(Words.of(invalid.fault()));
        place(Problem.placeOf(invalid));
      }
      case CRASHED -> {
        Verdict.Crashed crashed = (Verdict.Crashed) verdict;
        json.name("reason").value("internal error: " + crashed.message());
        json.name("kind").value("internal");
        if (verbose) {
          json.name("stackTrace").value(crashed.stackTrace());
        }
      }
    }
  }

  private void unknown(Verdict.Unknown unknown) throws IOException {
    json.name("reason").value(unknown.explanation());
    json.name("kind").value(Words.of(unknown.reason()));
    json.name("advice").value(unknown.advice());
    lostAt(unknown.place());
  }

  private void lostAt(Optional<Place> place) throws IOException {
    if (place.isPresent()) {
      json.name("lostAt").beginObject();
      place(place.get());
      json.endObject();
    }
  }

  private void exports(List<FunctionReport> exports) throws IOException {
    if (exports.isEmpty()) {
      return;
    }
    json.name("functions").beginArray();
    for (FunctionReport export : exports) {
      Verdict verdict = ExportReports.verdict(export);
      json.beginObject().name("name").value(export.name());
      json.name("verdict").value(Words.verdict(verdict));
      json.name("type").value(export.type().orElse(export.plainType()));
      place(export.place());
      raises(export.raises());
      if (!(verdict instanceof Verdict.Safe)) {
        evidence(verdict);
      }
      termination(export.termination());
      if (export.specification().isPresent()) {
        json.name("specification").value(export.specification().get());
        Place.Position end = export.pasteAfter().orElse(export.place()).end();
        json.name("pasteAt")
            .beginObject()
            .name("line")
            .value(end.line())
            .name("column")
            .value(end.column())
            .endObject();
      }
      json.endObject();
    }
    json.endArray();
  }

  private void raises(List<FunctionReport.Raise> raises) throws IOException {
    json.name("raises").beginArray();
    for (FunctionReport.Raise raise : raises) {
      json.beginObject().name("exception").value(raise.exception());
      if (raise.example().isPresent()) {
        run("example", raise.example().get());
      }
      json.endObject();
    }
    json.endArray();
  }

  private void warnings(List<Warning> warnings) throws IOException {
    json.name("warnings").beginArray();
    for (Warning warning : warnings) {
      json.beginObject().name("kind").value(Words.of(warning.kind()));
      json.name("message").value(warning.message());
      place(warning.place());
      json.endObject();
    }
    json.endArray();
  }

  private void proof(Proof proof) throws IOException {
    texts("types", proof.types());
    json.name("proof").value(Words.of(proof.method()));
  }

  private void texts(String name, Map<String, String> texts) throws IOException {
    json.name(name).beginObject();
    for (Map.Entry<String, String> text : texts.entrySet()) {
      json.name(text.getKey()).value(text.getValue());
    }
    json.endObject();
  }

  private void run(String name, Counterexample failure) throws IOException {
    json.name(name).beginObject();
    json.name("call").value(failure.call().orElse(null));
    choices("choices", failure.choices());
    json.name("exception").value(failure.exception());
    place(failure.place());
    json.name("exceptionValue").value(failure.exceptionValue());
    if (failure.brokenSpecification().isPresent()) {
      json.name("brokenSpecification").value(failure.brokenSpecification().get());
    }
    json.name("calls").beginArray();
    for (Counterexample.Call call : failure.calls()) {
      json.beginObject().name("call").value(call.text());
      place(call.place());
      if (call.omittedBefore() > 0) {
        json.name("omittedBefore").value(call.omittedBefore());
      }
      json.endObject();
    }
    json.endArray().endObject();
  }

  private void choices(String name, List<Counterexample.Choice> choices) throws IOException {
    json.name(name).beginArray();
    for (Counterexample.Choice choice : choices) {
      switch (choice.kind()) {
        case INT -> json.value(new BigInteger(choice.text()));
        case BOOL -> json.value(Boolean.parseBoolean(choice.text()));
        case OTHER -> json.value(choice.text());
      }
    }
    json.endArray();
  }

  private void termination(Optional<Termination> asked) throws IOException {
    if (asked.isEmpty()) {
      return;
    }
    Termination answer = asked.get();
    json.name("termination").beginObject().name("verdict").value(Words.of(answer.kind()));
    switch (answer.kind()) {
      case TERMINATES -> ranks((Termination.Terminates) answer);
      case DIVERGES -> {
        Termination.Diverges run = (Termination.Diverges) answer;
        json.name("counterexample").beginObject().name("call").value(run.call().orElse(null));
        choices("choices", run.choices());
        choices("repeatedChoices", run.repeatedChoices());
        json.name("function").value(run.function());
        place(run.place());
        json.endObject();
      }
      case UNKNOWN -> {
        Termination.Unknown unknown = (Termination.Unknown) answer;
        json.name("reason").value(unknown.explanation());
        json.name("kind").value(Words.of(unknown.reason()));
        json.name("advice").value(unknown.advice());
        lostAt(unknown.place());
      }
    }
    json.endObject();
  }

  private void ranks(Termination.Terminates answer) throws IOException {
    json.name("ranks").beginArray();
    for (Termination.Rank rank : answer.ranks()) {
      json.beginObject().name("function").value(rank.function()).name("rank").value(rank.text());
      json.name("structural").value(rank.structural());
      place(rank.place());
      json.endObject();
    }
    json.endArray().name("proof").value(Words.of(answer.proof().method()));
  }

  private void derivation(List<Verdict.Step> steps) throws IOException {
    json.name("derivation").beginArray();
    for (Verdict.Step step : steps) {
      json.beginObject().name("fact").value(step.fact()).name("premises").beginArray();
      for (int premise : step.premises()) {
        json.value(premise);
      }
      json.endArray().endObject();
    }
    json.endArray();
  }

  private void assertions(List<Assertion> assertions) throws IOException {
    if (assertions.isEmpty()) {
      return;
    }
    json.name("assertions").beginArray();
    for (Assertion assertion : assertions) {
      json.beginObject().name("status").value(Words.of(assertion.status()));
      place(assertion.place());
      json.endObject();
    }
    json.endArray();
  }

  private void attempts(List<Attempt> attempts) throws IOException {
    json.name("attempts").beginArray();
    for (Attempt attempt : attempts) {
      json.beginObject().name("name").value(attempt.name());
      json.name("seconds").value(Words.seconds(attempt.time(), 4));
      json.name("result").value(attempt.result()).endObject();
    }
    json.endArray();
  }

  private void place(Place place) throws IOException {
    if (!place.file().equals(file)) {
      json.name("inFile").value(place.file());
    }
    json.name("line").value(place.start().line());
    json.name("column").value(place.start().column());
    json.name("endLine").value(place.end().line());
    json.name("endColumn").value(place.end().column());
  }
}
