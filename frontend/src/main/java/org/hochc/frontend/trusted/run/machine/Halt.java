package org.hochc.frontend.trusted.run.machine;

/** Ends a run that can be taken no further. It has neither failed nor finished. */
public final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why a run was ended. */
  public enum Reason {
    OUT_OF_STEPS,
    OUT_OF_MEMORY,
    /** OCaml does not say what happens next. */
    UNSPECIFIED,
    /** No value was found for an input. */
    NO_INPUT,
    /** The program called {@code exit}, so this run has come to its end after all. */
    EXITED
  }

  private final Reason reason;

  public Halt(Reason reason, String what) {
    super(what, null, false, false);
    this.reason = reason;
  }

  static Halt unspecified(String what) {
    return new Halt(Reason.UNSPECIFIED, what);
  }

  public Reason reason() {
    return reason;
  }
}
