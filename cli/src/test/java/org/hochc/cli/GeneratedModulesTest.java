package org.hochc.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A verdict that rests on a generated module says when the module may be out of date. */
class GeneratedModulesTest {
  @TempDir Path folder;

  @Test
  void aChangedHelperOrDuneFileGivesAWarning() throws IOException {
    Run.file(folder, "dune-project", "(lang dune 2.0)");
    Run.file(
        folder,
        "dune",
        "(executable (name main)) (rule (with-stdout-to table.ml (run tool/gen.exe)))");
    String main = Run.file(folder, "main.ml", "let () = assert (Table.size = 1)");
    Run.file(folder, "util/helper.ml", "let size = 1");
    Run.file(folder, "_build/default/util/helper.ml", "let size = 1");
    String table = Run.file(folder, "_build/default/table.ml", "let size = 1");
    assertFalse(Run.hochc("verify", main).toString().contains("has changed"));
    Run.file(folder, "util/helper.ml", "let size = 2");
    assertTrue(Run.hochc("verify", main).toString().contains("helper.ml has changed"));
    Files.setLastModifiedTime(Path.of(table), FileTime.fromMillis(0));
    assertTrue(Run.hochc("verify", main).toString().contains("dune has changed"));
  }
}
