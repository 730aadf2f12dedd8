package org.hochc.frontend.search.driver;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Chooses the one finding that is reported for a whole file. */
final class Overall {
  private static final List<Finding.Kind> NOT_SAFE =
      List.of(
          Finding.Kind.FAILED, Finding.Kind.ABORTED, Finding.Kind.OPEN, Finding.Kind.UNSUPPORTED);

  static final Comparator<Finding> WORST_FIRST =
      Comparator.comparingInt(
          finding -> finding.isSafe() ? NOT_SAFE.size() : NOT_SAFE.indexOf(finding.kind()));

  private Overall() {}

  /**
   * The first failure in the file; else a bug; else what is left open; else the main question's
   * proof.
   */
  static Finding of(Finding main, List<Answer> answers) {
    Finding worst =
        Collections.min(
            Stream.concat(Stream.of(main), answers.stream().map(Answer::finding)).toList(),
            WORST_FIRST);
    List<Answer> open = answers.stream().filter(answer -> !answer.finding().isSafe()).toList();
    return worst instanceof Finding.Open first && !open.isEmpty()
        ? summary(first, open, answers.size())
        : worst;
  }

  private static Finding summary(Finding.Open first, List<Answer> open, int count) {
    String subject =
        open.stream()
            .filter(answer -> answer.finding().equals(first))
            .findFirst()
            .map(answer -> answer.signature().name())
            .orElse("the top level");
    return new Finding.Open(
        first.reason(),
        open.size()
            + " of "
            + count
            + " functions "
            + (open.size() == 1 ? "has" : "have")
            + " no answer. For "
            + subject
            + ": "
            + first.explanation(),
        first.advice(),
        first.place());
  }
}
