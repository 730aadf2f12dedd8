package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Declaration;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.ModuleExpression;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.syntax.Signature;
import org.hochc.frontend.trusted.ocaml.syntax.TypeDefinition;
import org.hochc.frontend.trusted.ocaml.typing.scope.Agreement;
import org.hochc.frontend.trusted.ocaml.typing.scope.Annotations;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.MlModule;
import org.hochc.frontend.trusted.ocaml.typing.scope.ModuleType;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.scope.TypeDefinitions;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/** Reads a signature as a module of which nothing else is known. Each reading makes new types. */
final class Signatures {
  private final Modules modules;

  Signatures(Modules modules) {
    this.modules = modules;
  }

  /** A signature that is used while its scope stays as it is. */
  ModuleType in(Signature signature, Environment environment) {
    return site -> instantiate(signature, environment, site);
  }

  /** {@code module type Name = signature}. The user's is read once now, for its errors. */
  Namespace named(String name, Signature signature, Environment environment, Site site) {
    Environment scope = environment.snapshot();
    ModuleType type = place -> instantiate(signature, scope.copy(), place);
    if (!site.is(Site.Trait.LIBRARY)) {
      type.instantiate(site.discarding());
    }
    return Namespace.with(names -> names.signatures.put(name, Meaning.of(type)));
  }

  private MlModule instantiate(Signature signature, Environment environment, Site site) {
    return switch (signature.kind()) {
      case DECLARATIONS ->
          declarations(((Signature.Declarations) signature).declarations(), environment, site);
      case REFERENCE -> {
        Name name = ((Signature.Reference) signature).name();
        modules.count(name.span());
        yield environment.signature(name).instantiate(site);
      }
      case ABSTRACTION -> {
        Signature.Abstraction functor = (Signature.Abstraction) signature;
        yield new Closure(
            functor.parameter(),
            environment.snapshot(),
            site,
            this,
            (scope, argument, named, inside) -> instantiate(functor.result(), scope, inside),
            Optional.of(functor.result()));
      }
      case WITH_TYPE -> withType((Signature.WithType) signature, environment, site);
      case WITH_MODULE -> withModule((Signature.WithModule) signature, environment, site);
      case TYPE_OF ->
          ModuleTypeOf.read(
              existing(((Signature.TypeOf) signature).module(), environment, site), site);
      case REFUSED -> throw ((Signature.Refused) signature).phrase().refusal();
    };
  }

  private MlModule existing(ModuleExpression module, Environment environment, Site site) {
    return modules.evaluate(module, environment, site.discarding());
  }

  private Namespace declarations(
      List<Declaration> declarations, Environment environment, Site site) {
    Environment.Mark mark = environment.mark();
    environment.open(new Namespace());
    Namespace all = new Namespace();
    Site inside = site.alsoTelling(all.introduced::add);
    DocumentedExceptions documented = new DocumentedExceptions(environment);
    Optional<Span> previous = Optional.empty();
    for (Declaration declaration : declarations) {
      Namespace declared =
          SettingAside.attempt(
              declaration, environment, site, () -> declaration(declaration, environment, inside));
      if (declaration instanceof Declaration.Val value
          && declared.values.get(value.name()) instanceof Meaning.Known<Binder> known) {
        documented.add(
            known.value(),
            modules
                .structures()
                .raiseTags(value.span().source())
                .ofDeclaration(value.span(), previous));
      }
      previous =
          declaration instanceof Declaration.Val value
              ? Optional.of(value.span())
              : Optional.empty();
      place(declaration, declared.declarations);
      environment.top().include(declared);
      if (isExported(declaration)) {
        all.include(declared);
      }
    }
    documented.finish();
    environment.restore(mark);
    return all;
  }

  private static void place(Declaration declaration, Map<String, Span> places) {
    switch (declaration.kind()) {
      case VAL ->
          places.put(
              ((Declaration.Val) declaration).name(), ((Declaration.Val) declaration).span());
      case TYPES ->
          ((Declaration.Types) declaration)
              .types()
              .definitions()
              .forEach(type -> places.put(type.name(), type.span()));
      case NEW_EXCEPTION -> {
        TypeDefinition.Constructor exception =
            ((Declaration.NewException) declaration).constructor();
        places.put(exception.name(), exception.span());
      }
      case NEW_MODULE ->
          places.put(
              ((Declaration.NewModule) declaration).name(),
              ((Declaration.NewModule) declaration).span());
      case SAME_MODULE, NEW_SIGNATURE, OPEN, INCLUDE, CLAIM -> {}
    }
  }

