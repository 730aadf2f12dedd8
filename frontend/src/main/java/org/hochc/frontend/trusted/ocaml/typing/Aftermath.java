package org.hochc.frontend.trusted.ocaml.typing;

import java.util.ArrayDeque;
import java.util.ArrayList;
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
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.types.Contents;

/**
 * What cannot be known of a program once a phrase that does work has been skipped. That phrase may
 * have changed any state that there was before it. So each name that reaches such state is lost,
 * and a later definition that uses a lost name is skipped in its turn.
 */
final class Aftermath {
  private final Set<Binder> stateful = new HashSet<>();
  private final Map<Binder, Diagnostic> lost = new HashMap<>();
  private final List<Group> kept = new ArrayList<>();

  /** Goes through the groups of the other files, and then those of the main one. */
  Aftermath(List<Group> earlier, List<Group> own, List<Findings.Skipped> skipped) {
    earlier.forEach(group -> noteState(group, Mentions.bindersIn(group)));
    Deque<Findings.Skipped> ahead = new ArrayDeque<>(skipped);
    for (int i = 0; i <= own.size(); i++) {
      while (!ahead.isEmpty() && ahead.peek().groupsBefore() <= i) {
        loseState(consequenceOf(ahead.pop()));
      }
      if (i < own.size()) {
        pass(own.get(i));
      }
    }
  }

  /** The names among some groups that may hold or use mutable state. */
  static Set<Binder> statefulIn(List<Group> groups) {
    return new Aftermath(groups, List.of(), List.of()).stateful;
  }

  /** The groups of the main file that still mean what they say. */
  List<Group> kept() {
    return kept;
  }

  /** Why nothing can be said of a name, if so. */
  Optional<Diagnostic> lossOf(Binder binder) {
    return Optional.ofNullable(lost.get(binder));
  }

  boolean losesAnything() {
    return !lost.isEmpty();
  }

  private static Diagnostic consequenceOf(Findings.Skipped phrase) {
    return new Diagnostic(
        Diagnostic.Kind.NOT_SUPPORTED,
        phrase.refusal().diagnostic().span(),
        "It depends on state that the phrase on line "
            + phrase.span().line()
            + " might change, which is not checked. "
            + phrase.refusal().getMessage());
  }

  private void pass(Group group) {
    List<Binder> uses = Mentions.bindersIn(group);
    Optional<Diagnostic> cause = uses.stream().flatMap(use -> lossOf(use).stream()).findFirst();
    if (cause.isEmpty()) {
      noteState(group, uses);
      kept.add(group);
      return;
    }
    group.binders().forEach(binder -> lost.put(binder, cause.get()));
    if (group.members().stream().anyMatch(member -> mayWork(member.value()))) {
      loseState(cause.get());
    }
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
          .filter(binder -> Contents.of(binder.type()) != Contents.PLAIN_DATA)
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
