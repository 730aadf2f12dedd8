package org.hochc.frontend.trusted.run.caller;

import java.util.List;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Conditions;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.run.machine.Halt;
import org.hochc.frontend.trusted.run.machine.Machine;
import org.hochc.frontend.trusted.run.machine.Value;
import org.hochc.frontend.trusted.run.predicate.NamingPattern;
import org.hochc.frontend.trusted.run.predicate.PredicateText;
import org.hochc.frontend.trusted.run.predicate.Predicates;
import org.hochc.frontend.trusted.run.predicate.Valuation;

/** Checks values against the refinement types that the user wrote, in one run. */
final class Checks {
  private final Program program;
  private final Machine machine;
  private final Predicates predicates;
  private final Breach breach;
  private Span claim;

  Checks(Program program, Machine machine, Predicates predicates, Breach breach) {
    this.program = program;
    this.machine = machine;
    this.predicates = predicates;
    this.breach = breach;
    this.claim = new Span(program.source(), 0, 0);
  }

  /** Says where the type that is under test is written, which is where a breach of it fails. */
  void startOn(Span place) {
    claim = place;
  }

  /** Forgets any breach so far, and says whether there was one. */
  boolean forgetBreach() {
    return breach.clear();
  }

  Span claim() {
    return claim;
  }

  /** Abandons the run unless some arguments meet the conditions on them. */
  Conditioned admitted(Conditions conditions, Arguments given) {
    Conditioned conditioned = new Conditioned(conditions, given, machine, claim);
    if (!conditioned.isAdmitted()) {
      throw new Halt(Halt.Reason.NO_INPUT, "arguments that do not meet a specification");
    }
    return conditioned;
  }

  /** Asserts the conditions on a result that run as code. */
  void ensure(Conditioned call, NamingPattern naming, Value result, Transcript script) {
    call.brokenBy(result, naming.text(), script)
        .ifPresent(
            check -> {
              throw breach.note(
                  machine.assertionFailure(claim),
                  new BrokenType(
                      BrokenType.Role.RESULT,
                      result,
                      naming.type().type(),
                      Optional.empty(),
                      Valuation.EMPTY,
                      Optional.of(check.text())));
            });
  }

  /** Asserts what a type says of a value that came from the program. */
  Valuation check(
      BrokenType.Role role, NamingPattern naming, Value value, Valuation outer, Transcript script) {
    Valuation scope = naming.bind(value, outer);
    Formula predicate = naming.predicate();
    if (!predicate.equals(Formula.TRUE)) {
      script.add(
          () ->
              breach.assertion(
                  PredicateText.hygienic(PredicateText.in(scope).formula(predicate), program)));
      if (!predicates.holdsInOcamlToo(predicate, scope)) {
        Optional<Formula> part =
            (predicate instanceof Formula.And all ? all.operands() : List.of(predicate))
                .stream().filter(each -> !predicates.holds(each, scope)).findFirst();
        throw breach.note(
            machine.assertionFailure(claim),
            new BrokenType(role, value, naming.type().type(), part, scope, Optional.empty()));
      }
    }
    return scope;
  }
}
