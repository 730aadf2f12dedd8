package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.typing.expressions.Claims;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.Findings;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedRefinement;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/**
 * Checks the specifications and contracts of one structure. A name in one means what it does where
 * the claim is written. If the program has not defined it by then, it means its next definition.
 */
final class Specifications {
  /** A claim that waits for later definitions, from the one at index {@code next}. */
  private record Waiting(Item.Claim claim, Environment scope, int next) {}

  private final Structures structures;
  private final Site site;
  private final List<Waiting> waiting = new ArrayList<>();
  private final List<Namespace> later = new ArrayList<>();

  Specifications(Structures structures, Site site) {
    this.structures = structures;
    this.site = site;
  }

  void meet(Item.Claim claim, Environment environment) {
    if (site.is(Site.Trait.LOCAL)) {
      throw Faults.unsupported(claim.span(), "A specification inside a local module");
    }
    Environment.Mark mark = environment.mark();
    try {
      if (isOwn(claim.subject(), environment)) {
        check(claim, environment);
        return;
      }
    } catch (BadInput bad) {
      if (bad.diagnostic().kind() != Diagnostic.Kind.TYPE) {
        throw bad;
      }
      environment.restore(mark);
    }
    waiting.add(new Waiting(claim, environment.snapshot(), later.size()));
  }

  private static boolean isOwn(Name name, Environment environment) {
    return environment.lookUp(name).filter(Meaning::isOwn).isPresent();
  }

  /** Notes the names of the next phrase. */
  void pass(Namespace defined) {
    if (!waiting.isEmpty()) {
      later.add(defined);
    }
  }

  void finish() {
    for (Waiting each : waiting) {
      Namespace next = new Namespace();
      for (int i = later.size() - 1; i >= each.next(); i--) {
        next.include(later.get(i));
      }
      each.scope().fallBackOn(next);
      check(each.claim(), each.scope());
    }
  }

  private void check(Item.Claim claim, Environment environment) {
    Binder subject = environment.value(claim.subject());
    Unifier unifier = site.unifier();
    List<MlType> instance = unifier.instanceOf(subject.quantified());
    MlType type = unifier.instantiate(subject.type(), subject.quantified(), instance, claim.span());
    TypedRefinement refinement = Claims.check(structures.context(environment, site), claim, type);
    Map<Binder, Optional<TypedRefinement>> externals = site.findings().externals;
    if (!claim.contract()) {
      site.findings()
          .claims
          .add(
              new Findings.Claim(
                  new Typed.Use(
                      subject,
                      instance,
                      subject.global().isPresent() ? claim.span() : subject.span()),
                  type,
                  refinement,
                  claim.span()));
    } else if (!externals.containsKey(subject)) {
      throw Faults.type(
          claim.subject().span(),
          "Only an external has a contract. To check the type of "
              + claim.subject()
              + ", write [@@@assert \"typeof("
              + claim.subject()
              + ") <: ...\"].");
    } else if (Objects.requireNonNull(externals.put(subject, Optional.of(refinement)))
        .isPresent()) {
      throw Faults.unsupported(claim.span(), "A second contract for one external");
    } else {
      subject.mean(Optional.empty());
    }
  }
}
