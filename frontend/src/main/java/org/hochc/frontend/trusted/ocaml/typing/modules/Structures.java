package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Expression;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.syntax.ModuleExpression;
import org.hochc.frontend.trusted.ocaml.syntax.Pattern;
import org.hochc.frontend.trusted.ocaml.syntax.RaiseTags;
import org.hochc.frontend.trusted.ocaml.syntax.Signature;
import org.hochc.frontend.trusted.ocaml.syntax.TypeDefinition;
import org.hochc.frontend.trusted.ocaml.typing.expressions.Context;
import org.hochc.frontend.trusted.ocaml.typing.expressions.Definitions;
import org.hochc.frontend.trusted.ocaml.typing.expressions.ExpressionChecker;
import org.hochc.frontend.trusted.ocaml.typing.expressions.Helpers;
import org.hochc.frontend.trusted.ocaml.typing.expressions.LocalDefinitions;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.Findings;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.MlModule;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.scope.TypeDefinitions;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;

/** Checks the phrases of files and structures. */
final class Structures implements LocalDefinitions {
  /** The primitives that cannot be free choices, since a call need not evaluate both operands. */
  private static final Map<String, String> SHORT_CIRCUITS =
      Map.of("%sequand", "Stdlib.&&", "%sequor", "Stdlib.||");

  private final Helpers library;
  private final Modules modules = new Modules(this);
  private final Map<Source, RaiseTags> raiseTags = new HashMap<>();

  public Structures(Helpers library) {
    this.library = library;
  }

  /** A file's module, as its interface shows it. */
  public Namespace seal(
      Namespace exports, Signature signature, Environment environment, Site site, Span span) {
    return modules.seal(exports, signature, environment, site, span).asStructure(span);
  }

  RaiseTags raiseTags(Source source) {
    return raiseTags.computeIfAbsent(source, RaiseTags::new);
  }

  /** The names that an {@code open} in a signature brings into scope. */
  Namespace opened(ModuleExpression module, Environment environment, Site site) {
    return modules.evaluate(module, environment, site.discarding()).asStructure(module.span());
  }

  public Context context(Environment environment, Site site) {
    return Context.ofPhrase(environment, site, library, this);
  }

  /** Checks some phrases, leaves their names in scope, and gives those that they export. */
  public Namespace structure(List<Item> items, Environment environment, Site site) {
    Namespace exports = new Namespace();
    Specifications specifications = new Specifications(this, site);
    DocumentedExceptions documented = new DocumentedExceptions(environment);
    for (Item item : items) {
      if (item instanceof Item.Claim claim) {
        specifications.meet(claim, environment);
        continue;
      }
      Namespace defined =
          SettingAside.attempt(item, environment, site, () -> phrase(item, environment, site));
      if (item instanceof Item.Open open && !open.exported()) {
        environment.open(defined);
      } else {
        environment
            .top()
            .include(
                item instanceof Item.Types ? TypeDefinitions.seenFromInside(defined) : defined);
        exports.include(defined);
        specifications.pass(defined);
        document(item, defined, documented);
      }
    }
    specifications.finish();
    documented.finish();
    return exports;
  }

  private void document(Item item, Namespace defined, DocumentedExceptions documented) {
    for (Item.Definition definition :
        item instanceof Item.Values values ? values.definitions() : List.<Item.Definition>of()) {
      Span span = definition.pattern().span().to(definition.value().span());
      for (String name : definition.pattern().names()) {
        if (defined.values.get(name) instanceof Meaning.Known<Binder> known) {
          documented.add(known.value(), raiseTags(span.source()).ofDefinition(span));
        }
      }
    }
  }

  @Override
  public List<Group> defineLocally(Item item, Environment environment, Site site) {
    Site local = site.local();
    environment.open(phrase(item, environment, local));
    return local.groups();
  }

