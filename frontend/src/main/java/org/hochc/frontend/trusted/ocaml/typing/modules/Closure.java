package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.ModuleExpression;
import org.hochc.frontend.trusted.ocaml.syntax.Signature;
import org.hochc.frontend.trusted.ocaml.typing.scope.Agreement;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.Functor;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.MlModule;
import org.hochc.frontend.trusted.ocaml.typing.scope.ModuleType;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;

/** A functor, or the signature of one, with the scope in which it was written. */
final class Closure implements Functor {
  /** Makes the result, in a scope that has the parameter. */
  interface Body {
    MlModule make(Environment scope, MlModule argument, boolean named, Site site);
  }

  /** Makes an application, and gives what a signature shows of its result. */
  interface Restriction {
    MlModule apply(Supplier<MlModule> application, ModuleType signature, Site site);
  }

  /**
   * What the first application to a named argument made: its new types in order, and its result.
   */
  private record First(List<TypeConstructor> types, MlModule result) {}

  private final ModuleExpression.Parameter parameter;
  private final Environment scope;
  private final Site origin;
  private final Signatures signatures;
  private final Body body;
  private final Optional<Signature> result;
  private Map<MlModule, First> applied = new HashMap<>();

  /** The result's signature is given only if this is the signature of a functor. */
  Closure(
      ModuleExpression.Parameter parameter,
      Environment scope,
      Site origin,
      Signatures signatures,
      Body body,
      Optional<Signature> result) {
    this.parameter = parameter;
    this.scope = scope;
    this.origin = origin;
    this.signatures = signatures;
    this.body = body;
    this.result = result;
  }

  @Override
  public boolean isGenerative() {
    return parameter.name().isEmpty();
  }

  @Override
  public String parameterName() {
    return parameter.name();
  }

  @Override
  public Optional<Span> place() {
    return origin.is(Site.Trait.LIBRARY) ? Optional.empty() : Optional.of(parameter.span());
  }

  @Override
  public MlModule anyArgument(Site site) {
    return parameterType().instantiate(site.discarding().anonymous().inside(parameter.name()));
  }

  private ModuleType parameterType() {
    return signatures.in(parameter.signature(), scope.copy());
  }

  /**
   * A later application to the same named argument makes its types other names for those of the
   * first.
   */
  @Override
  public MlModule apply(MlModule argument, boolean named, Site site, Span span) {
    Environment inside = scope.copy();
    inside
        .top()
        .modules
        .put(
            parameter.name(),
            Meaning.of(
                Sealing.transparent(
                    argument, parameterType(), site.anonymous().inside(parameter.name()), span)));
    Optional<First> first =
        named ? Optional.ofNullable(applied.get(argument.original())) : Optional.empty();
    List<TypeConstructor> types = new ArrayList<>();
    Site place =
        site.writtenInLibrary(origin.is(Site.Trait.LIBRARY))
            .telling(
                type -> {
                  first
                      .filter(made -> types.size() < made.types().size())
                      .map(made -> made.types().get(types.size()))
                      .filter(old -> old.arity() == type.arity())
                      .ifPresent(old -> Agreement.identify(type, old));
                  type.noteApplication(origin.is(Site.Trait.LIBRARY));
                  types.add(type);
                  site.newTypes().accept(type);
                });
    MlModule made = body.make(inside, argument, named, place);
    if (first.isPresent()
        && first.get().result() instanceof Closure earlier
        && made instanceof Closure later) {
      later.applied = earlier.applied;
    } else if (named && site.captured().isEmpty()) {
      applied.putIfAbsent(argument.original(), new First(types, made));
    }
    return made;
  }

  /** A functor, as this signature of one shows it. */
  Functor around(Functor functor, Restriction restriction, Span span) {
    return result
        .<Functor>map(
            signature ->
                new Closure(
                    parameter,
                    scope,
                    origin,
                    signatures,
                    (inside, argument, named, site) ->
                        restriction.apply(
                            () -> functor.apply(argument, named, site, span),
                            signatures.in(signature, inside),
                            site),
                    Optional.empty()))
        .orElse(functor);
  }
}
