package org.hochc.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.present.notation.Printer;
import org.hochc.core.trusted.check.DerivationChecker;
import org.hochc.core.trusted.source.Span;
import org.hochc.core.trusted.verdict.Solvable;
import org.hochc.core.trusted.verdict.Unsolvable;
import org.hochc.frontend.present.witness.Witness;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.termination.Diverges;
import org.hochc.frontend.trusted.termination.PinnedRun;
import org.hochc.frontend.trusted.termination.Terminates;
import org.hochc.frontend.trusted.verdict.AssertionEvidence;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Safe;
import org.hochc.frontend.trusted.verdict.Ties;
import org.hochc.frontend.trusted.verdict.Unsafe;

/**
 * The only class that constructs a definite {@link Verdict} or an {@link Assertion}'s status. Each
 * method takes evidence, and checks that it is about the input at hand. It is trusted; it stands
 * here because the types of the public API do.
 */
final class Conclusions {
  private Conclusions() {}

  static Verdict safe(Program program, List<Safe> parts, Proof proof) {
    Ties.require(Safe.cover(parts, program));
    return new Verdict.Safe(proof);
  }

  static Verdict safe(Program program, Interface.Signature export, List<Safe> parts, Proof proof) {
    Ties.require(Safe.cover(parts, program, export));
    return new Verdict.Safe(proof);
  }

  static Verdict unsafe(Program program, Unsafe evidence) {
    Ties.require(evidence.refutes(program));
    return new Verdict.Unsafe(Counterexample.of(evidence.run()));
  }

  static Verdict unsafe(Program program, Interface.Signature export, Unsafe evidence) {
    Ties.require(evidence.refutes(program, export));
    return unsafe(program, evidence);
  }

  static Termination terminates(
      List<Question> questions, List<Terminates> parts, List<Termination.Rank> ranks, Proof proof) {
    Ties.require(
        !questions.isEmpty()
            && parts.stream().map(Terminates::question).toList().containsAll(questions));
    return new Termination.Terminates(ranks, proof);
  }

  static Termination diverges(
      List<Question> questions, Diverges evidence, String function, Place place) {
    PinnedRun run = evidence.run();
    Ties.require(questions.contains(run.question()));
    return new Termination.Diverges(
        run.call(),
        Counterexample.choices(run.choices()),
        Counterexample.choices(run.repeated()),
        function,
        place,
        Witness.endless(run.start().record(), run.choices(), run.repeated()));
  }

  static Verdict solvable(
      LogicProgram program,
      Solvable evidence,
      Proof proof,
      String typeFile,
      Dialect dialect,
      Optional<String> model) {
    Ties.require(evidence.isAbout(program));
    return new Verdict.Solvable(proof, typeFile, dialect, model);
  }

  static Verdict unsolvable(LogicProgram program, Unsolvable evidence, Dialect dialect) {
    Ties.require(evidence.isAbout(program));
    DerivationChecker.Valid derivation = evidence.derivation();
    return new Verdict.Unsolvable(
        Printer.values(derivation.values()),
        derivation.facts().stream()
            .map(
                fact ->
                    new Verdict.Step(
                        Printer.fact(fact.atom(), dialect.polarity()), fact.premises()))
            .toList(),
        dialect);
  }

  /**
   * Each assertion of the program's own file, and those of other files of which something is known.
   */
  static List<Assertion> assertions(
      Program program, AssertionEvidence evidence, Set<Span> unreached) {
    Ties.require(evidence.isAbout(program));
    Map<Span, Assertion.Status> known = new HashMap<>();
    unreached.forEach(place -> known.put(place, Assertion.Status.UNREACHED));
    evidence.proved().forEach(place -> known.put(place, Assertion.Status.PROVED));
    evidence.failing().forEach(place -> known.put(place, Assertion.Status.FAILS));
    return program.assertions().stream()
        .filter(place -> known.containsKey(place) || place.source().equals(program.source()))
        .map(
            place ->
                new Assertion(Place.of(place), known.getOrDefault(place, Assertion.Status.UNKNOWN)))
        .toList();
  }
}
