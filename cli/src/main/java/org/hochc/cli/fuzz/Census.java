package org.hochc.cli.fuzz;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.programs.Examination;
import org.hochc.cli.fuzz.programs.Specimen;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.frontend.search.driver.Finding;

/**
 * The counts of a campaign so far: each property's outcomes, the verdicts, and the themes and
 * constructs of its programs.
 */
public final class Census {
  private static final String OUTCOMES = "%-36s %8s %13s %7s\n";

  private final Map<String, Integer> verdicts = new LinkedHashMap<>();
  private final Map<String, Integer> constructs = new TreeMap<>();
  private final Map<String, Integer> themes = new TreeMap<>();
  private final Map<String, Integer> views = new TreeMap<>();
  private final Map<String, Integer> doubts = new TreeMap<>();
  private final Map<Property, Tally> tallies = new EnumMap<>(Property.class);
  private int programs;

  /** How often a property, or a named part of one, had each outcome. */
  private static final class Tally {
    final Map<String, Tally> parts = new TreeMap<>();
    int held;
    int inconclusive;
    int broken;

    void add(Check check) {
      Check overall = check.overall();
      held += overall instanceof Check.Held ? 1 : 0;
      inconclusive += overall instanceof Check.Inconclusive ? 1 : 0;
      broken += overall instanceof Check.Broken ? 1 : 0;
      if (check instanceof Check.Several several) {
        for (Check.Part part : several.parts()) {
          parts.computeIfAbsent(part.name(), name -> new Tally()).add(part.check());
        }
      }
    }

    void write(String indent, String name, StringBuilder text) {
      text.append(String.format(Locale.ROOT, OUTCOMES, indent + name, held, inconclusive, broken));
      parts.forEach((part, tally) -> tally.write(indent + "  ", part, text));
    }
  }

  Census() {
    List.of("safe", "unsafe", "unknown").forEach(verdict -> verdicts.put(verdict, 0));
  }

  void addFile() {
    programs++;
  }

  void add(CampaignSeed draw) {
    programs++;
    draw.written().ifPresent(this::add);
  }

  private void add(Examination examination) {
    if (examination.specimen() instanceof Specimen specimen) {
      specimen.theme().ifPresent(theme -> themes.merge(theme, 1, Integer::sum));
      specimen.constructs().forEach(construct -> constructs.merge(construct, 1, Integer::sum));
    }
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
  }

  void add(Property property, Check check) {
    tally(property).add(check);
    if (check.overall() instanceof Check.Inconclusive doubt) {
      doubts.merge(property.label() + ": " + doubt.reason(), 1, Integer::sum);
    }
  }

  private Tally tally(Property property) {
    return tallies.computeIfAbsent(property, key -> new Tally());
  }

  public int programs() {
    return programs;
  }

  public int faults() {
    return tallies.values().stream().mapToInt(tally -> tally.broken).sum();
  }

  public int held(Property property) {
    return tally(property).held;
  }

  /** How many programs got each of the verdicts safe, unsafe and unknown. */
  public Map<String, Integer> verdicts() {
    return Collections.unmodifiableMap(verdicts);
  }

  /** The verdicts and the faults, on one line. */
  public String brief() {
    return verdicts.entrySet().stream()
            .filter(each -> hasVerdicts())
            .map(each -> each.getValue() + " " + each.getKey() + ", ")
            .collect(Collectors.joining())
        + faults()
        + " broken";
  }

  private boolean hasVerdicts() {
    return verdicts.values().stream().anyMatch(count -> count > 0);
  }

  /** The verdicts, properties, views, themes and constructs, as tables. */
  public String tables() {
    StringBuilder text =
        new StringBuilder(
            String.format(Locale.ROOT, OUTCOMES, "property", "held", "inconclusive", "broken"));
    tallies.forEach((property, tally) -> tally.write("", property.label(), text));
    return Stream.of(
            shares("verdict", hasVerdicts() ? verdicts : Map.of()),
            text.toString(),
            shares("why inconclusive", doubts),
            shares("view", views),
            shares("theme", themes),
            shares("construct", constructs))
        .filter(table -> !table.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  private String shares(String heading, Map<String, Integer> counts) {
    if (counts.isEmpty()) {
      return "";
    }
    int width = Math.max(36, counts.keySet().stream().mapToInt(String::length).max().orElse(0));
    StringBuilder text = new StringBuilder(row(heading, width, "programs", "share"));
    counts.forEach(
        (name, count) ->
            text.append(
                row(
                    name,
                    width,
                    Integer.toString(count),
                    Math.round(100.0 * count / Math.max(1, programs)) + "%")));
    return text.toString();
  }

  private static String row(String name, int width, String first, String second) {
    return String.format(
        Locale.ROOT, "%s %8s %7s\n", name + " ".repeat(width - name.length()), first, second);
  }
}
