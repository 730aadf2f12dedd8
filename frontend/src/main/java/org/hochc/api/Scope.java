package org.hochc.api;

/** Which values of a program are called. */
public enum Scope {
  /** Each entry, once, after the top level. */
  ENTRIES,
  /** Every value that the file exports, after any sequence of calls of the exports. */
  EXPORTS,
  /** The entries if they are named or there is a {@code main}, and otherwise the exports. */
  MAIN_OR_EXPORTS
}
