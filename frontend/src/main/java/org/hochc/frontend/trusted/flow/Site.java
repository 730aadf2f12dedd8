package org.hochc.frontend.trusted.flow;

/**
 * A place in the program that makes cells or arrays; the arguments of a run are such places too.
 */
public final class Site {
  private final String name;
  private final Shape region;

  Site(String name, Shape region) {
    this.name = name;
    this.region = region;
  }

  /** The variable that the cell is first bound to; empty if there is none. */
  public String name() {
    return name;
  }

  public Shape region() {
    return region.root();
  }
}
