package org.hochc.frontend.trusted.ocaml.typing.scope;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.syntax.Limit;
import org.hochc.frontend.trusted.ocaml.syntax.TypeDefinition;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.Variance;

/** Checks the definitions of types and exceptions in one module or signature. */
public final class TypeDefinitions {
  private final Environment environment;
  private final Site site;

  public TypeDefinitions(Environment environment, Site site) {
    this.environment = environment;
    this.site = site;
  }

  /** The types of one {@code type ... and ...}, with their constructors and fields. */
  public Namespace define(Item.Types item) {
    List<TypeDefinition> definitions = item.definitions();
    requireDistinct(definitions, TypeDefinition::name, TypeDefinition::span, "type");
    List<TypeConstructor> types = new ArrayList<>();
    Namespace own = new Namespace();
    for (TypeDefinition definition : definitions) {
      TypeConstructor type = site.newType(definition.name(), definition.parameters().size());
      types.add(type);
      own.addType(definition.name(), type);
    }
    Environment.Mark mark = environment.mark();
    if (item.recursive()) {
      environment.open(own);
    }
    List<TypeConstructor> withUnnamed = new ArrayList<>(types);
    for (int i = 0; i < types.size(); i++) {
      fill(types.get(i), definitions.get(i), withUnnamed);
    }
    environment.restore(mark);
    TypeCycles.check(types, withUnnamed, definitions);
    Namespace defined = new Namespace();
    for (int i = 0; i < types.size(); i++) {
      expandedSize(types.get(i).generic(), 0, definitions.get(i).span());
      defined.addType(definitions.get(i).name(), types.get(i));
    }
    Variance.infer(withUnnamed);
    withUnnamed.stream().filter(TypeConstructor::isLifted).forEach(site.newTypes());
    for (int i = 0; i < types.size(); i++) {
      finish(types.get(i), definitions.get(i));
    }
    return defined;
  }

  /**
   * The names of one group of types as the phrases after it see them. Of two constructors or fields
   * with one name, OCaml there means the first, though outside the module it means the last.
   */
  public static Namespace seenFromInside(Namespace group) {
    List<String> names = new ArrayList<>(group.types.keySet());
    Collections.reverse(names);
    Namespace seen = Namespace.with(all -> all.include(group));
    for (String name : names) {
      if (group.types.get(name) instanceof Meaning.Known<TypeConstructor> type) {
        seen.addType(name, type.value());
      }
    }
    return seen;
  }

  private void finish(TypeConstructor type, TypeDefinition definition) {
    boolean isNew = type.abbreviation().isEmpty();
    if (!isNew && !Agreement.holds(type, site.unifier(), definition.span())) {
      throw Faults.type(
          definition.span(), "This definition differs from that of the type that it repeats.");
    }
    if (definition.isPrivate()) {
      type.makePrivate();
    }
    if (isNew || definition.isPrivate()) {
      site.newTypes().accept(type);
    }
  }

  public DataConstructor exception(TypeDefinition.Constructor constructor) {
    List<MlType> arguments =
        arguments(
            constructor,
            Builtins.EXN,
            TypeDefinition.named("exn", constructor.span()),
            new ArrayList<>());
    if (!site.is(Site.Trait.LOCAL)) {
      DataConstructor exception =
          DataConstructor.exception(
              site.path(), constructor.name(), arguments, !constructor.fields().isEmpty());
      return site.is(Site.Trait.LIBRARY) ? exception.markAsStandard() : exception;
    }
    if (!constructor.fields().isEmpty()) {
      throw Faults.unsupported(constructor.span(), "A local exception with an inline record");
    }
    return DataConstructor.localException(constructor.name(), arguments);
  }

  private void fill(
      TypeConstructor type, TypeDefinition definition, List<TypeConstructor> inlineRecords) {
    definition
        .manifest()
        .ifPresent(other -> type.abbreviate(annotations(type, definition).read(other)));
    addFields(type, definition.fields(), definition);
    requireDistinct(
        definition.constructors(),
        TypeDefinition.Constructor::name,
        TypeDefinition.Constructor::span,
        "constructor");
    for (TypeDefinition.Constructor constructor : definition.constructors()) {
      if (!constructor.isConstant()) {
        type.addConstructor(
            constructor.name(),
            arguments(constructor, type, definition, inlineRecords),
            !constructor.fields().isEmpty());
      }
    }
    if (definition.manifest().isEmpty() && !type.hasParts()) {
      type.seal();
      for (int i = 0; i < type.parameters().size(); i++) {
        if (i >= type.arity() || !definition.parameters().get(i).covariant()) {
          type.denyCovariance(i);
        }
      }
    }
  }

  private List<MlType> arguments(
      TypeDefinition.Constructor constructor,
      TypeConstructor type,
      TypeDefinition definition,
      List<TypeConstructor> inlineRecords) {
    if (constructor.fields().isEmpty()) {
      return annotations(type, definition).read(constructor.arguments());
    }
    TypeConstructor record =
        site.newType(definition.name() + "." + constructor.name(), type.arity());
    addFields(record, constructor.fields(), definition);
    inlineRecords.add(record);
    return List.of(record.of(type.parameters().subList(0, type.arity())));
  }

  private void addFields(
      TypeConstructor record, List<TypeDefinition.Field> fields, TypeDefinition definition) {
    requireDistinct(fields, TypeDefinition.Field::name, TypeDefinition.Field::span, "field");
    Annotations annotations = annotations(record, definition);
    for (TypeDefinition.Field field : fields) {
      record.addField(field.name(), field.mutable(), annotations.read(field.type()));
    }
  }

  private Annotations annotations(TypeConstructor type, TypeDefinition definition) {
    return Annotations.ofDefinition(environment, site, definition, type);
  }

  /**
   * Adds to a count the parts of a type and of the abbreviations in it, which may double at each.
   */
  private static int expandedSize(MlType type, int before, Span span) {
    int size = before + 1;
    Limit.TYPE_SIZE.check(size, span);
    if (type instanceof MlType.Applied applied
        && applied.constructor().abbreviation().isPresent()) {
      size = expandedSize(applied.constructor().abbreviation().get(), size, span);
    }
    for (MlType part : type.parts()) {
      size = expandedSize(part, size, span);
    }
    return size;
  }

  private static <T> void requireDistinct(
      List<T> parts, Function<T, String> name, Function<T, Span> span, String kind) {
    Set<String> seen = new HashSet<>();
    for (T part : parts) {
      if (!seen.add(name.apply(part))) {
        throw Faults.type(
            span.apply(part), "The " + kind + " " + name.apply(part) + " is defined twice.");
      }
    }
  }
}
