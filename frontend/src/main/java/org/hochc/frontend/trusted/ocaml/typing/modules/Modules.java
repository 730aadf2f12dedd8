package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Limit;
import org.hochc.frontend.trusted.ocaml.syntax.ModuleExpression;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.syntax.Signature;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.Findings;
import org.hochc.frontend.trusted.ocaml.typing.scope.Functor;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.MlModule;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;

/**
 * Checks module expressions. What they define joins the site's groups, in the order of evaluation.
 */
final class Modules {
  private final Structures structures;
  private final Signatures signatures = new Signatures(this);
  private final Set<ModuleExpression> checkedFunctors =
      Collections.newSetFromMap(new IdentityHashMap<>());
  private int applications;

  Modules(Structures structures) {
    this.structures = structures;
  }

  Signatures signatures() {
    return signatures;
  }

  MlModule evaluate(ModuleExpression module, Environment environment, Site site) {
    return switch (module.kind()) {
      case REFERENCE -> environment.module(((ModuleExpression.Reference) module).name());
      case STRUCTURE -> structure((ModuleExpression.Structure) module, environment, site);
      case SEALED -> sealed((ModuleExpression.Sealed) module, environment, site);
      case ABSTRACTION -> functor((ModuleExpression.Abstraction) module, environment, site);
      case APPLY -> apply((ModuleExpression.Apply) module, environment, site);
      case REFUSED -> throw ((ModuleExpression.Refused) module).phrase().refusal();
    };
  }

  /** What a name that is given to a module means. */
  Meaning<MlModule> define(ModuleExpression module, Environment environment, Site site) {
    return module instanceof ModuleExpression.Reference other
            && environment.lookUpModule(other.name()).orElse(null) instanceof Meaning.OfFile file
        ? file.alias(other.name())
        : Meaning.of(evaluate(module, environment, site));
  }

  private MlModule structure(
      ModuleExpression.Structure structure, Environment environment, Site site) {
    Environment.Mark mark = environment.mark();
    environment.open(new Namespace());
    Set<TypeConstructor> introduced = new HashSet<>();
    Namespace exports =
        structures.structure(structure.items(), environment, site.alsoTelling(introduced::add));
    exports.introduced.addAll(introduced);
    environment.restore(mark);
    return exports;
  }

  private MlModule sealed(ModuleExpression.Sealed module, Environment environment, Site site) {
    MlModule shown =
        seal(
            evaluate(module.module(), environment, site),
            module.signature(),
            environment,
            site,
            module.span());
    if (site.isNamed() && shown instanceof Namespace names) {
      site.findings()
          .reach(
              names.values.entrySet().stream()
                  .reduce((first, second) -> second)
                  .map(
                      value ->
                          new Findings.Last(
                              value.getValue(), site.path() + Name.written(value.getKey()))));
    }
    return shown;
  }

  /** A module as a signature shows it. The specifications in the signature are claimed of it. */
  MlModule seal(
      MlModule module, Signature signature, Environment environment, Site site, Span span) {

    MlModule shown = Sealing.opaque(module, signatures.in(signature, environment), site, span);
    new SignatureClaims(structures, site).check(signature, shown, environment);
    return shown;
  }

  Structures structures() {
    return structures;
  }

  /**
   * The user's functor is also checked once on its own, so that its errors do not wait for an
   * application.
   */
  private MlModule functor(
      ModuleExpression.Abstraction written, Environment environment, Site site) {
    Functor functor =
        new Closure(
            written.parameter(),
            environment.snapshot(),
            site,
            signatures,
            (scope, argument, named, inside) -> evaluate(written.body(), scope, inside),
            Optional.empty());
    if (!site.is(Site.Trait.LIBRARY) && checkedFunctors.add(written)) {
      Site trial = site.discarding();
      functor.apply(functor.anyArgument(trial), false, trial, written.span());
      trial.findings().setAside.forEach(site.findings().setAside::putIfAbsent);
      trial.findings().claims.forEach(claim -> site.findings().claimsInFunctors.add(claim.span()));
      site.findings().claimsInFunctors.addAll(trial.findings().claimsInFunctors);
      site.findings().unapplied.addAll(trial.groups());
      site.findings().unapplied.addAll(trial.findings().unapplied);
    }
    return functor;
  }

  /** As with a function, the argument is evaluated first. */
  private MlModule apply(ModuleExpression.Apply apply, Environment environment, Site site) {
    count(apply.span());
    MlModule argument = evaluate(apply.argument(), environment, site.anonymous());
    return evaluate(apply.functor(), environment, site.anonymous())
        .asFunctor(apply.functor().span())
        .apply(
            argument, apply.argument() instanceof ModuleExpression.Reference, site, apply.span());
  }

  /** Counts an application of a functor or a use of a signature, each of which is read anew. */
  void count(Span span) {
    Limit.APPLICATIONS.check(++applications, span);
  }
}
