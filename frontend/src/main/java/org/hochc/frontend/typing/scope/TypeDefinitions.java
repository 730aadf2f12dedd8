package org.hochc.frontend.typing.scope;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.hochc.core.source.Span;
import org.hochc.frontend.syntax.Faults;
import org.hochc.frontend.syntax.Item;
import org.hochc.frontend.syntax.Limit;
import org.hochc.frontend.syntax.TypeDefinition;
import org.hochc.frontend.typing.types.Builtins;
import org.hochc.frontend.typing.types.DataConstructor;
import org.hochc.frontend.typing.types.MlType;
import org.hochc.frontend.typing.types.TypeConstructor;
import org.hochc.frontend.typing.types.Variance;

/** Checks the definitions of types and exceptions in one module. */
public final class TypeDefinitions {
  private final Environment environment;
  private final String path;

  public TypeDefinitions(Environment environment, String path) {
    this.environment = environment;
    this.path = path;
  }

  /** The types of one {@code type ... and ...}, with their constructors and fields. */
  public Namespace define(Item.Types item) {
    requireDistinct(item.definitions(), TypeDefinition::name, TypeDefinition::span, "type");
    List<TypeConstructor> types = new ArrayList<>();
    for (TypeDefinition definition : item.definitions()) {
      TypeConstructor type =
          new TypeConstructor(path, definition.name(), definition.parameters().size());
      types.add(type);
      if (item.recursive()) {
        environment.top().types.put(definition.name(), type);
      }
    }
    List<TypeConstructor> withInlineRecords = new ArrayList<>(types);
    for (int i = 0; i < types.size(); i++) {
      fill(types.get(i), item.definitions().get(i), withInlineRecords);
    }
    Namespace defined = new Namespace();
    // Of two constructors or fields with one name in a group, OCaml means the first.
    for (int i = types.size() - 1; i >= 0; i--) {
      TypeDefinition definition = item.definitions().get(i);
      TypeConstructor type = types.get(i);
      if (type.abbreviation().isPresent()
          && mentions(type.abbreviation().get(), type, new HashSet<>(types))) {
        throw Faults.type(
            definition.span(), "The type abbreviation " + definition.name() + " is cyclic.");
      }
      defined.addType(definition.name(), type);
    }
    for (int i = 0; i < types.size(); i++) {
      expandedSize(types.get(i).generic(), 0, item.definitions().get(i).span());
    }
    Variance.infer(withInlineRecords);
    return defined;
  }

  public DataConstructor exception(TypeDefinition.Constructor constructor) {
    TypeDefinition owner =
        new TypeDefinition("exn", List.of(), new TypeDefinition.Abstract(), constructor.span());
    return DataConstructor.exception(
        path,
        constructor.name(),
        arguments(constructor, Builtins.EXN, owner, new ArrayList<>()),
        !constructor.fields().isEmpty());
  }

  private void fill(
      TypeConstructor type, TypeDefinition definition, List<TypeConstructor> inlineRecords) {
    TypeDefinition.Body body = definition.body();
    if (body instanceof TypeDefinition.Abbreviation other) {
      type.abbreviate(annotations(type, definition).read(other.type()));
    } else if (body instanceof TypeDefinition.Fields record) {
      addFields(type, record.fields(), definition);
    } else if (body instanceof TypeDefinition.Constructors variant) {
      requireDistinct(
          variant.constructors(),
          TypeDefinition.Constructor::name,
          TypeDefinition.Constructor::span,
          "constructor");
      for (TypeDefinition.Constructor constructor : variant.constructors()) {
        type.addConstructor(
            constructor.name(),
            arguments(constructor, type, definition, inlineRecords),
            !constructor.fields().isEmpty());
      }
    } else {
      type.hide();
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
        new TypeConstructor(
            path, definition.name() + "." + constructor.name(), type.parameters().size());
    addFields(record, constructor.fields(), definition);
    inlineRecords.add(record);
    return List.of(new MlType.Applied(record, type.generic().arguments()));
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
    return Annotations.ofDefinition(environment, definition.parameters(), type.parameters());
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

  /** Whether a type leads to {@code target} through the abbreviations not yet visited. */
  private static boolean mentions(
      MlType type, TypeConstructor target, Set<TypeConstructor> unvisited) {
    if (type instanceof MlType.Applied applied) {
      TypeConstructor head = applied.constructor();
      if (head.equals(target)
          || (unvisited.remove(head)
              && head.abbreviation()
                  .filter(body -> mentions(body, target, unvisited))
                  .isPresent())) {
        return true;
      }
    }
    return type.parts().stream().anyMatch(part -> mentions(part, target, unvisited));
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
