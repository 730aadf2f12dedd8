package org.hochc.cli.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.hochc.api.Assertion;
import org.hochc.api.Counterexample;
import org.hochc.api.Place;
import org.hochc.api.Proof;
import org.hochc.api.Report;
import org.hochc.api.Verdict;
import org.hochc.core.portfolio.Attempt;

/** A report as a JSON object. */
public final class JsonReport {
  private final JsonWriter json;

  private JsonReport(JsonWriter json) {
    this.json = json;
  }

  /** Writes the object; if verbose, with the searches that ran and the trace of a bug. */
  public static void write(JsonWriter json, Report report, boolean verbose) throws IOException {
    JsonReport writer = new JsonReport(json);
    json.beginObject();
    json.name("file").value(report.file());
    json.name("verdict").value(Words.verdict(report.verdict()));
    json.name("seconds").value(Words.seconds(report.time(), 4));
    writer.evidence(report, verbose);
    writer.assertions(report.assertions());
    if (verbose) {
      writer.attempts(report.attempts());
    }
    json.endObject();
  }

  private void evidence(Report report, boolean verbose) throws IOException {
    Verdict verdict = report.verdict();
    if (verdict instanceof Verdict.Safe safe) {
      proof(safe.proof());
    } else if (verdict instanceof Verdict.Solvable solvable) {
      proof(solvable.proof());
      json.name("typeFile").value(solvable.typeFile());
    } else if (verdict instanceof Verdict.Unsafe unsafe) {
      counterexample(unsafe.counterexample());
    } else if (verdict instanceof Verdict.Unsolvable unsolvable) {
      texts("values", unsolvable.values());
      derivation(unsolvable.derivation());
    } else if (verdict instanceof Verdict.Unknown unknown) {
      json.name("reason").value(unknown.explanation());
      json.name("kind").value(Words.of(unknown.reason()));
      json.name("advice").value(unknown.advice());
    } else if (verdict instanceof Verdict.Invalid invalid) {
      json.name("reason").value(invalid.message());
      json.name("kind").value(Words.of(invalid.fault()));
      if (!invalid.file().equals(report.file())) {
        json.name("inFile").value(invalid.file());
      }
      Place.Position start = new Place.Position(1, 0, 0);
      place(invalid.place().orElse(new Place(invalid.file(), start, start, "")));
    } else if (verdict instanceof Verdict.Crashed crashed) {
      json.name("reason").value("internal error: " + crashed.message());
      json.name("kind").value("internal");
      if (verbose) {
        json.name("stackTrace").value(crashed.stackTrace());
      }
    } else {
      throw new AssertionError(verdict);
    }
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

  private void counterexample(Counterexample failure) throws IOException {
    json.name("counterexample").beginObject();
    json.name("call").value(failure.call().orElse(null));
    json.name("choices").beginArray();
    for (Counterexample.Choice choice : failure.choices()) {
      switch (choice.kind()) {
        case INT -> json.value(new BigInteger(choice.text()));
        case BOOL -> json.value(Boolean.parseBoolean(choice.text()));
        case OTHER -> json.value(choice.text());
      }
    }
    json.endArray();
    json.name("exception").value(failure.exception());
    place(failure.place());
    json.name("exceptionValue").value(failure.exceptionValue());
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
    json.name("line").value(place.start().line());
    json.name("column").value(place.start().column());
    json.name("endLine").value(place.end().line());
    json.name("endColumn").value(place.end().column());
  }
}
