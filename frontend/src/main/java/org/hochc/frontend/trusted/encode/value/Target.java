package org.hochc.frontend.trusted.encode.value;

/**
 * Where the value of an expression goes.
 *
 * @param name a name for the variables made for it
 * @param tail whether it is the result of the relation being defined, so branches need not meet
 */
public record Target(Layout layout, String name, boolean tail) {
  public static Target named(Layout layout, String name) {
    return new Target(layout, name.isEmpty() ? "v" : name, false);
  }
}
