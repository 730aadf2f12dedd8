package org.hochc.frontend.typing;

import java.util.HashSet;
import java.util.Set;
import org.hochc.core.source.BadInput;
import org.hochc.frontend.syntax.Gap;
import org.hochc.frontend.typing.tree.Typed;
import org.hochc.frontend.typing.tree.TypedProgram;
import org.hochc.frontend.typing.types.Builtins;
import org.hochc.frontend.typing.types.MlType;
import org.hochc.frontend.typing.types.TypeConstructor;

/** Decides whether a checker can call a top-level value with every argument. */
final class Callees {
  private final Typed.Use use;
  private final Set<TypeConstructor> seen = new HashSet<>();

  private Callees(Typed.Use use) {
    this.use = use;
  }

  /** A callee, whose arguments must all be values that code after the program can write. */
  static TypedProgram.Callee of(Typed.Use use, MlType type, String text) {
    Callees callees = new Callees(use);
    for (MlType rest = type.expanded();
        rest instanceof MlType.Arrow arrow;
        rest = arrow.result().expanded()) {
      callees.requireWritable(arrow.parameter());
    }
    return new TypedProgram.Callee(use, type.labels(), text);
  }

  private void requireWritable(MlType type) {
    if (type.resolved() instanceof MlType.Arrow arrow && !arrow.label().isPositional()) {
      throw refusal("a function with labelled parameters");
    }
    type.parts().forEach(this::requireWritable);
    if (type.resolved() instanceof MlType.Applied applied && seen.add(applied.constructor())) {
      TypeConstructor named = applied.constructor();
      if (named.equals(Builtins.EXN)) {
        throw refusal("an exception");
      }
      if (named.isHidden()) {
        throw refusal("a value of the abstract type " + named.qualifiedName());
      }
      named.abbreviation().ifPresent(this::requireWritable);
      named.fields().forEach(field -> requireWritable(field.type()));
      named
          .constructors()
          .forEach(constructor -> constructor.arguments().forEach(this::requireWritable));
    }
  }

  private BadInput refusal(String argument) {
    return new Gap(use.span(), "Checking a function that takes " + argument);
  }
}
