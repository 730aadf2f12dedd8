package org.hochc.frontend.trusted.ir;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The exceptions that may leave an export without being a failure.
 *
 * @param listed if present, just these, whoever first raised them. If absent, those that the
 *     program's own text raises
 */
public record RaiseContract(Optional<Set<Variant.Constructor>> listed) {
  public static final RaiseContract DELIBERATE = new RaiseContract(Optional.empty());

  public static RaiseContract only(Stream<Variant.Constructor> exceptions) {
    return new RaiseContract(Optional.of(exceptions.collect(Collectors.toUnmodifiableSet())));
  }

  /** Whether it surely allows an exception, whose constructor may not be known. */
  public boolean allows(Optional<Variant.Constructor> exception, Expr.Cause cause) {
    return listed
        .map(all -> cause != Expr.Cause.CONTRACT && exception.filter(all::contains).isPresent())
        .orElse(cause == Expr.Cause.DELIBERATE);
  }

  /** Whether a false assertion is no failure. */
  public boolean allowsAssertions() {
    return listed.stream().flatMap(Set::stream).anyMatch(each -> each.isStandard("Assert_failure"));
  }

  /** Without the listed exceptions of some name. */
  public RaiseContract without(String name) {
    return listed
        .map(all -> only(all.stream().filter(each -> !each.name().equals(name))))
        .orElse(this);
  }
}
