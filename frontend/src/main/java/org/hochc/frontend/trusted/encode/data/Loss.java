package org.hochc.frontend.trusted.encode.data;

/** Something that a view gave up, and another may keep. */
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
