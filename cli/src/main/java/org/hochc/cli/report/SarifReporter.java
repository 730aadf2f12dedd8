package org.hochc.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hochc.api.Assertion;
import org.hochc.api.Counterexample;
import org.hochc.api.Place;
import org.hochc.api.Report;
import org.hochc.api.Verdict;

/** One SARIF 2.1.0 log for the run, written as it goes. A proved input has no result in it. */
final class SarifReporter implements Reporter {
  private enum Rule {
    UNCAUGHT_EXCEPTION("error", "A run of the program ends in an uncaught exception."),
    UNSOLVABLE("error", "The goal follows from the clauses."),
    NOT_PROVED("warning", "Neither a proof nor a counterexample was found."),
    BAD_INPUT("error", "The file cannot be checked.");

    final String level;
    final String description;

    Rule(String level, String description) {
      this.level = level;
      this.description = description;
    }
  }

  private final PrintWriter out;
  private final JsonWriter json;
  private final List<String> bugs = new ArrayList<>();

  SarifReporter(PrintWriter out) throws IOException {
    this.out = out;
    this.json = new JsonWriter(out);
    json.setIndent("  ");
    json.beginObject();
    json.name("$schema").value("https://json.schemastore.org/sarif-2.1.0.json");
    json.name("version").value("2.1.0");
    json.name("runs").beginArray().beginObject();
    json.name("tool").beginObject().name("driver").beginObject();
    json.name("name").value("hochc").name("version").value(Version.number());
    json.name("rules").beginArray();
    for (Rule rule : Rule.values()) {
      json.beginObject().name("id").value(Words.of(rule));
      message("shortDescription", rule.description);
      json.name("defaultConfiguration").beginObject().name("level").value(rule.level).endObject();
      json.endObject();
    }
    json.endArray().endObject().endObject();
    json.name("columnKind").value("utf16CodeUnits");
    json.name("results").beginArray();
  }

  @Override
  public void report(Report report) throws IOException {
    Verdict verdict = report.verdict();
    if (verdict instanceof Verdict.Unsafe unsafe) {
      failure(unsafe.counterexample());
      assertions(report, Optional.of(unsafe.counterexample().place()));
    } else if (verdict instanceof Verdict.Unsolvable) {
      result(Rule.UNSOLVABLE, Rule.UNSOLVABLE.description, report.file(), Optional.empty());
    } else if (verdict instanceof Verdict.Unknown unknown) {
      result(
          Rule.NOT_PROVED,
          "Not proved: " + unknown.explanation() + ". Try: " + unknown.advice() + ".",
          report.file(),
          Optional.empty());
      assertions(report, Optional.empty());
    } else if (verdict instanceof Verdict.Invalid invalid) {
      result(Rule.BAD_INPUT, invalid.message(), invalid.file(), invalid.place());
    } else if (verdict instanceof Verdict.Crashed crashed) {
      bugs.add("Internal error on " + report.file() + ": " + crashed.message());
    }
  }

  @Override
  public void finish(Tally tally) throws IOException {
    json.endArray();
    json.name("invocations").beginArray().beginObject();
    json.name("executionSuccessful").value(bugs.isEmpty());
    json.name("exitCode").value(tally.status().code());
    json.name("toolExecutionNotifications").beginArray();
    for (String bug : bugs) {
      json.beginObject().name("level").value("error");
      message("message", bug);
      json.endObject();
    }
    json.endArray().endObject().endArray();
    json.endObject().endArray().endObject();
    out.print('\n');
    out.flush();
  }

  private void failure(Counterexample failure) throws IOException {
    Place place = failure.place();
    String raised = "Uncaught exception " + failure.exception();
    String choices =
        failure.choices().stream()
            .map(Counterexample.Choice::text)
            .collect(Collectors.joining(", "));
    String text =
        raised
            + failure.call().map(call -> " in the call " + call).orElse(" at the top level")
            + (choices.isEmpty() ? "." : ", with the free choices " + choices + ".");
    beginResult(Rule.UNCAUGHT_EXCEPTION, text, place.file(), Optional.of(place));
    json.name("codeFlows").beginArray().beginObject();
    json.name("threadFlows").beginArray().beginObject().name("locations").beginArray();
    for (Counterexample.Call call : failure.calls()) {
      step(call.text(), call.place());
    }
    step(raised, place);
    json.endArray().endObject().endArray().endObject().endArray().endObject();
  }

  private void step(String text, Place place) throws IOException {
    json.beginObject().name("location").beginObject();
    physicalLocation(place.file(), Optional.of(place));
    message("message", text);
    json.endObject().endObject();
  }

  private void assertions(Report report, Optional<Place> reported) throws IOException {
    for (Assertion assertion : report.assertions()) {
      Optional<Place> place = Optional.of(assertion.place());
      if (assertion.status() == Assertion.Status.UNKNOWN) {
        result(
            Rule.NOT_PROVED,
            "This assertion was neither proved nor seen to fail.",
            report.file(),
            place);
      } else if (assertion.status() == Assertion.Status.FAILS && !place.equals(reported)) {
        result(Rule.UNCAUGHT_EXCEPTION, "This assertion fails in some run.", report.file(), place);
      }
    }
  }

  private void result(Rule rule, String text, String file, Optional<Place> place)
      throws IOException {
    beginResult(rule, text, file, place);
    json.endObject();
  }

  private void beginResult(Rule rule, String text, String file, Optional<Place> place)
      throws IOException {
    json.beginObject();
    json.name("ruleId").value(Words.of(rule)).name("level").value(rule.level);
    message("message", text);
    json.name("locations").beginArray().beginObject();
    physicalLocation(file, place);
    json.endObject().endArray();
  }

  private void physicalLocation(String file, Optional<Place> place) throws IOException {
    json.name("physicalLocation").beginObject();
    json.name("artifactLocation").beginObject().name("uri").value(uri(file)).endObject();
    json.name("region").beginObject();
    json.name("startLine").value(place.map(at -> at.start().line()).orElse(1));
    if (place.isPresent()) {
      json.name("startColumn").value(place.get().start().character() + 1);
      json.name("endLine").value(place.get().end().line());
      json.name("endColumn").value(place.get().end().character() + 1);
    }
    json.endObject().endObject();
  }

  /** In a message {@code [text](0)} is a link, so the brackets of an OCaml list before one part. */
  private void message(String name, String text) throws IOException {
    json.name(name).beginObject().name("text").value(text.replace("](", "] (")).endObject();
  }

  private static String uri(String file) {
    String path = URLEncoder.encode(file, UTF_8).replace("+", "%20").replace("%2F", "/");
    return path.startsWith("/") ? "file://" + path : path.replaceFirst("^(\\./)+", "");
  }
}
