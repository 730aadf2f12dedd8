package org.hochc.api;

import java.util.List;
import java.util.Optional;

/**
 * What is known of a top-level value.
 *
 * @param place its definition
 * @param plainType its OCaml type
 * @param type its refinement type, if a proof gave one
 * @param verdict present if it was checked as an export
 * @param raises the exceptions that leave an export within its contract
 * @param specification an attribute to paste after the definition: its type, or for an export that
 *     fails, a precondition under which it is safe. It has been pasted, read back and proved
 * @param pasteAfter the phrase that the specification has to follow: the whole {@code let … and …},
 *     inside the function's own module
 * @param termination whether every call of an export ends, if that was asked
 * @param raisesAreListed whether it may raise only what its {@code @raise} tags name; see {@link
 *     Options#withRaiseTagsAsContract}
 */
public record FunctionReport(
    String name,
    Place place,
    String plainType,
    Optional<String> type,
    Optional<Verdict> verdict,
    List<Raise> raises,
    Optional<String> specification,
    Optional<Place> pasteAfter,
    Optional<Termination> termination,
    boolean raisesAreListed) {
  /** A report on a function that may raise whatever its own text does. */
  public FunctionReport(
      String name,
      Place place,
      String plainType,
      Optional<String> type,
      Optional<Verdict> verdict,
      List<Raise> raises,
      Optional<String> specification,
      Optional<Place> pasteAfter,
      Optional<Termination> termination) {
    this(
        name,
        place,
        plainType,
        type,
        verdict,
        raises,
        specification,
        pasteAfter,
        termination,
        false);
  }

  /** A report whose specification, if any, follows the definition. */
  public FunctionReport(
      String name,
      Place place,
      String plainType,
      Optional<String> type,
      Optional<Verdict> verdict,
      List<Raise> raises,
      Optional<String> specification) {
    this(
        name,
        place,
        plainType,
        type,
        verdict,
        raises,
        specification,
        specification.map(any -> place));
  }

  public FunctionReport {
    raises = List.copyOf(raises);
  }

  /** A report that says nothing of termination. */
  public FunctionReport(
      String name,
      Place place,
      String plainType,
      Optional<String> type,
      Optional<Verdict> verdict,
      List<Raise> raises,
      Optional<String> specification,
      Optional<Place> pasteAfter) {
    this(
        name, place, plainType, type, verdict, raises, specification, pasteAfter, Optional.empty());
  }

  FunctionReport with(Optional<Termination> ending) {
    return new FunctionReport(
        name,
        place,
        plainType,
        type,
        verdict,
        raises,
        specification,
        pasteAfter,
        ending,
        raisesAreListed);
  }

  /**
   * An exception that is part of a function's contract.
   *
   * @param exception its name, such as {@code Failure}
   * @param example a run that ends in it; absent if none was found, nor ruled out
   */
  public record Raise(String exception, Optional<Counterexample> example) {}
}
