package org.hochc.frontend.trusted.ocaml.typing.types;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Which type variables occur only where a value gives out, and never takes in, their values. */
public final class Variance {
  private Variance() {}

  /** The variables that lie to the left of an arrow, or inside something mutable or abstract. */
  public static Set<TypeVariable> notCovariant(MlType type) {
    Set<TypeVariable> variables = new LinkedHashSet<>();
    collect(type, true, variables);
    return variables;
  }

  private static void collect(MlType type, boolean covariant, Set<TypeVariable> variables) {
    collect(type, covariant, variables, new HashSet<>());
  }

  private static void collect(
      MlType type, boolean covariant, Set<TypeVariable> variables, Set<TypeVariable> rows) {
    MlType head = type.expanded();
    if (head instanceof TypeVariable variable && (covariant ? rows : variables).add(variable)) {
      variable.row().ifPresent(row -> collect(row.known(), covariant, variables, rows));
    }
    List<MlType> parts = head.parts();
    for (int i = 0; i < parts.size(); i++) {
      boolean keeps =
          switch (head.kind()) {
            case APPLIED -> ((MlType.Applied) head).constructor().isCovariant(i);
            case ARROW -> i == 1;
            case VARIABLE, TUPLE, TAGS -> true;
          };
      collect(parts.get(i), covariant && keeps, variables, rows);
    }
  }

  /** Works out the variance of the parameters of types that may mention each other. */
  public static void infer(List<TypeConstructor> types) {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (TypeConstructor type : types) {
        Set<TypeVariable> denied = deniedBy(type);
        for (int i = 0; i < type.parameters().size(); i++) {
          if (type.isCovariant(i) && denied.contains(type.parameters().get(i))) {
            type.denyCovariance(i);
            changed = true;
          }
        }
      }
    }
  }

  private static Set<TypeVariable> deniedBy(TypeConstructor type) {
    Set<TypeVariable> denied = new LinkedHashSet<>();
    type.abbreviation().ifPresent(body -> collect(body, true, denied));
    type.tags().ifPresent(body -> collect(body, true, denied));
    type.fields().forEach(field -> collect(field.type(), !field.mutable(), denied));
    type.constructors()
        .forEach(
            constructor ->
                constructor.arguments().forEach(argument -> collect(argument, true, denied)));
    return denied;
  }
}
