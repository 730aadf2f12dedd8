package org.hochc.core.present.smtlib;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.hochc.core.release.Version;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.transform.Transformation;

/**
 * The header of a certificate: the files that were read, and the view and transformations that led
 * from them to its queries.
 */
public record Provenance(List<Source> inputs, String view, List<Transformation> steps) {
  /** The comments that start the script. */
  List<String> header() {
    List<String> lines =
        new ArrayList<>(List.of("; A certificate by hochc " + Version.withCommit()));
    for (Source input : inputs) {
      // A line break in a name would end the comment.
      lines.add("; input: " + input.name().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?"));
      lines.add("; SHA-256: " + input.sha256());
    }
    StringJoiner keywords = new StringJoiner(", ").setEmptyValue("none");
    steps.forEach(step -> keywords.add(step.keyword()));
    lines.add("; view: " + view);
    lines.add("; transformations: " + keywords);
    lines.add("(set-info :smt-lib-version 2.6)");
    lines.add("(set-logic ALL)");
    return lines;
  }
}
