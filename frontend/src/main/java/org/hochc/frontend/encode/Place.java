package org.hochc.frontend.encode;

/**
 * A part of the state that is threaded through calls: the content of one cell or array, or all the
 * values that the cells of a region have held. It equals only itself.
 */
public final class Place {
  private final String name;
  private final Layout layout;

  Place(String name, Layout layout) {
    this.name = name;
    this.layout = layout;
  }

  public String name() {
    return isNamed() ? name : "cell";
  }

  /** Whether the name is that of a variable which holds the cell. */
  public boolean isNamed() {
    return !name.isEmpty();
  }

  public Layout layout() {
    return layout;
  }

  /** Whether a write adds to the content instead of replacing it. */
  boolean accumulates() {
    return layout instanceof Layout.Bag bag && !bag.indexed();
  }
}
