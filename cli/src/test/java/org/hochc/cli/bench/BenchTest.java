package org.hochc.cli.bench;

import static org.hochc.cli.Run.hochc;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.hochc.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Run.file(folder, name, text);
  }

  private static String untimed(String table) {
    return table.replaceAll("\t\\d+\\.\\d{3}\\b", "\tT");
  }

  @Test
  void commentsLabelProgramsAndAWrongPlaceIsWrong() throws IOException {
    file("a.ml", Run.UNSAFE + "(* expect: unsafe at 1:14 *)\n");
    file("b.ml", Run.UNSAFE + "(* expect: unsafe at 2:0 *)\n");
    file("c.hochc", Run.SOLVABLE + "# expect: solvable\n");
    file("unlabelled.ml", Run.SAFE);
    Run run = hochc("bench", folder.toString());
    assertEquals(
        """
        program\texpected\tverdict\tscore\tseconds
        a.ml\tunsafe at 1:14\tunsafe\tright\tT
        b.ml\tunsafe at 2:0\tunsafe\twrong\tT
        c.hochc\tsolvable\tsolvable\tright\tT
        """,
        untimed(run.out()));
    assertEquals(1, run.status());
    assertTrue(run.err().startsWith("hochc: 2 of 3 right, 1 wrong; median "), run.err());
  }

  @Test
  void anIndexLabelsProgramsAndPeersArePlotted() throws Exception {
    file("one/a.ml", Run.SAFE);
    file("one/b.ml", "let");
    file("expected.tsv", "one/a.ml\tsafe\r\none/b.ml\tunsafe\r\nonerous/c.ml\tsafe\r\n");
    String peers =
        file("peers.tsv", "program\t<A&B>\none/a.ml\t0.5\none/b.ml\t-\nonerous/c.ml\t2\n");
    Path table = folder.resolve("table.tsv");
    Path plot = folder.resolve("plot.svg");
    assertEquals(
        0,
        hochc(
                "bench",
                folder.toString(),
                "one",
                "--recorded",
                peers,
                "--table",
                table.toString(),
                "--plot",
                plot.toString())
            .status());
    assertEquals(
        """
        program\texpected\tverdict\tscore\tseconds\t<A&B> (recorded)
        one/a.ml\tsafe\tsafe\tright\tT\t0.5
        one/b.ml\tunsafe\terror\tunanswered\tT\t-
        """,
        untimed(Files.readString(table)));
    String words =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(plot.toFile())
            .getDocumentElement()
            .getTextContent();
    assertTrue(words.contains("hochc: 1") && words.contains("<A&B> (recorded): 1"), words);
  }

  @Test
  void faultsInTheTablesAreLocated() throws IOException {
    String index = file("expected.tsv", "a.ml\tsafe\n\nb.ml\tfine\n");
    assertTrue(
        hochc("bench", folder.toString())
            .err()
            .startsWith("hochc: " + index + ", line 3: expected a path"));
    file("expected.tsv", "a.ml\tsafe\n");
    String peers = file("peers.tsv", "program\tz3\na.ml\t0,5\n");
    assertEquals(
        new Run(
            2, "", "hochc: " + peers + ", line 2: '0,5' is neither seconds, such as 0.25, nor -\n"),
        hochc("bench", folder.toString(), "--peers", peers));
    assertEquals(
        new Run(2, "", "hochc: cannot write " + index + ": it is an input\n"),
        hochc("bench", folder.toString(), "--table", index));
  }
}
