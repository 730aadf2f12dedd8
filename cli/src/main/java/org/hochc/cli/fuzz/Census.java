package org.hochc.cli.fuzz;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hochc.frontend.search.driver.Finding;

/** What a campaign has seen so far. */
public final class Census {
  private final Map<String, Integer> verdicts = new LinkedHashMap<>();
  private final Map<String, Integer> constructs = new TreeMap<>();
  private final Map<String, Integer> themes = new TreeMap<>();
  private final Map<String, Integer> views = new TreeMap<>();
  private final Map<Property, Integer> held = new EnumMap<>(Property.class);
  private final Map<Property, Integer> broken = new EnumMap<>(Property.class);
  private int programs;

  Census() {
    List.of("safe", "unsafe", "unknown").forEach(verdict -> verdicts.put(verdict, 0));
  }

  void add(Specimen specimen, Examination examination) {
    programs++;
    specimen.theme().ifPresent(theme -> themes.merge(theme, 1, Integer::sum));
    examination.views().forEach(view -> views.merge(view, 1, Integer::sum));
    examination
        .reached()
        .ifPresent(
            verdict ->
                verdicts.merge(
                    verdict.isSafe()
                        ? "safe"
                        : verdict instanceof Finding.Failed ? "unsafe" : "unknown",
                    1,
                    Integer::sum));
    specimen.constructs().forEach(construct -> constructs.merge(construct, 1, Integer::sum));
  }

  void add(Property property, Check check) {
    if (!(check instanceof Check.Vacuous)) {
      (check instanceof Check.Held ? held : broken).merge(property, 1, Integer::sum);
    }
  }

  public int programs() {
    return programs;
  }

  public int faults() {
    return broken.values().stream().mapToInt(Integer::intValue).sum();
  }

  public int held(Property property) {
    return held.getOrDefault(property, 0);
  }

  /** How many programs got each of the verdicts safe, unsafe and unknown. */
  public Map<String, Integer> verdicts() {
    return Collections.unmodifiableMap(verdicts);
  }

  /** The verdicts and the faults, on one line. */
  public String brief() {
    return verdicts.entrySet().stream()
            .map(each -> each.getValue() + " " + each.getKey())
            .collect(Collectors.joining(", "))
        + "; "
        + faults()
        + " broken";
  }

  /** The verdicts, properties, views, themes and constructs, as tables. */
  public String tables() {
    StringBuilder text = new StringBuilder(shares("verdict", verdicts));
    text.append('\n').append(row("property", "held", "broken"));
    for (Property property : Property.values()) {
      text.append(
          row(
              property.label(),
              Integer.toString(held(property)),
              broken.getOrDefault(property, 0).toString()));
    }
    return String.join(
        "\n",
        text,
        shares("view", views),
        shares("theme", themes),
        shares("construct", constructs));
  }

  private String shares(String heading, Map<String, Integer> counts) {
    StringBuilder text = new StringBuilder(row(heading, "programs", "share"));
    counts.forEach(
        (name, count) ->
            text.append(
                row(
                    name,
                    Integer.toString(count),
                    Math.round(100.0 * count / Math.max(1, programs)) + "%")));
    return text.toString();
  }

  private static String row(String name, String first, String second) {
    return String.format(Locale.ROOT, "%-28s %8s %7s\n", name, first, second);
  }
}
