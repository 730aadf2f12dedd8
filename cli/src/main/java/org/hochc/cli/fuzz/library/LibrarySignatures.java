package org.hochc.cli.fuzz.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.typing.modules.Library;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.scope.Site;
import org.hochc.frontend.trusted.ocaml.typing.scope.Units;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/** Lists the values of the library with their types, and derives a call of each from its type. */
final class LibrarySignatures {
  /** A value of the library, under the name by which a program calls it. */
  record Signature(String name, MlType type) {}

  /** The modules that the programs make with a functor, and the module that has that functor. */
  static final Map<String, String> APPLIED =
      Map.of("Maps", "Map", "Sets", "Set", "Tables", "Hashtbl");

  /** Calls of these act on the machine or on the OCaml process, which later calls share. */
  private static final Set<String> NEVER_CALLED =
      Set.of(
          "Sys",
          "Unix",
          "Gc",
          "Arg",
          "Stdlib.at_exit",
          "Stdlib.do_at_exit",
          "Printexc.register_printer",
          "Printexc.set_uncaught_exception_handler");

  private static final Span NOWHERE = new Span(new Source("signatures", ""), 0, 0);
  private static final int DEEPEST_TYPE = 6;

  static final List<Signature> ALL = all();

  private LibrarySignatures() {}

  private static List<Signature> all() {
    Environment scope = new Library().environment(Units.NONE);
    List<Signature> all = new ArrayList<>();
    collect("Stdlib", scope.module(Name.of("Stdlib", NOWHERE)).asStructure(NOWHERE), all);
    for (String module : Library.MODULES) {
      Namespace names = scope.module(Name.of(module, NOWHERE)).asStructure(NOWHERE);
      collect(module, names, all);
      names.modules.forEach(
          (inner, meaning) -> {
            try {
              if (meaning.resolve(Name.of(inner, NOWHERE)) instanceof Namespace structure) {
                collect(module + "." + inner, structure, all);
              }
            } catch (BadInput unsupported) {
              // The model lacks this module, so there is nothing to compare.
            }
          });
    }
    for (String made : APPLIED.keySet().stream().sorted().toList()) {
      Name result = new Name(List.of(Objects.requireNonNull(APPLIED.get(made))), "S", NOWHERE);
      Site site = Site.top(made + ".", new Unifier());
      collect(made, scope.signature(result).instantiate(site).asStructure(NOWHERE), all);
    }
    return List.copyOf(all);
  }

  private static void collect(String module, Namespace names, List<Signature> all) {
    for (String value : List.copyOf(names.values.keySet())) {
      String name = module + "." + Name.written(value);
      try {
        if (!NEVER_CALLED.contains(module) && !NEVER_CALLED.contains(name)) {
          Name use = Name.of(value, NOWHERE);
          all.add(
              new Signature(
                  name, Objects.requireNonNull(names.values.get(value)).resolve(use).type()));
        }
      } catch (BadInput unsupported) {
        // The model lacks this value, so there is nothing to compare.
      }
    }
  }

  static boolean isPolymorphic(MlType type) {
    return type.resolved().kind() == MlType.Kind.VARIABLE
        || type.parts().stream().anyMatch(LibrarySignatures::isPolymorphic);
  }

  /** Whether a function takes two values of any type, as the comparisons do. */
  static boolean takesAnyTwo(MlType type) {
    return type.resolved() instanceof MlType.Arrow first
        && first.parameter().resolved().kind() == MlType.Kind.VARIABLE
        && first.result().resolved() instanceof MlType.Arrow second
        && second.parameter().resolved().equals(first.parameter().resolved());
  }

  /**
   * A call in which each type variable stands for the elements; none if a type has no edge values.
   */
  static Optional<LibraryCall> call(Signature signature, EdgeValues elements, String modules) {
    List<LibraryCall.Argument> arguments = new ArrayList<>();
    MlType rest = head(signature.type());
    while (rest instanceof MlType.Arrow arrow) {
      List<MlType> parts = new ArrayList<>();
      MlType result = head(arrow.parameter());
      while (result instanceof MlType.Arrow callback) {
        parts.add(callback.parameter());
        result = head(callback.result());
      }
      parts.add(0, result);
      Optional<List<EdgeValues>> values = all(parts, elements, 0);
      if (values.isEmpty()) {
        return Optional.empty();
      }
      arguments.add(
          new LibraryCall.Argument(
              arrow.label().prefix(), values.get().subList(1, parts.size()), values.get().get(0)));
      rest = head(arrow.result());
    }
    return values(rest, elements, 0)
        .map(result -> new LibraryCall(signature.name(), arguments, result, modules));
  }

  /** A type without the abbreviations at its head, up to one that has edge values of its own. */
  private static MlType head(MlType type) {
    return type.resolved() instanceof MlType.Applied named
            && named.constructor().isTransparent()
            && !Edges.types().contains(named.constructor().qualifiedName())
        ? head(
            named
                .constructor()
                .instance(named.constructor().abbreviation().orElseThrow(), named.arguments()))
        : type.resolved();
  }

  private static Optional<List<EdgeValues>> all(
      List<MlType> types, EdgeValues elements, int depth) {
    return Optional.of(types.stream().flatMap(t -> values(t, elements, depth).stream()).toList())
        .filter(found -> found.size() == types.size());
  }

  private static Optional<EdgeValues> values(MlType written, EdgeValues elements, int depth) {
    MlType type = head(written);
    if (depth > DEEPEST_TYPE) {
      return Optional.empty();
    }
    return switch (type.kind()) {
      case VARIABLE -> Optional.of(elements);
      case TUPLE -> all(type.parts(), elements, depth + 1).map(EdgeValues::tuple);
      case APPLIED -> named((MlType.Applied) type, elements, depth + 1);
      case ARROW, TAGS -> Optional.empty();
    };
  }

  private static Optional<EdgeValues> named(MlType.Applied type, EdgeValues elements, int depth) {
    TypeConstructor named = type.constructor();
    String name = named.qualifiedName();
    if (Edges.types().contains(name)) {
      return all(type.arguments(), elements, depth).flatMap(inner -> Edges.of(name, inner));
    }
    if (Set.of("Maps.key", "Sets.elt", "Tables.key").contains(name)) {
      return Optional.of(Edges.of("int"));
    }
    if (named.isHidden() || !named.hasParts()) {
      return Optional.empty();
    }
    List<TypeConstructor.Field> fields = named.fields();
    if (!fields.isEmpty()) {
      String text =
          IntStream.range(0, fields.size())
              .mapToObj(i -> named.path() + fields.get(i).name() + " = x" + i)
              .collect(Collectors.joining("; ", "{ ", " }"));
      return all(fields.stream().map(field -> field.typeIn(type)).toList(), elements, depth)
          .map(parts -> EdgeValues.anyOf(List.of(new EdgeValues.Form(text, parts))));
    }
    List<EdgeValues.Form> forms = new ArrayList<>();
    for (DataConstructor constructor : named.constructors()) {
      int count = constructor.arguments().size();
      String text = constructor.qualifiedName() + (count == 0 ? "" : EdgeValues.variables(count));
      all(constructor.argumentsIn(type), elements, depth)
          .ifPresent(parts -> forms.add(new EdgeValues.Form(text, parts)));
    }
    return Optional.of(forms)
        .filter(found -> found.size() == named.constructors().size())
        .map(EdgeValues::anyOf);
  }
}
