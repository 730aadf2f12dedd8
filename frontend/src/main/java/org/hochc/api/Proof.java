package org.hochc.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.core.portfolio.Certificate;
import org.hochc.core.portfolio.View;
import org.hochc.core.smtlib.CertificateScript;
import org.hochc.core.smtlib.Provenance;
import org.hochc.core.source.Source;

/**
 * Why a program is safe, or clauses are solvable.
 *
 * @param types the refinement type of each top-level function or relation, in source order
 * @param certificate an SMT-LIB script whose every query is {@code unsat}; absent if it was not
 *     asked for, or if the proof has no first-order model
 * @param standIn in place of a certificate that was asked for and is absent, a script that says so
 *     and is not {@code unsat}
 */
public record Proof(
    Method method,
    Map<String, String> types,
    Optional<String> certificate,
    Optional<String> standIn) {
  public Proof {
    types = Collections.unmodifiableMap(new LinkedHashMap<>(types));
  }

  public Proof(Method method, Map<String, String> types, Optional<String> certificate) {
    this(method, types, certificate, Optional.empty());
  }

  /** By types that were read from a model of a view's clauses. */
  static Proof ofModel(
      Map<String, String> types,
      List<Source> inputs,
      View view,
      Certificate found,
      Options options) {
    Provenance provenance = new Provenance(inputs, view.name(), found.problem().steps());
    return ofTypes(
        types,
        () -> CertificateScript.ofModel(provenance, found.clauses(), found.model()),
        options);
  }

  static Proof ofTypes(Map<String, String> types, Supplier<String> certificate, Options options) {
    return new Proof(Method.TYPES, types, ifWanted(certificate, options));
  }

  static Proof ofAllRuns(Map<String, String> types, List<Source> inputs, Options options) {
    return new Proof(
        Method.ALL_RUNS,
        types,
        Optional.empty(),
        ifWanted(() -> CertificateScript.ofNothing(inputs), options));
  }

  private static Optional<String> ifWanted(Supplier<String> script, Options options) {
    return options.certificates() ? Optional.of(script.get()) : Optional.empty();
  }

  /** How the answer was established. */
  public enum Method {
    /** A checker that shares no code with the search accepted refinement types. */
    TYPES,
    /** The program has finitely many runs, and the interpreter made them all. */
    ALL_RUNS
  }
}
