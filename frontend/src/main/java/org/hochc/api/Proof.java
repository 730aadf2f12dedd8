package org.hochc.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hochc.core.logic.View;
import org.hochc.core.portfolio.Certificate;
import org.hochc.core.present.smtlib.CertificateScript;
import org.hochc.core.present.smtlib.Provenance;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.search.driver.Finding;
import org.hochc.frontend.trusted.verdict.Safe;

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
    return ofTypes(types, () -> script(inputs, view, found), options);
  }

  /**
   * By the proofs of some parts. It has a certificate unless one was shown by its runs alone, or
   * rests on the separate proofs of its callees.
   */
  static Proof of(
      Map<String, String> types, List<Source> inputs, List<Finding> parts, Options options) {
    List<Finding.Proved> proved =
        parts.stream()
            .filter(Finding.Proved.class::isInstance)
            .map(Finding.Proved.class::cast)
            .distinct()
            .toList();
    boolean byRuns =
        parts.stream()
            .flatMap(part -> part.safe().stream())
            .anyMatch(safe -> safe.basis() == Safe.Basis.ALL_RUNS);
    if (byRuns
        || proved.isEmpty()
        || proved.stream().anyMatch(part -> part.evidence().question().assumesGuarantees())) {
      Method method =
          !proved.isEmpty() ? Method.TYPES : byRuns ? Method.ALL_RUNS : Method.INSPECTION;
      return new Proof(
          method,
          types,
          Optional.empty(),
          ifWanted(() -> CertificateScript.ofNothing(inputs), options));
    }
    return ofTypes(
        types,
        () ->
            proved.stream()
                .map(part -> script(inputs, part.view(), part.certificate()))
                .collect(Collectors.joining("(reset)\n")),
        options);
  }

  private static String script(List<Source> inputs, View view, Certificate found) {
    return CertificateScript.ofModel(
        new Provenance(inputs, view.name(), found.problem().steps()),
        found.clauses(),
        found.model());
  }

  static Proof ofTypes(Map<String, String> types, Supplier<String> certificate, Options options) {
    return new Proof(Method.TYPES, types, ifWanted(certificate, options));
  }

  private static Optional<String> ifWanted(Supplier<String> script, Options options) {
    return options.certificates() ? Optional.of(script.get()) : Optional.empty();
  }

  /** How the answer was established. */
  public enum Method {
    /** A checker that shares no code with the search accepted refinement types. */
    TYPES,
    /** The program has finitely many runs, and the interpreter made them all. */
    ALL_RUNS,
    /** The code reaches nothing that can fail, except under a handler that catches it. */
    INSPECTION
  }
}
