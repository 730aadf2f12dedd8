package org.hochc.frontend.refute.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.ir.Refined;
import org.hochc.frontend.refute.draw.DrawLayout;
import org.hochc.frontend.refute.draw.Literals;
import org.hochc.frontend.run.Code;

/**
 * A program under test, with what all its runs share.
 *
 * @param aim the only place at which a failure counts, if there is one
 * @param doubt why a failure that some run met is no evidence
 */
public record Testbed(
    Code code,
    List<Target> targets,
    DrawLayout layout,
    Literals literals,
    Optional<Span> aim,
    AtomicReference<String> doubt) {
  /** A value to be called after the top level, at a type that is claimed at {@code span}. */
  public record Target(Program.Entry entry, Refined type, Span span) {}

  public static Testbed of(Program program) {
    List<Target> targets = new ArrayList<>();
    program
        .entries()
        .forEach(
            entry ->
                targets.add(
                    new Target(entry, Refined.plain(entry.variable().type()), entry.span())));
    program
        .specifications()
        .forEach(claim -> targets.add(new Target(claim.subject(), claim.type(), claim.span())));
    Code code = Code.of(program);
    return new Testbed(
        code,
        targets,
        new DrawLayout(),
        Literals.of(code.constants()),
        Optional.empty(),
        new AtomicReference<>(""));
  }

  public Testbed aimedAt(Span place) {
    return new Testbed(code, targets, layout, literals, Optional.of(place), doubt);
  }

  public Program program() {
    return code.program();
  }
}
