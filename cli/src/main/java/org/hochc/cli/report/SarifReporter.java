package org.hochc.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import org.hochc.api.Counterexample;
import org.hochc.api.Place;
import org.hochc.api.Report;
import org.hochc.api.Verdict;
import org.hochc.core.release.Version;

/** One SARIF 2.1.0 log for the run, written as it goes. */
final class SarifReporter implements Reporter {
  /** What was checked in a file, which the log says even if it has no result. */
  private record Checked(String verdict, List<String> entries) {}

  private final PrintWriter out;
  private final JsonWriter json;
  private final Predicate<Failure> accepted;
  private final List<String> bugs = new ArrayList<>();
  private final Map<String, Checked> artifacts = new LinkedHashMap<>();

  SarifReporter(PrintWriter out, Predicate<Failure> accepted) throws IOException {
    this.accepted = accepted;
    this.out = out;
    this.json = new JsonWriter(out);
    json.setIndent("  ");
    json.beginObject();
    json.name("$schema").value("https://json.schemastore.org/sarif-2.1.0.json");
    json.name("version").value("2.1.0");
    json.name("runs").beginArray().beginObject();
    json.name("tool").beginObject().name("driver").beginObject();
    json.name("name").value("hochc").name("version").value(Version.number());
    json.name("fullName").value("hochc " + Version.withCommit());
    json.name("semanticVersion")
        .value(Version.number() + Version.commit().map("+"::concat).orElse(""));
    json.name("rules").beginArray();
    for (Rule rule : Rule.values()) {
      json.beginObject().name("id").value(Words.of(rule));
      message("shortDescription", rule.summary);
      message("fullDescription", rule.description);
      message("help", rule.help);
      json.name("defaultConfiguration").beginObject().name("level").value(level(rule)).endObject();
      json.endObject();
    }
    json.endArray().endObject().endObject();
    json.name("columnKind").value("utf16CodeUnits");
    json.name("results").beginArray();
  }

  @Override
  public void report(Report report) throws IOException {
    artifacts.put(
        uri(report.file()), new Checked(Words.verdict(report.verdict()), report.entries()));
    Map<String, Integer> occurrences = new HashMap<>();
    List<Failure> failures = Failure.in(report);
    for (Problem problem : Problem.in(report)) {
      List<Failure> here =
          failures.stream().filter(each -> each.place().equals(problem.place())).toList();
      boolean suppressed =
          (problem.rule() == Rule.UNCAUGHT_EXCEPTION || problem.rule() == Rule.DIVERGES)
              && !here.isEmpty()
              && here.stream().allMatch(accepted);
      String hash = hash(problem);
      result(problem, hash + ":" + occurrences.merge(hash, 1, Integer::sum), suppressed);
    }
    if (report.verdict() instanceof Verdict.Crashed crashed) {
      bugs.add("Internal error on " + report.file() + ": " + crashed.message());
    }
  }

  @Override
  public void finish(Tally tally) throws IOException {
    json.endArray();
    json.name("artifacts").beginArray();
    for (Map.Entry<String, Checked> artifact : artifacts.entrySet()) {
      artifact(artifact.getKey(), artifact.getValue());
    }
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

  private void artifact(String uri, Checked checked) throws IOException {
    json.beginObject().name("location").beginObject().name("uri").value(uri).endObject();
    json.name("properties").beginObject().name("verdict").value(checked.verdict());
    json.name("entries").beginArray();
    for (String entry : checked.entries()) {
      json.value(entry);
    }
    json.endArray().endObject().endObject();
  }

  private void result(Problem problem, String fingerprint, boolean suppressed) throws IOException {
    json.beginObject();
    json.name("ruleId").value(Words.of(problem.rule())).name("level").value(level(problem.rule()));
    message("message", problem.message());
    json.name("locations").beginArray().beginObject();
    physicalLocation(problem.place());
    json.endObject().endArray();
    json.name("partialFingerprints").beginObject();
    json.name("primaryLocationLineHash").value(fingerprint).endObject();
    if (suppressed) {
      json.name("suppressions").beginArray().beginObject().name("kind").value("external");
      json.name("justification").value("The baseline lists it.").endObject().endArray();
    }
    if (problem.rule() == Rule.UNCAUGHT_EXCEPTION) {
      json.name("codeFlows").beginArray().beginObject();
      json.name("threadFlows").beginArray().beginObject().name("locations").beginArray();
      for (Counterexample.Call call : problem.calls()) {
        step(call.text(), call.place());
      }
      step(problem.message(), problem.place());
      json.endArray().endObject().endArray().endObject().endArray();
    }
    json.endObject();
  }

  private void step(String text, Place place) throws IOException {
    json.beginObject().name("location").beginObject();
    physicalLocation(place);
    message("message", text);
    json.endObject().endObject();
  }

  private void physicalLocation(Place place) throws IOException {
    json.name("physicalLocation").beginObject();
    json.name("artifactLocation").beginObject().name("uri").value(uri(place.file())).endObject();
    json.name("region").beginObject();
    json.name("startLine").value(place.start().line());
    json.name("startColumn").value(place.start().character() + 1);
    json.name("endLine").value(place.end().line());
    json.name("endColumn").value(place.end().character() + 1);
    json.endObject().endObject();
  }

  /**
   * In a message <code>{0}</code> is a placeholder, so braces are doubled; and {@code [text](0)} is
   * a link, so the brackets of an OCaml list are parted from a parenthesis.
   */
  private void message(String name, String text) throws IOException {
    String literal = text.replace("{", "{{").replace("}", "}}").replace("](", "] (");
    json.name(name).beginObject().name("text").value(literal).endObject();
  }

  /** It stays the same when lines are added, or the line is indented, or another input fails. */
  private static String hash(Problem problem) {
    String identity = Words.of(problem.rule()) + problem.place().sourceLine().replaceAll("\\s", "");
    return Long.toHexString(
        UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).getMostSignificantBits());
  }

  private static String level(Rule rule) {
    return rule.isError() ? "error" : rule == Rule.LAWFUL_ARGUMENT ? "note" : "warning";
  }

  private static String uri(String file) {
    String path = URLEncoder.encode(file, UTF_8).replace("+", "%20").replace("%2F", "/");
    return path.startsWith("/") ? "file://" + path : path.replaceFirst("^(\\./)+", "");
  }
}
