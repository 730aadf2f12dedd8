package org.hochc.core.trusted.transform;

/**
 * The transformations that a proof may rest on. Each is deterministic, so a type file that lists
 * them says which program it types.
 */
public enum Transformation {
  /** Drops unreachable relations and unused parameters. */
  SIMPLIFY("simplify"),
  /** Copies a relation for each shape of its relational arguments. */
  SPECIALISE("specialise"),
  /** Copies a relation for each of its uses. */
  COPY("copy"),
  /** Passes numbers that describe a closure along with it. */
  GHOSTS("ghosts"),
  /** Passes a caller's integers to a relation that takes relations. */
  FRAMES("frames"),
  /** Replaces relational arguments by values of data types. */
  DEFUNCTIONALISE("defunctionalise"),
  /** Lets a disjunct assume that the constraints beside it are false. */
  OTHERWISE("otherwise"),
  /** Gives join points relations of their own. */
  NAME_JOINS("joins"),
  /** The same, but only where calls lie on the ways to them. */
  NAME_CALL_JOINS("calljoins");

  private final String keyword;

  Transformation(String keyword) {
    this.keyword = keyword;
  }

  /** Its name in type files and reports. */
  public String keyword() {
    return keyword;
  }
}
