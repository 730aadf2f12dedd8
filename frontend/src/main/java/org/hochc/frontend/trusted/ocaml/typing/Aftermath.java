package org.hochc.frontend.trusted.ocaml.typing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.frontend.trusted.ocaml.typing.expressions.Expansiveness;
import org.hochc.frontend.trusted.ocaml.typing.scope.Findings;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.types.MlContents;

/**
 * Finds what is no longer known once a top-level phrase with side effects has been skipped. That
 * phrase may have changed any earlier state. So each name that reaches such state is lost, and a
 * later definition that uses a lost name is skipped too.
 */
final class Aftermath {
  private final Set<Binder> stateful = new HashSet<>();
  private final Map<Binder, Diagnostic> lost = new HashMap<>();

  private Aftermath() {}

  /** Goes through the files in order, and drops the groups that no longer mean what they say. */
  static Aftermath of(List<Site> files) {
    Aftermath aftermath = new Aftermath();
    files.forEach(aftermath::pass);
    return aftermath;
  }

  private void pass(Site file) {
    List<Group> groups = List.copyOf(file.groups());
    file.groups().clear();
    Deque<Findings.Skipped> ahead = new ArrayDeque<>(file.findings().skipped);
    for (int i = 0; i <= groups.size(); i++) {
      while (!ahead.isEmpty() && ahead.peek().groupsBefore() <= i) {
        loseState(consequenceOf(ahead.pop(), file));
      }
      if (i < groups.size() && keeps(groups.get(i))) {
        file.groups().add(groups.get(i));
      }
    }
  }

  /** The names among some groups that may hold or use mutable state. */
  static Set<Binder> statefulIn(List<Group> groups) {
    Aftermath aftermath = new Aftermath();
    groups.forEach(aftermath::keeps);
    return aftermath.stateful;
  }

  /** How a message names a skipped phrase of a file. Only the main file has an empty path. */
  static String nameOf(Findings.Skipped phrase, Site file) {
    return "the phrase on line "
        + phrase.span().line()
        + (file.path().isEmpty() ? "" : " of " + phrase.span().source().name());
  }

  /** Why nothing can be said of a name, if so. */
  Optional<Diagnostic> lossOf(Binder binder) {
    return Optional.ofNullable(lost.get(binder));
  }

  boolean losesAnything() {
    return !lost.isEmpty();
  }

  private static Diagnostic consequenceOf(Findings.Skipped phrase, Site file) {
    return new Diagnostic(
        Diagnostic.Kind.NOT_SUPPORTED,
        phrase.refusal().diagnostic().span(),
        "It depends on state that "
            + nameOf(phrase, file)
            + " might change, which is not checked. "
            + phrase.refusal().getMessage());
  }

  private boolean keeps(Group group) {
    List<Binder> uses = Mentions.bindersIn(group);
    Optional<Diagnostic> cause = uses.stream().flatMap(use -> lossOf(use).stream()).findFirst();
    if (cause.isEmpty()) {
      noteState(group, uses);
      return true;
    }
    group.binders().forEach(binder -> lost.put(binder, cause.get()));
    if (group.members().stream().anyMatch(member -> mayWork(member.value()))) {
      loseState(cause.get());
    }
    return false;
  }

  private static boolean mayWork(Typed value) {
    return !(value instanceof Typed.Function || value instanceof Typed.Use);
  }

  private void loseState(Diagnostic cause) {
    stateful.forEach(binder -> lost.put(binder, cause));
    stateful.clear();
  }

  private void noteState(Group group, List<Binder> uses) {
    if (uses.stream().anyMatch(stateful::contains)
        || group.members().stream().anyMatch(member -> mayAllocate(member.value()))) {
      group.binders().stream()
          .filter(binder -> MlContents.of(binder.type()) != MlContents.PLAIN_DATA)
          .forEach(stateful::add);
    }
  }

  /** A lazy value is state too, whatever it computes. */
  static boolean mayAllocate(Typed value) {
    return !(value instanceof Typed.Function)
        && (value instanceof Typed.Lazy
            || Expansiveness.of(value)
            || value.parts().stream().anyMatch(Aftermath::mayAllocate));
  }
}
