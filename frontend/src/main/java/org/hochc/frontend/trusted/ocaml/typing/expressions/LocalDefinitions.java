package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.List;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;

/**
 * Checks what follows {@code let} in {@code let open}, {@code let module} and {@code let
 * exception}.
 */
public interface LocalDefinitions {
  /** Brings the names of a phrase into scope, and gives the definitions that it evaluates. */
  List<Group> defineLocally(Item item, Environment environment, Site site);
}
