package org.hochc.cli.fuzz;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hochc.frontend.verify.Finding;

/** What a campaign has seen so far. */
public final class Tally {
  private final Map<String, Integer> verdicts = new LinkedHashMap<>();
  private final Map<String, Integer> constructs = new TreeMap<>();
  private final Map<Property, Integer> held = new EnumMap<>(Property.class);
  private final Map<Property, Integer> broken = new EnumMap<>(Property.class);
  private int programs;

  Tally() {
    List.of("safe", "unsafe", "unknown").forEach(verdict -> verdicts.put(verdict, 0));
  }

  void add(Specimen specimen, Optional<Finding> reached) {
    programs++;
    reached.ifPresent(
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

  /** The verdicts, the properties and the constructs, as three tables. */
  public String tables() {
    StringBuilder text = new StringBuilder(row("verdict", "programs", "share"));
    verdicts.forEach((verdict, count) -> text.append(share(verdict, count)));
    text.append('\n').append(row("property", "held", "broken"));
    for (Property property : Property.values()) {
      text.append(
          row(
              property.label(),
              Integer.toString(held(property)),
              broken.getOrDefault(property, 0).toString()));
    }
    text.append('\n').append(row("construct", "programs", "share"));
    constructs.forEach((construct, count) -> text.append(share(construct, count)));
    return text.toString();
  }

  private String share(String name, int count) {
    return row(
        name, Integer.toString(count), Math.round(100.0 * count / Math.max(1, programs)) + "%");
  }

  private static String row(String name, String first, String second) {
    return String.format(Locale.ROOT, "%-28s %8s %7s\n", name, first, second);
  }
}
