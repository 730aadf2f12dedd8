package org.hochc.api;

/** Hears of results before the report is ready. It is called on the threads of the check. */
public interface Listener {
  /** The program has been read, and so many exports are to be answered; none if it has entries. */
  default void willCheck(int functions) {}

  /** The program is unsafe. Of several exports that fail, the report may show another. */
  default void failed(Counterexample counterexample) {}

  /** An export has its answer. A later one for the same export replaces it. */
  default void answered(FunctionReport function) {}
}
