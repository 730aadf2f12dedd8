package org.hochc.frontend.trusted.verdict;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.trusted.verdict.Solvable;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.modular.ClosedFunctions;
import org.hochc.frontend.trusted.modular.Fingerprint;
import org.hochc.frontend.trusted.modular.ResultBound;

/**
 * Evidence that a closed function never raises, whatever its arguments, and that its result keeps
 * some bounds. It holds no part of a program, so it can be kept from one file to the next.
 */
public final class Guarantee {
  private final Fingerprint function;
  private final List<ResultBound> bounds;

  private Guarantee(Fingerprint function, List<ResultBound> bounds) {
    this.function = function;
    this.bounds = bounds;
  }

  public List<ResultBound> bounds() {
    return bounds;
  }

  /** All that some guarantees say of each function. */
  static Map<Fingerprint, List<ResultBound>> summaries(Collection<Guarantee> all) {
    Map<Fingerprint, List<ResultBound>> summaries = new HashMap<>();
    all.forEach(
        each ->
            summaries.computeIfAbsent(each.function, key -> new ArrayList<>()).addAll(each.bounds));
    return summaries;
  }

  /**
   * What is to be proved for a guarantee. It assumes only guarantees that exist already, so none
   * rests on itself.
   */
  public static final class Claim {
    private final Guarantee claimed;
    private final Program model;

    public Claim(
        ClosedFunctions functions,
        Variable function,
        List<ResultBound> bounds,
        Collection<Guarantee> assumed) {
      claimed = new Guarantee(functions.fingerprintOf(function), List.copyOf(bounds));
      model = functions.claim(function, claimed.bounds, summaries(assumed));
    }

    public Program model() {
      return model;
    }

    public Guarantee byTypes(Reductions reductions, Solvable evidence) {
      Ties.require(reductions.link(model, Optional.empty(), evidence));
      return claimed;
    }
  }
}
