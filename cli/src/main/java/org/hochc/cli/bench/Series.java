package org.hochc.cli.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One tool's times, in seconds, on the programs that it answered rightly.
 *
 * @param recorded whether someone else measured them, on another machine
 */
public record Series(String tool, boolean recorded, Map<String, Double> seconds) {
  private static final String NO_ANSWER = "-";

  /**
   * Reads a table with a row for each program and a column for each tool, under a row of names. It
   * keeps the programs of the suite.
   */
  public static List<Series> read(Path file, boolean recorded, Suite suite) throws IOException {
    List<Tsv.Row> rows = Tsv.read(file);
    List<String> names = rows.get(0).cells();
    if (names.size() < 2) {
      throw rows.get(0).fault("expected 'program' and the names of tools, with tabs between");
    }
    List<Series> columns =
        names.stream().skip(1).map(name -> new Series(name, recorded, new HashMap<>())).toList();
    Set<String> missing = new LinkedHashSet<>(suite.labels().keySet());
    for (Tsv.Row row : rows.subList(1, rows.size())) {
      if (row.cells().size() != names.size()) {
        throw row.fault("expected " + names.size() + " cells, with tabs between");
      }
      String program = row.cells().get(0);
      if (missing.remove(program)) {
        for (int i = 0; i < columns.size(); i++) {
          String cell = row.cells().get(i + 1);
          if (!cell.equals(NO_ANSWER)) {
            columns.get(i).seconds().put(program, time(cell, row));
          }
        }
      }
    }
    // A program that a peer never saw must not count as one that it failed.
    if (!missing.isEmpty()) {
      throw new IOException(
          file
              + " has no row for "
              + missing.iterator().next()
              + "; name the subfolders that it covers");
    }
    return columns;
  }

  private static double time(String cell, Tsv.Row row) throws IOException {
    if (!cell.matches("\\d+(\\.\\d*)?([eE]-?\\d)?")) {
      throw row.fault("'" + cell + "' is neither seconds, such as 0.25, nor " + NO_ANSWER);
    }
    return Double.parseDouble(cell);
  }

  String title() {
    return recorded ? tool + " (recorded)" : tool;
  }

  String cell(String program) {
    Double time = seconds.get(program);
    return time == null ? NO_ANSWER : time.toString();
  }

  double[] sorted() {
    return seconds.values().stream().mapToDouble(time -> time).sorted().toArray();
  }
}
