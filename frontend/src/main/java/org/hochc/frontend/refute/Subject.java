package org.hochc.frontend.refute;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.ir.Refined;
import org.hochc.frontend.run.Code;

/**
 * A program under test, with what all its runs share.
 *
 * @param aim the only place at which a failure counts, if there is one
 * @param doubt why a failure that some run met is no evidence
 */
record Subject(
    Code code,
    List<Target> targets,
    Shapes shapes,
    Literals literals,
    Optional<Span> aim,
    AtomicReference<String> doubt) {
  /** A value to be called after the top level, at a type that is claimed at {@code span}. */
  record Target(Program.Entry entry, Refined type, Span span) {}

  static Subject of(Program program) {
    List<Target> targets = new ArrayList<>();
    program
        .entry()
        .ifPresent(
            entry ->
                targets.add(
                    new Target(entry, Contracts.unrefined(entry.variable().type()), entry.span())));
    program
        .specifications()
        .forEach(claim -> targets.add(new Target(claim.subject(), claim.type(), claim.span())));
    Code code = Code.of(program);
    return new Subject(
        code,
        targets,
        new Shapes(),
        Literals.of(code.constants()),
        Optional.empty(),
        new AtomicReference<>(""));
  }

  Subject aimedAt(Span place) {
    return new Subject(code, targets, shapes, literals, Optional.of(place), doubt);
  }

  Program program() {
    return code.program();
  }
}
