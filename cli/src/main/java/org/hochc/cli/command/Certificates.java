package org.hochc.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.api.Proof;
import org.hochc.api.Report;
import org.hochc.api.Termination;
import org.hochc.api.Verdict;
import org.hochc.cli.report.Words;

/** Joins the certificates of a report's proofs into one script. */
final class Certificates {
  private Certificates() {}

  /**
   * That of the verdict, and then that of termination. If neither has one, a script that says so.
   */
  static Optional<String> of(Report report) {
    Optional<Termination.Terminates> ends = ends(report);
    List<String> parts = new ArrayList<>();
    proof(report.verdict()).flatMap(Proof::certificate).ifPresent(parts::add);
    ends.flatMap(answer -> answer.proof().certificate()).ifPresent(parts::add);
    if (parts.isEmpty()) {
      return proof(report.verdict())
          .or(() -> ends.map(Termination.Terminates::proof))
          .flatMap(Proof::standIn);
    }
    return Optional.of(
        String.join("(reset)\n", parts)
            + report.termination().map(answer -> remarks(report, answer)).orElse(""));
  }

  /** Whether {@link #of} has nothing for a prover to check. */
  static boolean isStandIn(Report report) {
    List<Proof> proofs =
        Stream.concat(
                proof(report.verdict()).stream(),
                ends(report).map(Termination.Terminates::proof).stream())
            .toList();
    return !proofs.isEmpty()
        && proofs.stream().allMatch(proof -> proof.certificate().isEmpty())
        && of(report).isPresent();
  }

  /** Comments that say which of the two questions the script is about. */
  private static String remarks(Report report, Termination answer) {
    List<String> lines = new ArrayList<>();
    lines.add("safety: " + Words.verdict(report.verdict()) + coverage(proof(report.verdict())));
    lines.add(
        "termination: "
            + Words.of(answer.kind())
            + coverage(ends(report).map(Termination.Terminates::proof)));
    ends(report)
        .ifPresent(
            ends ->
                ends.ranks()
                    .forEach(
                        rank ->
                            lines.add(
                                "  "
                                    + rank.function()
                                    + " (line "
                                    + rank.place().start().line()
                                    + "): "
                                    + Words.rank(rank))));
    return lines.stream()
        .map(line -> "; " + Words.printable(line) + "\n")
        .collect(Collectors.joining());
  }

  private static String coverage(Optional<Proof> proof) {
    return proof.flatMap(Proof::certificate).isPresent()
        ? ", with queries above"
        : ", with no query here";
  }

  private static Optional<Termination.Terminates> ends(Report report) {
    return report
        .termination()
        .filter(Termination.Terminates.class::isInstance)
        .map(Termination.Terminates.class::cast);
  }

  private static Optional<Proof> proof(Verdict verdict) {
    return switch (verdict.kind()) {
      case SAFE -> Optional.of(((Verdict.Safe) verdict).proof());
      case SOLVABLE -> Optional.of(((Verdict.Solvable) verdict).proof());
      case UNSAFE, UNSOLVABLE, UNKNOWN, INVALID, CRASHED -> Optional.empty();
    };
  }
}
