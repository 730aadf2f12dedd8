package org.hochc.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.hochc.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SarifTest {
  @TempDir Path folder;

  /** Follows a path of member names and array indices, written with slashes. */
  private static JsonElement at(JsonElement root, String path) {
    JsonElement element = root;
    for (String step : path.split("/", -1)) {
      element =
          element.isJsonArray()
              ? element.getAsJsonArray().get(Integer.parseInt(step))
              : element.getAsJsonObject().get(step);
    }
    return element;
  }

  @Test
  void oneLogHasAResultForEachFaultAndNoneForAProof() throws IOException {
    Run.file(folder, "a #1.ml", "let main n = (* é *) assert (n <> 0)\n");
    Run.file(folder, "b.ml", Run.SAFE);
    Run.file(folder, "c.ml", "let let");
    Run run = Run.hochc("verify", "--format", "sarif", folder.toString());
    assertEquals(2, run.status());
    JsonObject log = JsonParser.parseString(run.out()).getAsJsonObject();
    assertEquals("2.1.0", log.get("version").getAsString());
    JsonElement results = at(log, "runs/0/results");
    assertEquals(
        List.of("uncaught-exception", "bad-input"),
        results.getAsJsonArray().asList().stream()
            .map(result -> at(result, "ruleId").getAsString())
            .toList());
    assertEquals(
        "Uncaught exception Assert_failure in the call main 0.",
        at(results, "0/message/text").getAsString());
    assertEquals(
        folder.toUri() + "a%20%231.ml",
        at(results, "0/locations/0/physicalLocation/artifactLocation/uri").getAsString());
    assertEquals(
        "{\"startLine\":1,\"startColumn\":22,\"endLine\":1,\"endColumn\":37}",
        at(results, "0/locations/0/physicalLocation/region").toString());
    assertTrue(at(log, "runs/0/invocations/0/executionSuccessful").getAsBoolean());
    assertEquals(
        "{\"verdict\":\"safe\",\"entries\":[\"main\"]}",
        at(log, "runs/0/artifacts/1/properties").toString());
  }

  private static JsonElement run(String program) {
    return at(
        JsonParser.parseString(Run.piped(program, "verify", "--format", "sarif", "-").out()),
        "runs/0");
  }

  @Test
  void bracesAreDoubled() {
    assertEquals(
        "Uncaught exception Assert_failure in the call main {{ size = 0 }}.",
        at(
                run("type box = { size : int } let main b = assert (b.size <> 0)"),
                "results/0/message/text")
            .getAsString());
  }

  @Test
  void aFingerprintOutlivesEditsToOtherLines() {
    String path = "results/0/partialFingerprints/primaryLocationLineHash";
    JsonElement fingerprint = at(run(Run.UNSAFE), path);
    assertEquals(
        fingerprint, at(run("let other = 1\n  " + Run.UNSAFE.replace("n + 1", "n + 2")), path));
    assertNotEquals(fingerprint, at(run(Run.UNSAFE.replace("<> 2", "<> 3")), path));
  }

  @Test
  void rulesAndRegionsHaveAllThatCodeScanningAsksFor() {
    JsonElement run = run("\0\1\2");
    assertEquals(
        Set.of("startLine", "startColumn", "endLine", "endColumn"),
        at(run, "results/0/locations/0/physicalLocation/region").getAsJsonObject().keySet());
    for (JsonElement rule : at(run, "tool/driver/rules").getAsJsonArray()) {
      for (String part : List.of("shortDescription", "fullDescription", "help")) {
        assertTrue(at(rule, part + "/text").getAsString().endsWith("."), rule.toString());
      }
    }
  }
}
