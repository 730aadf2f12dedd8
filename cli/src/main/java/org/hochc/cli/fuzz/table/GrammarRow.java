package org.hochc.cli.fuzz.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A way to write something of a type: one line, {@code construct | features | weight | type |
 * text}, of a table.
 *
 * @param text alternates between plain text and what stands in the holes, {@code #[...]}
 */
public record GrammarRow(
    String construct, List<String> features, int weight, GrammarType type, List<String> text) {
  /** The rows of a table that is kept beside a class. A line that starts with -- is a comment. */
  public static List<GrammarRow> table(Class<?> owner, String file) {
    return resource(owner, file)
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("--"))
        .map(GrammarRow::parse)
        .toList();
  }

  /** The text of a file that is kept beside a class. */
  public static String resource(Class<?> owner, String file) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(file))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static GrammarRow parse(String line) {
    List<String> cells = Stream.of(line.split("\\|", 5)).map(String::strip).toList();
    boolean typed = !cells.get(3).isEmpty();
    return of(
        cells.get(0),
        words(cells.get(1)),
        typed ? Integer.parseInt(cells.get(2)) : 0,
        typed ? GrammarType.parse(cells.get(3)) : GrammarType.ITEM,
        cells.get(4).replace("\\n", "\n"));
  }

  public static GrammarRow of(
      String construct, List<String> features, int weight, GrammarType type, String template) {
    List<String> text = new ArrayList<>();
    for (String part : template.split("#\\[", -1)) {
      text.addAll(text.isEmpty() ? List.of(part) : List.of(part.split("]", 2)));
    }
    return new GrammarRow(construct, features, weight, type, text);
  }

  public static List<String> words(String cell) {
    return cell.isEmpty() ? List.of() : List.of(cell.split(" "));
  }

  /** One of the rows, by their weights. */
  public static GrammarRow weighted(List<GrammarRow> rows, SplittableRandom random) {
    int left = random.nextInt(rows.stream().mapToInt(GrammarRow::weight).sum());
    for (GrammarRow row : rows) {
      left -= row.weight();
      if (left < 0) {
        return row;
      }
    }
    throw new AssertionError(rows);
  }

  public List<String> holes() {
    return IntStream.range(0, text.size()).filter(i -> i % 2 == 1).mapToObj(text::get).toList();
  }

  public boolean has(String feature) {
    return features.contains(feature);
  }
}
