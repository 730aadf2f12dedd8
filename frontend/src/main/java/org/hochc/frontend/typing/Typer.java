package org.hochc.frontend.typing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hochc.core.source.BadInput;
import org.hochc.core.source.Source;
import org.hochc.core.source.Span;
import org.hochc.frontend.syntax.Expression;
import org.hochc.frontend.syntax.Faults;
import org.hochc.frontend.syntax.Item;
import org.hochc.frontend.syntax.Name;
import org.hochc.frontend.syntax.Pattern;
import org.hochc.frontend.typing.expressions.Checker;
import org.hochc.frontend.typing.expressions.Claims;
import org.hochc.frontend.typing.expressions.Context;
import org.hochc.frontend.typing.expressions.Definitions;
import org.hochc.frontend.typing.modules.Library;
import org.hochc.frontend.typing.modules.Signatures;
import org.hochc.frontend.typing.scope.Environment;
import org.hochc.frontend.typing.scope.Namespace;
import org.hochc.frontend.typing.scope.TypeDefinitions;
import org.hochc.frontend.typing.tree.Binder;
import org.hochc.frontend.typing.tree.Group;
import org.hochc.frontend.typing.tree.Typed;
import org.hochc.frontend.typing.tree.TypedProgram;
import org.hochc.frontend.typing.tree.TypedRefinement;
import org.hochc.frontend.typing.types.MlType;
import org.hochc.frontend.typing.types.Unifier;

/** Infers the types of a whole program, phrase by phrase, and finds its entry. */
public final class Typer {
  private final Library library = new Library();
  private final Environment environment = library.environment();
  private final Unifier unifier = new Unifier();
  private final List<Group> groups = new ArrayList<>();
  private final List<Binder> values = new ArrayList<>();
  private final Map<Binder, Optional<TypedRefinement>> externals = new LinkedHashMap<>();
  private final List<TypedProgram.Specification> specifications = new ArrayList<>();

  /** The last definition or closing expression, and how code after the program writes it. */
  private Optional<Last> last = Optional.empty();

  private record Last(Binder binder, String text) {}

  private final Span start;

  private Typer(Source source) {
    start = new Span(source, 0, 0);
  }

  /**
   * Checks a program.
   *
   * @param entry the name of the entry, if the user gave one
   * @throws BadInput if it is ill-typed, uses what is not supported, or is past a limit
   */
  public static TypedProgram check(Source source, List<Item> items, Optional<String> entry) {
    Typer typer = new Typer(source);
    typer.structure(items, "");
    Optional<TypedProgram.Callee> callee =
        entry.isPresent()
            ? Optional.of(typer.namedEntry(entry.get(), source))
            : typer.defaultEntry();
    return new TypedProgram(
        typer.groups, typer.values, typer.externals, callee, typer.specifications);
  }

  private Context context() {
    return Context.ofPhrase(environment, unifier, library);
  }

  /** Checks the phrases of a module, leaves their names in scope, and gives those it exports. */
  private Namespace structure(List<Item> items, String path) {
    Namespace exports = new Namespace();
    for (Item item : items) {
      Namespace defined = phrase(item, path);
      environment.top().include(defined);
      exports.include(defined);
    }
    for (Item item : items) {
      if (item instanceof Item.Claim claim) {
        claim(claim);
      }
    }
    return exports;
  }

  private Namespace phrase(Item item, String path) {
    Namespace defined = new Namespace();
    if (item instanceof Item.Values definitions) {
      define(definitions, path, defined);
    } else if (item instanceof Item.Evaluate evaluate) {
      Expression value = evaluate.expression();
      define(
          new Item.Values(
              false, List.of(new Item.Definition(new Pattern.Any(value.span()), value))),
          path,
          defined);
    } else if (item instanceof Item.Types types) {
      return new TypeDefinitions(environment, path).define(types);
    } else if (item instanceof Item.NewException exception) {
      defined.addConstructor(
          new TypeDefinitions(environment, path).exception(exception.constructor()));
    } else if (item instanceof Item.External external) {
      Binder binder = Definitions.external(context(), path, external, "").binders().get(0);
      externals.put(binder, Optional.empty());
      defined.values.put(external.name(), use -> binder);
    } else if (item instanceof Item.NewModule module) {
      Namespace contents = module(module.module(), path + module.name() + ".");
      defined.modules.put(module.name(), name -> contents);
    } else if (item instanceof Item.NewSignature signature) {
      defined.signatures.put(signature.name(), signature(signature.signature()));
    } else if (item instanceof Item.Open open) {
      Namespace opened = environment.module(open.module());
      if (open.exported()) {
        return opened;
      }
      environment.open(opened);
    } else if (!(item instanceof Item.Claim)) {
      throw new AssertionError(item);
    }
    return defined;
  }

