package org.hochc.api;

/** Something that the user should know of a program, whatever its verdict. */
public record Warning(Kind kind, String message, Place place) {
  /** What it is about. */
  public enum Kind {
    /** No entry calls the code that an assertion is in. */
    UNREACHED,
    /** Nothing meets a precondition or a contract. */
    VACUOUS,
    /** An attribute is ignored, though its name is nearly one of ours. */
    UNKNOWN_ATTRIBUTE,
    /** A run was seen to fail, but only with OCaml's 63 bits. */
    OVERFLOW,
    /** A literal has another length in the file's own encoding. */
    ENCODING,
    /** A file is checked as it is written, though dune runs ppx rewriters on it. */
    PREPROCESSED,
    /** The literal {@code Random.int 0} is taken to be any integer. */
    ANY_INTEGER,
    /** The answer to a νHFL(Z) problem may be another where division truncates. */
    ROUNDING,
    /** A definition is left out, since it needs what is not supported. */
    SET_ASIDE,
    /**
     * The file has no {@code main}, and nothing that was checked calls a function that may fail.
     */
    UNCALLED,
    /** The verdict rests on an assumption that may not hold at this place. */
    ASSUMPTION,
    /** An assertion or a specification holds only because a function never returns. */
    NEVER_RETURNS,
    /** A claim is written for another tool, such as Gospel, and is not checked. */
    IGNORED_CLAIM,
    /**
     * The {@code compare}, {@code equal} or {@code hash} of a functor's argument is taken to be
     * lawful.
     */
    LAWFUL_ARGUMENT;

    /** Whether it only repeats what the options asked for, so that there is nothing to mend. */
    public boolean isNote() {
      return this == LAWFUL_ARGUMENT;
    }
  }
}
