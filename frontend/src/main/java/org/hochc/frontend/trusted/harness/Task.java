package org.hochc.frontend.trusted.harness;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.RaiseContract;

/**
 * One question: can a run fail that evaluates the top level, and then makes one of the calls?
 *
 * @param program what the interpreter runs
 * @param contract for an export, the exceptions that are no failure of it. Nor is one of the top
 *     level
 * @param monitors the meaning of the externals that check specifications inside the program
 * @param model makes a program that can fail if a run can, with an entry or a specification for
 *     each call, in order, and no history to consider; it has none if no call can fail
 */
public record Task(
    Program program,
    List<Scenario> scenarios,
    Optional<RaiseContract> contract,
    Map<External, Monitor> monitors,
    Supplier<Program> model) {
  /** Whether it is about one export, and not about the entries or the top level. */
  public boolean ofExport() {
    return contract.isPresent();
  }

  /**
   * A call, and those of which any sequence may come before it.
   *
   * @param others exports that the proof leaves out as harmless. Some runs call them all the same,
   *     and so test that judgement
   * @param partial whether a real caller has more calls to make than a run does: those that cannot
   *     be written as OCaml, and those of the functions in an exception
   * @param claimed whether the functions in its result are to be called too. If not it is an entry,
   *     and the history is only what the functions that it is given may call
   */
  public record Scenario(
      Call call, List<Call> history, List<Call> others, boolean partial, boolean claimed) {
    /** Every call that a run may make. */
    public Stream<Call> calls() {
      return Stream.of(List.of(call), history, others).flatMap(List::stream);
    }
  }
}
