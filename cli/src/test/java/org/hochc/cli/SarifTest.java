package org.hochc.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
  }
}
