package org.hochc.frontend.trusted.encode.data;

/**
 * The kinds of information that a view can lose. The search makes a later view only if it would
 * keep one that was lost.
 */
public enum Loss {
  /** What the elements of a list, a tree, an array or a region of many cells are. */
  ELEMENTS,
  /** Where the elements of a list or an array stand, and which of many cells holds what. */
  POSITIONS,
  /** How the elements of arrays relate to each other. */
  INDICES,
  /** The exact structure of first-order data. */
  STRUCTURE,
  /** What the body of a function says beyond its relations. */
  CALLS
}
