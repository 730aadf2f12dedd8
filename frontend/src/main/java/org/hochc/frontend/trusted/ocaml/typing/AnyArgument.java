package org.hochc.frontend.trusted.ocaml.typing;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.MlModule;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeNames;

/**
 * Writes a structure that stands for every argument of a functor. Its abstract types are {@code
 * int}, as type variables are in an entry, and its values are externals, which may give anything.
 * {@link Laws} and {@link AnyValue} write the values for which that is too much or too little.
 */
final class AnyArgument {
  private final StringBuilder text = new StringBuilder();
  private final Map<TypeConstructor, String> own = new HashMap<>();
  private final Span span;
  private final boolean withValues;

  private final Laws laws;
  private final AnyValue built;

  private AnyArgument(String name, Laws laws, Span span, boolean withValues) {
    this.withValues = withValues;
    this.span = span;
    this.laws = laws;
    this.built = new AnyValue(name, this::pathOf);
  }

  /**
   * The phrases that define a module of some name, given one of which only the signature is known.
   * Its variants and records are defined first, in a module of their own, so that the functions of
   * a counterexample can name their constructors.
   */
  static String of(String name, MlModule argument, Laws laws, Span span) {
    AnyArgument whole = new AnyArgument(name, laws, span, true);
    whole.structure(argument);
    if (whole.own.keySet().stream().noneMatch(TypeConstructor::hasParts)) {
      return whole.phrases(name);
    }
    AnyArgument types = new AnyArgument(name, laws, span, false);
    types.structure(argument);
    AnyArgument values = new AnyArgument(name, laws, span, true);
    types.own.forEach((type, written) -> values.own.put(type, name + "_types." + written));
    values.valuesAfter(name + "_types", (Namespace) argument);
    return types.phrases(name + "_types") + values.phrases(name);
  }

  /**
   * The result takes the functor's place, so that its values have the names that a user expects, in
   * reports and in the code of a counterexample alike.
   */
  static String application(List<String> around, String functor, String argument) {
    return around.isEmpty()
        ? "module %s = %<s (%s)\n".formatted(functor, argument)
        : "module %s = struct\ninclude %<s\n%send\n"
            .formatted(
                around.get(0), application(around.subList(1, around.size()), functor, argument));
  }

  private String phrases(String name) {
    return built.declarations() + "module " + name + " = " + text + "\n";
  }

  private String pathOf(TypeConstructor type) {
    String written = own.getOrDefault(type, type.qualifiedName());
    return written.substring(0, written.lastIndexOf('.') + 1);
  }

  private void valuesAfter(String types, Namespace names) {
    text.append("struct\ninclude ").append(types).append('\n');
    resolved(names.modules)
        .forEach(
            (name, inner) -> {
              text.append("module ").append(name).append(" = ");
              valuesAfter(types + "." + name, (Namespace) inner);
              text.append('\n');
            });
    resolved(names.values).forEach(this::value);
    text.append("end");
  }

  private void structure(MlModule module) {
    if (!(module instanceof Namespace names)) {
      throw new Gap(span, "Checking a functor that takes a functor");
    }
    Map<String, TypeConstructor> types = resolved(names.types);
    types.forEach((name, type) -> own.put(type, name));
    text.append("struct\n");
    resolved(names.modules)
        .forEach(
            (name, inner) -> {
              Set<TypeConstructor> outer = Set.copyOf(own.keySet());
              text.append("module ").append(name).append(" = ");
              structure(inner);
              text.append('\n');
              own.replaceAll(
                  (type, written) -> outer.contains(type) ? written : name + "." + written);
            });
    if (!types.isEmpty()) {
      text.append(
          types.entrySet().stream()
              .map(type -> definition(type.getKey(), type.getValue()))
              .collect(Collectors.joining("\nand ", "type ", "\n")));
    }
    resolved(names.exceptions)
        .values()
        .forEach(
            exception ->
                text.append("exception ").append(constructor(exception, names())).append('\n'));
    if (withValues) {
      resolved(names.values).forEach(this::value);
    }
    text.append("end");
  }

  private <T> Map<String, T> resolved(Map<String, Meaning<T>> table) {
    Map<String, T> all = new LinkedHashMap<>();
    table.forEach((name, meaning) -> all.put(name, meaning.resolve(Name.of(name, span))));
    return all;
  }

  /**
   * An abbreviation without parameters is written out, so that the order of the definitions matters
   * less.
   */
  private TypeNames names() {
    return new TypeNames(
        type ->
            !own.containsKey(type)
                ? type.qualifiedName()
                : type.arity() > 0 || type.hasParts() || type.hasLiftedTags()
                    ? own.get(type)
                    : type.abbreviation()
                        .map(names()::operand)
                        .orElseGet(() -> laws.representationOf(type)));
  }

  private String definition(String name, TypeConstructor type) {
    TypeNames names = names();
    String head =
        (type.arity() == 0
                ? ""
                : type.parameters().stream()
                    .map(names::of)
                    .collect(Collectors.joining(", ", "(", ") ")))
            + name
            + " = ";
    if (!type.hasParts()) {
      return head + type.abbreviation().map(names::of).orElseGet(() -> laws.representationOf(type));
    }
    return head
        + type.abbreviation().map(other -> names.of(other) + " = ").orElse("")
        + type.tags()
            .map(names::of)
            .orElseGet(
                () ->
                    type.fields().isEmpty()
                        ? type.constructors().stream()
                            .map(constructor -> constructor(constructor, names))
                            .collect(Collectors.joining(" | "))
                        : fields(type, names));
  }

  private static String fields(TypeConstructor record, TypeNames names) {
    return record.fields().stream()
        .map(
            field ->
                (field.mutable() ? "mutable " : "") + field.name() + " : " + names.of(field.type()))
        .collect(Collectors.joining("; ", "{ ", " }"));
  }

  private String constructor(DataConstructor constructor, TypeNames names) {
    if (constructor.hasInlineRecord()) {
      throw new Gap(span, "Checking a functor whose parameter has an inline record");
    }
    return constructor.name()
        + (constructor.arguments().isEmpty()
            ? ""
            : constructor.arguments().stream()
                .map(names::operand)
                .collect(Collectors.joining(" * ", " of ", "")));
  }

  /** Only a function can be an external, so another value is the result of one. */
  private void value(String name, Binder value) {
    boolean function = value.type().resolved() instanceof MlType.Arrow;
    String written = Name.written(name);
    Optional<String> code = laws.definitionOf(value).or(() -> built.of(value.type()));
    if (code.isPresent()) {
      text.append("let %s : %s = %s\n".formatted(written, names().of(value.type()), code.get()));
      return;
    }
    text.append("external ")
        .append(written)
        .append(" : ")
        .append(function ? "" : "unit -> ")
        .append(function ? names().of(value.type()) : names().operand(value.type()))
        .append(" = \"unknown\"\n");
    if (!function) {
      text.append("let ").append(written).append(" = ").append(written).append(" ()\n");
    }
  }
}
