package org.hochc.frontend.trusted.run.inputs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The inputs of a run, as a tree of integers in the shape of the values made from them. Sampling,
 * shrinking and solving all work on this tree. Zero is always the simplest choice, and any tree
 * stands for some inputs: a run fills in the parts that it needs and finds missing.
 */
public final class Draw {
  private final List<Draw> children = new ArrayList<>();
  private boolean isSet;
  private long value;
  private boolean used;

  public boolean isSet() {
    return isSet;
  }

  public long value() {
    return value;
  }

  public void set(long number) {
    value = number;
    isSet = true;
  }

  /** The children so far, which the caller may change. */
  public List<Draw> children() {
    return children;
  }

  /** A child, which is made if it is missing, and counts as used from now on. */
  public Draw child(int index) {
    while (children.size() <= index) {
      children.add(new Draw());
    }
    Draw child = children.get(index);
    child.used = true;
    return child;
  }

  /** Drops what the last run did not use. */
  public void prune() {
    int count = children.size();
    while (count > 0 && !children.get(count - 1).used) {
      children.remove(--count);
    }
    children.replaceAll(child -> child.used ? child : new Draw());
    children.forEach(Draw::prune);
  }

  /** A copy for another run, in which some nodes are exchanged for others. */
  public Draw copy(Map<Draw, Draw> replacements) {
    Draw source = replacements.getOrDefault(this, this);
    Draw copy = new Draw();
    copy.isSet = source.isSet;
    copy.value = source.value;
    source.children.forEach(child -> copy.children.add(child.copy(replacements)));
    return copy;
  }

  public Draw copy() {
    return copy(Map.of());
  }

  /** A node with the same children and another value. */
  public Draw with(long number) {
    Draw changed = new Draw();
    changed.set(number);
    changed.children.addAll(children);
    return changed;
  }

  /** This node and all below it, parents first. */
  public List<Draw> nodes() {
    List<Draw> nodes = new ArrayList<>(List.of(this));
    for (int i = 0; i < nodes.size(); i++) {
      nodes.addAll(nodes.get(i).children);
    }
    return nodes;
  }
}
