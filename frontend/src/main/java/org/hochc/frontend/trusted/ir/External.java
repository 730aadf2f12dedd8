package org.hochc.frontend.trusted.ir;

import java.util.Optional;
import org.hochc.core.trusted.source.Span;

/**
 * A declared {@code external}, at one type. A contract has one arrow for each argument: a call with
 * arguments that break it is a failure, which the compiler checks by an assertion before the call,
 * and the result is any value that keeps it.
 *
 * @param span the whole declaration, which a witness has to replace
 * @param labelled whether a parameter has a label, which its instance does not show
 * @param polymorphic whether the declared type has variables
 */
public record External(
    String name,
    Type type,
    Optional<Refined> contract,
    Span span,
    Kind kind,
    boolean labelled,
    boolean polymorphic) {
  /** What it stands for. */
  public enum Kind {
    /** Code of the user's, or of the world outside. */
    DECLARED,
    /** A function of the argument of an exported functor, which may call the exports. */
    ARGUMENT,
    /**
     * A number that the laws of {@code compare} or {@code hash} leave open. A proof takes it to be
     * any at each call. A run keeps to one, so that the function in a counterexample is lawful.
     */
    STEADY
  }

  public External(String name, Type type, Optional<Refined> contract, Span span) {
    this(name, type, contract, span, Kind.DECLARED, false, false);
  }
}
