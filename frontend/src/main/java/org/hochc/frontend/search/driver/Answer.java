package org.hochc.frontend.search.driver;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.run.caller.FailingRun;

/**
 * What is known of one export.
 *
 * @param type its refinement type, if it is safe and that says more than its plain type
 * @param raises the exceptions that it may raise on purpose, each with an example if one was found
 * @param offer its type as a specification or, if it fails, a precondition under which it is safe
 */
public record Answer(
    Interface.Signature signature,
    Finding finding,
    Optional<String> type,
    Map<String, Optional<FailingRun>> raises,
    Optional<Suggestion> offer) {
  /** The answer for an export until there is a better one. */
  public static Answer pending(Interface.Signature signature) {
    return of(signature, Finding.Open.outOfTime(Optional.of(signature.span())));
  }

  /** Of the answers for one export at several types, the one to report. */
  public static Answer worst(List<Answer> answers) {
    return Collections.min(answers, Comparator.comparing(Answer::finding, Overall.WORST_FIRST));
  }

  static Answer of(Interface.Signature signature, Finding finding) {
    return new Answer(signature, finding, Optional.empty(), Map.of(), Optional.empty());
  }
}