  private static boolean isExported(Declaration declaration) {
    return switch (declaration.kind()) {
      case VAL, NEW_EXCEPTION, NEW_MODULE, NEW_SIGNATURE, INCLUDE -> true;
      case OPEN, CLAIM -> false;
      case TYPES -> ((Declaration.Types) declaration).exported();
      case SAME_MODULE -> ((Declaration.SameModule) declaration).exported();
    };
  }

  private Namespace declaration(Declaration declaration, Environment environment, Site site) {
    return switch (declaration.kind()) {
      case VAL -> value((Declaration.Val) declaration, environment, site);
      case TYPES ->
          new TypeDefinitions(environment, site).define(((Declaration.Types) declaration).types());
      case NEW_EXCEPTION ->
          Namespace.with(
              names ->
                  names.addConstructor(
                      new TypeDefinitions(environment, site)
                          .exception(((Declaration.NewException) declaration).constructor())));
      case NEW_MODULE -> {
        Declaration.NewModule module = (Declaration.NewModule) declaration;
        yield module(
            module.name(),
            instantiate(module.signature(), environment, site.inside(module.name())));
      }
      case SAME_MODULE -> {
        Declaration.SameModule same = (Declaration.SameModule) declaration;
        Meaning<MlModule> module = modules.define(same.module(), environment, site.discarding());
        yield Namespace.with(names -> names.modules.put(same.name(), module));
      }
      case NEW_SIGNATURE -> {
        Declaration.NewSignature named = (Declaration.NewSignature) declaration;
        yield named(named.name(), named.signature(), environment, site);
      }
      case OPEN ->
          modules.structures().opened(((Declaration.Open) declaration).module(), environment, site);
      case CLAIM -> new Namespace();
      case INCLUDE -> {
        Declaration.Include include = (Declaration.Include) declaration;
        yield instantiate(include.signature(), environment, site).asStructure(include.span());
      }
    };
  }

  private static Namespace module(String name, MlModule module) {
    return Namespace.with(names -> names.modules.put(name, Meaning.of(module)));
  }

  private static Namespace value(Declaration.Val value, Environment environment, Site site) {
    Annotations annotations = Annotations.ofPhrase(environment, site);
    Unifier unifier = site.unifier();
    unifier.enter();
    Binder binder =
        new Binder(site.path(), value.name(), annotations.read(value.type()), value.span());
    unifier.leave();
    binder.generalise(unifier.generalisable(binder.type(), value.span()));
    if (value.external()) {
      binder.markAsExternal();
    }
    return Namespace.with(names -> names.addValue(binder));
  }

  private MlModule withType(Signature.WithType with, Environment environment, Site site) {
    Name name = with.name();
    TypeDefinition definition = with.definition();
    Set<TypeConstructor> declared = new HashSet<>();
    Namespace all =
        instantiate(with.signature(), environment, site.alsoTelling(declared::add))
            .asStructure(name.span());
    TypeConstructor type = new Environment(List.of(all)).type(name);
    if (type.arity() != definition.parameters().size()) {
      throw Faults.type(
          definition.span(),
          "The signature gives the type " + name + " another number of parameters.");
    }
    if (declared.contains(type)) {
      type.abbreviate(
          Annotations.ofDefinition(environment, site, definition, type)
              .read(definition.manifest().orElseThrow()));
      if (!Agreement.holds(type, site.unifier(), definition.span())) {
        throw Faults.type(
            definition.span(), "The signature defines the type " + name + " differently.");
      }
      if (definition.isPrivate()) {
        type.makePrivate();
      }
    }
    return with.removed()
        ? changed(all, name.modules(), name, names -> names.types.remove(name.last()))
        : all;
  }

  private MlModule withModule(Signature.WithModule with, Environment environment, Site site) {
    Name name = with.name();
    Set<TypeConstructor> declared = new HashSet<>();
    Namespace all =
        instantiate(with.signature(), environment, site.alsoTelling(declared::add))
            .asStructure(name.span());
    MlModule module = existing(with.module(), environment, site);
    Sealing.share(module, new Environment(List.of(all)).module(name), declared, site, name.span());
    return changed(
        all,
        name.modules(),
        name,
        names -> {
          if (with.removed()) {
            names.modules.remove(name.last());
          } else {
            names.modules.put(name.last(), Meaning.of(module));
          }
        });
  }

  /** A copy of a signature's names, with a change to those of the module at a path. */
  private static Namespace changed(
      Namespace names, List<String> path, Name whole, Consumer<Namespace> change) {
    Namespace copy = Namespace.with(all -> all.include(names));
    if (path.isEmpty()) {
      change.accept(copy);
      return copy;
    }
    Namespace inner =
        new Environment(List.of(names))
            .module(Name.of(path.get(0), whole.span()))
            .asStructure(whole.span());
    copy.modules.put(
        path.get(0), Meaning.of(changed(inner, path.subList(1, path.size()), whole, change)));
    return copy;
  }
}
