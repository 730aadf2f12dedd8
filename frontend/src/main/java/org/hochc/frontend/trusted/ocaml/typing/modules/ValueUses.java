package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ocaml.project.Dependencies;
import org.hochc.frontend.trusted.ocaml.project.Dependencies.Tie;
import org.hochc.frontend.trusted.ocaml.project.Unit;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;

/** Finds whose values the code of each file uses, which is what makes the linker take a file. */
final class ValueUses {
  private final Dependencies dependencies;
  private final Map<Binder, Unit> owners = new HashMap<>();

  ValueUses(Dependencies dependencies) {
    this.dependencies = dependencies;
  }

  /** Goes through a file that has just been checked. */
  void note(Unit file, Site site) {
    Stream.concat(site.groups().stream(), site.findings().unapplied.stream())
        .flatMap(group -> group.members().stream())
        .flatMap(member -> member.value().uses())
        .flatMap(use -> Stream.ofNullable(owners.get(use.binder())))
        .forEach(owner -> dependencies.add(file, owner, Tie.USED));
    for (Group group : site.groups()) {
      // The call of an external is compiled in place, and may leave no trace of its file.
      group.binders().stream()
          .filter(binder -> !binder.isDeclaredExternal() && binder.symbol().isEmpty())
          .forEach(binder -> owners.put(binder, file));
    }
  }
}
