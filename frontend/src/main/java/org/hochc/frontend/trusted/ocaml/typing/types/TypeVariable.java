package org.hochc.frontend.trusted.ocaml.typing.types;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A type that is not yet known. Its level is the depth of the outermost {@code let} that can see
 * it, so a {@code let} may generalise exactly the variables deeper than itself.
 */
public final class TypeVariable implements MlType {
  private int level;
  private @Nullable MlType known;
  private Optional<Row> row = Optional.empty();

  public TypeVariable(int level) {
    this.level = level;
  }

  public int level() {
    return level;
  }

  void raiseTo(int outer) {
    level = Math.min(level, outer);
  }

  public void become(MlType type) {
    known = type;
  }

  /** What is known of its tags, if it stands for a type of polymorphic variants. */
  public Optional<Row> row() {
    return row;
  }

  void bound(Row bounds) {
    row = Optional.of(bounds);
  }

  @Override
  public Kind kind() {
    return Kind.VARIABLE;
  }

  @Override
  public MlType resolved() {
    MlType end = this;
    while (end instanceof TypeVariable variable && variable.known != null) {
      end = variable.known;
    }
    MlType step = this;
    while (step instanceof TypeVariable variable && variable.known != null) {
      step = variable.known;
      variable.known = end;
    }
    return end;
  }
}