  /** A value defined as {@code _} gets a name without letters, since it may be the entry. */
  private void define(Item.Values definitions, String path, Namespace defined) {
    Item.Definition closing = definitions.definitions().get(definitions.definitions().size() - 1);
    Expression value = closing.value();
    boolean unnamed =
        definitions.definitions().size() == 1
            && !definitions.recursive()
            && closing.pattern() instanceof Pattern.Any;
    Item.Values named =
        unnamed
            ? new Item.Values(
                false, List.of(new Item.Definition(new Pattern.Named("", value.span()), value)))
            : definitions;
    last = Optional.empty();
    for (Group group :
        new Definitions(new Checker(context()), path).define(named, Optional.empty())) {
      groups.add(group);
      for (Binder binder : group.binders()) {
        last =
            Optional.of(
                new Last(
                    binder, unnamed ? "(" + value.span().text() + ")" : binder.qualifiedName()));
        if (!unnamed) {
          values.add(binder);
          defined.values.put(binder.name(), use -> binder);
        }
      }
    }
  }

  private Namespace module(Item.ModuleExpression module, String path) {
    if (module instanceof Item.Reference reference) {
      return environment.module(reference.name());
    }
    if (module instanceof Item.Structure structure) {
      Environment.Mark mark = environment.mark();
      environment.open(new Namespace());
      Namespace exports = structure(structure.items(), path);
      environment.restore(mark);
      return exports;
    }
    if (module instanceof Item.Sealed sealed) {
      Namespace shown =
          new Signatures(environment, unifier, library, module(sealed.module(), path), path)
              .seal(signature(sealed.signature()), groups);
      last =
          shown.values.values().stream()
              .reduce((first, second) -> second)
              .map(value -> value.resolve(Name.of("", start)))
              .map(binder -> new Last(binder, binder.qualifiedName()));
      return shown;
    }
    throw new AssertionError(module);
  }

  private Item.Declarations signature(Item.Signature signature) {
    return signature instanceof Item.Reference reference
        ? environment.signature(reference.name())
        : (Item.Declarations) signature;
  }

  private void claim(Item.Claim claim) {
    Binder subject = environment.value(claim.subject());
    List<MlType> instance = unifier.fresh(subject.quantified().size());
    MlType type = unifier.instantiate(subject.type(), subject.quantified(), instance, claim.span());
    TypedRefinement refinement = Claims.check(context(), claim, type);
    if (!claim.contract()) {
      specifications.add(
          new TypedProgram.Specification(
              Callees.of(
                  new Typed.Use(
                      subject,
                      instance,
                      subject.global().isPresent() ? claim.span() : subject.span()),
                  type,
                  subject.qualifiedName()),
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
    }
  }

  private Optional<TypedProgram.Callee> defaultEntry() {
    Namespace.Value main = environment.lookUp("main");
    Optional<Last> entry =
        main == null ? last : Optional.of(new Last(main.resolve(Name.of("main", start)), "main"));
    if (entry.isEmpty() || entry.get().binder().type().labels().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(callee(entry.get().binder(), entry.get().text()));
  }

  private TypedProgram.Callee namedEntry(String written, Source source) {
    List<String> parts = new ArrayList<>(List.of(written.split("(?<=[A-Za-z0-9_'])\\.", -1)));
    String bare = parts.remove(parts.size() - 1).replaceAll("[() ]", "");
    Name name = new Name(parts, bare.isEmpty() ? "_" : bare, new Span(source, 0, 0));
    Binder binder;
    try {
      binder = environment.value(name);
    } catch (BadInput e) {
      throw Faults.type(name.span(), "The entry is not defined. " + e.getMessage());
    }
    if (binder.global().isPresent()) {
      throw Faults.type(name.span(), "The entry " + name + " is not defined in this program.");
    }
    if (binder.type().labels().isEmpty()) {
      throw Faults.type(binder.span(), "The entry " + name + " is not a function.");
    }
    return callee(binder, name.toString());
  }

  private TypedProgram.Callee callee(Binder binder, String text) {
    unifier.measure(binder.type(), binder.span());
    return Callees.of(
        new Typed.Use(binder, unifier.fresh(binder.quantified().size()), binder.span()),
        binder.type(),
        text);
  }
}