  /** The names that one phrase brings into scope. */
  Namespace phrase(Item item, Environment environment, Site site) {
    return switch (item.kind()) {
      case VALUES -> values((Item.Values) item, environment, site);
      case EVALUATE -> {
        Expression value = ((Item.Evaluate) item).expression();
        yield values(
            new Item.Values(
                false,
                List.of(new Item.Definition(new Pattern.Any(value.span()), value)),
                value.span()),
            environment,
            site);
      }
      case TYPES -> new TypeDefinitions(environment, site).define((Item.Types) item);
      case NEW_EXCEPTION -> exception(((Item.NewException) item).constructor(), environment, site);
      case SAME_EXCEPTION -> {
        Item.SameException same = (Item.SameException) item;
        DataConstructor other = environment.exception(same.other());
        yield Namespace.with(names -> names.addException(same.name(), Meaning.of(other)));
      }
      case EXTERNAL -> external((Item.External) item, environment, site);
      case NEW_MODULE -> {
        Item.NewModule named = (Item.NewModule) item;
        Meaning<MlModule> module =
            modules.define(
                named.module(),
                environment,
                named.name().equals("_") ? site.anonymous() : site.inside(named.name()));
        yield Namespace.with(names -> names.modules.put(named.name(), module));
      }
      case NEW_SIGNATURE -> {
        Item.NewSignature named = (Item.NewSignature) item;
        yield modules.signatures().named(named.name(), named.signature(), environment, site);
      }
      case OPEN -> {
        Item.Open open = (Item.Open) item;
        yield modules
            .evaluate(open.module(), environment, open.exported() ? site : site.anonymous())
            .asStructure(open.module().span());
      }
      case USE ->
          throw Faults.unsupported(
              ((Item.Use) item).span(), "`#use` inside a module, or in a text that is not a file,");
      case CLAIM -> new Namespace();
    };
  }

  /** A value defined as {@code _} gets a name without letters, since it may be the entry. */
  private Namespace values(Item.Values definitions, Environment environment, Site site) {
    Item.Definition closing = definitions.definitions().get(definitions.definitions().size() - 1);
    Expression value = closing.value();
    boolean unnamed =
        definitions.definitions().size() == 1
            && !definitions.recursive()
            && closing.pattern() instanceof Pattern.Any;
    Item.Values named =
        unnamed
            ? new Item.Values(
                false,
                List.of(new Item.Definition(new Pattern.Named("", value.span()), value)),
                definitions.span())
            : definitions;
    List<Group> groups =
        new Definitions(new ExpressionChecker(context(environment, site)), site.path())
            .define(named, Optional.empty());
    site.groups().addAll(groups);
    List<Binder> binders =
        groups.stream()
            .flatMap(group -> group.binders().stream())
            .sorted(
                Comparator.comparingInt(
                    binder -> definitions.recursive() ? binder.span().start() : 0))
            .toList();
    binders.forEach(binder -> binder.definedUpTo(definitions.span()));
    if (site.is(Site.Trait.LIBRARY)) {
      binders.forEach(Binder::markAsFromLibrary);
    }
    if (site.isNamed()) {
      site.findings()
          .reach(
              binders.stream()
                  .reduce((first, second) -> second)
                  .map(
                      last ->
                          new Findings.Last(
                              Meaning.of(last),
                              unnamed ? "(" + value.span().text() + ")" : last.qualifiedName())));
    }
    if (unnamed) {
      return new Namespace();
    }
    if (site.isNamed()) {
      site.findings().values.addAll(binders);
    }
    return Namespace.with(names -> binders.forEach(names::addValue));
  }

  private static Namespace exception(
      TypeDefinition.Constructor written, Environment environment, Site site) {
    DataConstructor exception = new TypeDefinitions(environment, site).exception(written);
    if (exception.isLocal()) {
      site.groups()
          .add(Group.statement(new Typed.NewException(exception, written.span()), written.span()));
    }
    return Namespace.with(names -> names.addConstructor(exception));
  }

  private Namespace external(Item.External external, Environment environment, Site site) {
    String operator = SHORT_CIRCUITS.get(external.symbol());
    if (operator != null) {
      return sameAs(library.internal(operator, external.span()), external, site);
    }
    boolean primitive = site.is(Site.Trait.LIBRARY);
    Binder binder =
        Definitions.external(
                context(environment, site),
                site.path(),
                external,
                primitive || external.symbol().startsWith("%") ? external.symbol() : "")
            .binders()
            .get(0);
    if (!primitive) {
      site.findings().externals.put(binder, Optional.empty());
      binder.mean(CompilerPrimitives.meaningOf(binder, external.symbol(), library, site.unifier()));
    }
    return Namespace.with(names -> names.addValue(binder));
  }

  private static Namespace sameAs(Binder primitive, Item.External external, Site site) {
    Binder binder = new Binder(site.path(), external.name(), primitive.type(), external.span());
    binder.markAsAlias();
    binder.inheritSymbol(primitive);
    site.groups().add(Group.of(binder, new Typed.Use(primitive, List.of(), external.span())));
    return Namespace.with(names -> names.addValue(binder));
  }
}
