package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.frontend.trusted.ocaml.syntax.ModuleNames;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.MlModule;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;

/**
 * Reads each file that a phrase which was set aside might name, since that file may be linked. The
 * scope inside such a phrase is not known, so each name is tried in each module that is named.
 */
final class UntypedNames {
  private final List<MlModule> reached = new ArrayList<>();

  private UntypedNames() {}

  /** Given the scopes at the start and at the end of the file that has the phrase. */
  static void read(ModuleNames names, Environment start, Environment end) {
    UntypedNames search = new UntypedNames();
    for (Name name : names.free()) {
      search.add(start.lookUpModule(name), name);
      search.add(end.lookUpModule(name), name);
    }
    for (Name name : names.all()) {
      search.add(end.lookUpModule(name).filter(Meaning.Known.class::isInstance), name);
    }
    Set<MlModule> seen = new HashSet<>();
    for (int i = 0; i < search.reached.size(); i++) {
      if (search.reached.get(i) instanceof Namespace module && seen.add(module)) {
        names
            .all()
            .forEach(
                name -> search.add(Optional.ofNullable(module.modules.get(name.last())), name));
      }
    }
  }

  /** The standard library's modules, and those that are not found, lead to no file. */
  private void add(Optional<Meaning<MlModule>> found, Name use) {
    found
        .filter(meaning -> meaning instanceof Meaning.Known || meaning instanceof Meaning.OfFile)
        .ifPresent(meaning -> reached.add(meaning.resolve(use)));
  }
}
