package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Declaration;
import org.hochc.frontend.trusted.ocaml.syntax.Inertness;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.syntax.TypeDefinition;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.Findings;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;

/**
 * Carries on past a phrase that holds something unsupported, if it is {@linkplain Inertness inert}.
 * Each name that it defines then repeats the refusal, and so sets aside the phrases that use it.
 * The refusal reaches the user as an error only through an entry, or through a phrase that does
 * work. Such a phrase is noted as skipped, since the exports may still have answers.
 */
final class SettingAside {
  private final Namespace names = new Namespace();
  private final BadInput refusal;
  private final Span span;

  private SettingAside(BadInput refusal, Span span) {
    this.refusal = refusal;
    this.span = span;
  }

  /** The names of a phrase of a structure. */
  static Namespace attempt(
      Item item, Environment environment, Site site, Supplier<Namespace> check) {
    return attempt(
        environment,
        site,
        check,
        refusal -> {
          boolean inert = Inertness.of(item);
          if (site.is(Site.Trait.LOCAL) || item instanceof Item.Use) {
            throw refusal;
          }
          SettingAside aside =
              new SettingAside(refusal, placeOf(item).orElse(refusal.diagnostic().span()));
          if (!inert) {
            site.findings()
                .skipped
                .add(new Findings.Skipped(refusal, aside.span, site.groups().size()));
          }
          aside.define(item);
          aside.record(site);
          return aside.names;
        });
  }

  /** The names of a phrase of a signature. */
  static Namespace attempt(
      Declaration declaration, Environment environment, Site site, Supplier<Namespace> check) {
    return attempt(
        environment,
        site,
        check,
        refusal -> {
          SettingAside aside = new SettingAside(refusal, refusal.diagnostic().span());
          aside.declare(declaration);
          return aside.names;
        });
  }

  private static Namespace attempt(
      Environment environment,
      Site site,
      Supplier<Namespace> check,
      Function<BadInput, Namespace> instead) {
    Environment.Mark mark = environment.mark();
    int level = site.unifier().level();
    try {
      return check.get();
    } catch (BadInput bad) {
      if (bad.diagnostic().kind() != Diagnostic.Kind.NOT_SUPPORTED) {
        throw bad;
      }
      environment.restore(mark);
      while (site.unifier().level() > level) {
        site.unifier().leave();
      }
      return instead.apply(bad);
    }
  }

  private static Optional<Span> placeOf(Item item) {
    return switch (item.kind()) {
      case VALUES -> Optional.of(((Item.Values) item).definitions().get(0).pattern().span());
      case EVALUATE -> Optional.of(((Item.Evaluate) item).expression().span());
      case TYPES -> Optional.of(((Item.Types) item).definitions().get(0).span());
      case NEW_EXCEPTION -> Optional.of(((Item.NewException) item).constructor().span());
      case EXTERNAL -> Optional.of(((Item.External) item).span());
      case NEW_MODULE -> Optional.of(((Item.NewModule) item).module().span());
      case OPEN -> Optional.of(((Item.Open) item).module().span());
      case SAME_EXCEPTION, NEW_SIGNATURE, USE, CLAIM -> Optional.empty();
    };
  }

  private void record(Site site) {
    Optional<String> last =
        names.values.keySet().stream()
            .reduce((first, second) -> second)
            .map(name -> site.path() + Name.written(name));
    if (site.isNamed() && last.isPresent()) {
      site.findings().reach(Optional.of(new Findings.Last(refused(), last.get())));
    }
    String name =
        Stream.of(names.values, names.types, names.exceptions, names.modules, names.signatures)
            .flatMap(table -> table.keySet().stream())
            .map(each -> site.path() + Name.written(each))
            .collect(Collectors.joining(", "));
    site.findings()
        .setAside
        .putIfAbsent(span, new TypedProgram.SetAside(name, span, refusal.diagnostic()));
  }

  private <T> Meaning<T> refused() {
    return new Meaning.Refused<>(refusal, span);
  }

  private void define(Item item) {
    switch (item.kind()) {
      case VALUES ->
          ((Item.Values) item)
              .definitions()
              .forEach(
                  definition ->
                      definition
                          .pattern()
                          .names()
                          .forEach(
                              name ->
                                  names.values.put(
                                      name,
                                      new Meaning.Refused<>(
                                          refusal, definition.pattern().span()))));
      case EXTERNAL -> names.values.put(((Item.External) item).name(), refused());
      case TYPES -> types((Item.Types) item);
      case NEW_EXCEPTION ->
          names.addException(((Item.NewException) item).constructor().name(), refused());
      case SAME_EXCEPTION -> names.addException(((Item.SameException) item).name(), refused());
      case NEW_MODULE -> names.modules.put(((Item.NewModule) item).name(), refused());
      case NEW_SIGNATURE -> names.signatures.put(((Item.NewSignature) item).name(), refused());
      case OPEN -> names.include(Namespace.refused(refusal, span));
      case EVALUATE, USE, CLAIM -> {}
    }
  }

  private void declare(Declaration declaration) {
    switch (declaration.kind()) {
      case VAL -> names.values.put(((Declaration.Val) declaration).name(), refused());
      case TYPES -> types(((Declaration.Types) declaration).types());
      case NEW_EXCEPTION ->
          names.addException(
              ((Declaration.NewException) declaration).constructor().name(), refused());
      case NEW_MODULE -> names.modules.put(((Declaration.NewModule) declaration).name(), refused());
      case SAME_MODULE ->
          names.modules.put(((Declaration.SameModule) declaration).name(), refused());
      case NEW_SIGNATURE ->
          names.signatures.put(((Declaration.NewSignature) declaration).name(), refused());
      case OPEN, INCLUDE -> names.include(Namespace.refused(refusal, span));
      case CLAIM -> {}
    }
  }

  private void types(Item.Types types) {
    for (TypeDefinition definition : types.definitions()) {
      names.types.put(definition.name(), refused());
      definition
          .constructors()
          .forEach(constructor -> names.constructors.put(constructor.name(), refused()));
      definition.fields().forEach(field -> names.addField(field.name(), refused()));
    }
  }
}
