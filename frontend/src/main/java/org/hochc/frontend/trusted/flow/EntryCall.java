package org.hochc.frontend.trusted.flow;

import java.util.ArrayList;
import java.util.List;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;

/**
 * A value that a run applies to all its arguments.
 *
 * @param claimed whether the type is a specification, so that the result is checked too
 */
public record EntryCall(Program.Entry entry, Refined type, boolean claimed) {
  /** The entries, and then the subject of each specification. */
  public static List<EntryCall> of(Program program) {
    List<EntryCall> subjects = new ArrayList<>();
    program
        .entries()
        .forEach(
            entry ->
                subjects.add(
                    new EntryCall(entry, Refined.unrefined(entry.variable().type()), false)));
    program
        .specifications()
        .forEach(claim -> subjects.add(new EntryCall(claim.subject(), claim.type(), true)));
    return subjects;
  }

  /** The specification of each argument, and last that of the result. */
  public List<Refined> stages() {
    List<Refined> stages = new ArrayList<>();
    Refined rest = Refined.spelt(type);
    for (; rest instanceof Refined.Arrow arrow; rest = Refined.spelt(arrow.result())) {
      stages.add(arrow.parameter());
    }
    stages.add(rest);
    return stages;
  }
}
