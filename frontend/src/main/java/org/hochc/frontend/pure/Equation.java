package org.hochc.frontend.pure;

import java.util.List;
import java.util.Objects;
import org.hochc.frontend.ir.Type;
import org.jspecify.annotations.Nullable;

/**
 * A function of the program at fixed closures, whose captured values are parameters too. It may be
 * recursive, so it is made first and given its body afterwards. It equals only itself.
 */
public final class Equation {
  private final String name;
  private final List<Form> parameters;
  private final Type result;
  private final boolean firstOrder;
  private @Nullable Body body;

  Equation(String name, List<Form> parameters, Type result, boolean firstOrder) {
    this.name = name;
    this.parameters = parameters;
    this.result = result;
    this.firstOrder = firstOrder;
  }

  /** The function's name in the source. */
  public String name() {
    return name;
  }

  public List<Form> parameters() {
    return parameters;
  }

  public Type result() {
    return result;
  }

  /** Whether the parameters are just those of the source, so that a call reads the same there. */
  public boolean isFirstOrder() {
    return firstOrder;
  }

  public Body body() {
    return Objects.requireNonNull(body);
  }

  void define(Body definition) {
    body = definition;
  }
}
