package org.hochc.frontend.present.warnings;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;

/** Where each name of a typed program is defined and used, and what is around each expression. */
final class UseIndex {
  private final List<Typed.Use> ownUses = new ArrayList<>();
  private final List<Typed.Match> ownMatches = new ArrayList<>();
  private final IdentityHashMap<Typed, Typed> parents = new IdentityHashMap<>();
  private final Map<Binder, List<Typed.Use>> usesOf = new HashMap<>();
  private final Map<Binder, Typed.Let> lets = new HashMap<>();
  private final Map<Binder, Typed.Function> functions = new HashMap<>();

  UseIndex(TypedProgram program) {
    Deque<Typed> pending = new ArrayDeque<>();
    for (Group group : program.groups()) {
      noteFunctions(group);
      group.members().forEach(each -> pending.add(each.value()));
    }
    while (!pending.isEmpty()) {
      Typed next = pending.pop();
      if (next instanceof Typed.Use use) {
        usesOf.computeIfAbsent(use.binder(), binder -> new ArrayList<>()).add(use);
        if (program.script().holds(use.span())) {
          ownUses.add(use);
        }
      } else if (next instanceof Typed.Match match && program.script().holds(match.span())) {
        ownMatches.add(match);
      } else if (next instanceof Typed.Let let) {
        noteFunctions(let.group());
        let.group().binders().forEach(binder -> lets.put(binder, let));
      }
      for (Typed part : next.parts()) {
        parents.put(part, next);
        pending.add(part);
      }
    }
  }

  private void noteFunctions(Group group) {
    for (Group.Member member : group.members()) {
      if (member.value() instanceof Typed.Function function) {
        member.pattern().binders().forEach(binder -> functions.put(binder, function));
      }
    }
  }

  /** The uses of names in the user's own code. */
  Stream<Typed.Use> ownUses() {
    return ownUses.stream();
  }

  /** Each {@code match} and {@code try} in the user's own code. */
  Stream<Typed.Match> ownMatches() {
    return ownMatches.stream();
  }

  /** The {@code let} of a local variable. */
  Optional<Typed.Let> letOf(Binder binder) {
    return Optional.ofNullable(lets.get(binder));
  }

  /** The function that a name is defined as. */
  Optional<Typed.Function> functionOf(Binder binder) {
    return Optional.ofNullable(functions.get(binder));
  }

  Stream<Typed.Use> usesOf(Binder binder) {
    return usesOf.getOrDefault(binder, List.of()).stream();
  }

  /** The expressions around one, up to but without another. */
  @SuppressWarnings("ReferenceEquality")
  Stream<Typed> between(Typed inner, Typed outer) {
    return Stream.iterate(parents.get(inner), next -> next != null && next != outer, parents::get);
  }

  /** Whether an expression is written inside one whose exceptions a handler may catch. */
  @SuppressWarnings("ReferenceEquality")
  boolean isUnderHandler(Typed inner) {
    return Stream.iterate(inner, parents::containsKey, parents::get)
        .anyMatch(
            part ->
                parents.get(part) instanceof Typed.Match match
                    && match.subject() == part
                    && !match.handlers().isEmpty());
  }

  @SuppressWarnings("ReferenceEquality")
  Optional<Group> groupDefinedBy(Typed value) {
    return parents.get(value) instanceof Typed.Let let && let.body() != value
        ? Optional.of(let.group())
        : Optional.empty();
  }

  @SuppressWarnings("ReferenceEquality")
  Optional<Typed.Apply> callOf(Typed function) {
    return parents.get(function) instanceof Typed.Apply call && call.function() == function
        ? Optional.of(call)
        : Optional.empty();
  }

  Optional<Typed.Apply> callTaking(Typed argument) {
    return parents.get(argument) instanceof Typed.Apply call && callOf(argument).isEmpty()
        ? Optional.of(call)
        : Optional.empty();
  }

  /** The name of the library's value that an expression is; otherwise the empty string. */
  static String nameOf(Typed value) {
    if (!(value instanceof Typed.Use use)) {
      return "";
    }
    Binder binder = use.binder().meaning().map(Typed.Use::binder).orElse(use.binder());
    return binder.global().isEmpty()
        ? ""
        : binder.name().equals("^") ? "^" : binder.qualifiedName();
  }
}
