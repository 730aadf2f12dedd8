package org.hochc.frontend.trusted.ocaml.lower.types;

import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;

/** The types that generalised type variables stand for in one copy of a definition. */
public interface TypeScope {
  TypeScope EMPTY = variable -> Optional.empty();

  Optional<Type> type(TypeVariable variable);

  static TypeScope of(List<TypeVariable> variables, List<Type> types) {
    return variable -> Optional.of(variables.indexOf(variable)).filter(i -> i >= 0).map(types::get);
  }
}
