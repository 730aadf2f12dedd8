package org.hochc.frontend.trusted.flow;

/**
 * An allocation site: an expression that makes cells or arrays, or an argument of a run that holds
 * them.
 */
public final class AllocationSite {
  private final String name;
  private final Shape region;

  AllocationSite(String name, Shape region) {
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
