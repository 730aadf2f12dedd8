package org.hochc.frontend.trusted.ocaml.typing.types;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The most that a value of a type may hold, whatever signatures hide. */
public enum MlContents {
  PLAIN_DATA,
  CELLS,
  /** Cells and functions. An exception, or a value whose type is not known, may hold both. */
  FUNCTIONS;

  public static MlContents of(MlType type) {
    MlContents most = PLAIN_DATA;
    Set<TypeConstructor> seen = new HashSet<>();
    Set<TypeVariable> parameters = new HashSet<>();
    Deque<MlType> pending = new ArrayDeque<>(List.of(type));
    while (!pending.isEmpty()) {
      MlType next = pending.pop().expanded();
      boolean anything =
          switch (next.kind()) {
            case ARROW -> true;
            case VARIABLE -> !parameters.contains((TypeVariable) next);
            case APPLIED -> ((MlType.Applied) next).constructor().equals(Builtins.EXN);
            case TUPLE, TAGS -> false;
          };
      if (anything) {
        return FUNCTIONS;
      }
      if (next instanceof MlType.Applied applied && seen.add(applied.constructor())) {
        most = isMutable(applied.constructor()) ? CELLS : most;
        parameters.addAll(applied.constructor().parameters());
        applied.constructor().insides().forEach(pending::add);
      }
      pending.addAll(next.parts());
    }
    return most;
  }

  /** Whether its values are themselves arrays, or records with a mutable field. */
  public static boolean isMutable(TypeConstructor type) {
    return type.equals(Builtins.ARRAY)
        || type.fields().stream().anyMatch(TypeConstructor.Field::mutable);
  }
}
