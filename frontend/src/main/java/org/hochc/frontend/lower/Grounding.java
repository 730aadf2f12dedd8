package org.hochc.frontend.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.ir.Variant;
import org.hochc.frontend.syntax.Limit;
import org.hochc.frontend.typing.types.Builtins;
import org.hochc.frontend.typing.types.DataConstructor;
import org.hochc.frontend.typing.types.MlType;
import org.hochc.frontend.typing.types.TypeConstructor;
import org.hochc.frontend.typing.types.TypeVariable;

/** Turns the types of inference into monomorphic ones, with one variant for each instance. */
final class Grounding {
  private static final Map<TypeConstructor, Type> BASE =
      Map.of(
          Builtins.INT,
          Type.INT,
          Builtins.BOOL,
          Type.BOOL,
          Builtins.UNIT,
          Type.UNIT,
          Builtins.CHAR,
          Type.CHAR,
          Builtins.STRING,
          Type.STRING,
          Builtins.FLOAT,
          Type.FLOAT);

  private record Unfilled(TypeConstructor definition, Variant variant) {}

  private final Variant exceptions = new Variant(Variant.Style.EXCEPTION, "exn", List.of());
  private final Map<DataConstructor, Variant.Constructor> usedExceptions = new HashMap<>();
  private final Map<TypeConstructor, Map<List<Type>, Variant>> variants = new HashMap<>();
  private final Map<TypeConstructor, Boolean> recursiveRecords = new HashMap<>();
  private final Deque<Unfilled> unfilled = new ArrayDeque<>();
  private int size;
  private int work;
  private int instances;

  Grounding() {
    usedExceptions.put(
        Builtins.INVALID_ARGUMENT,
        exceptions.declare(
            Builtins.INVALID_ARGUMENT.qualifiedName(), List.of(Type.STRING), List.of()));
  }

  Variant exceptions() {
    return exceptions;
  }

  Type of(MlType type, Frame frame, Span span) {
    Type ground = bounded(type, frame, span);
    fillVariants(span);
    return ground;
  }

  /** The constructor of an instance. An exception joins the program's when it is first met. */
  Variant.Constructor constructor(DataConstructor constructor, Variant type, Span span) {
    if (type.style() != Variant.Style.EXCEPTION) {
      return type.constructors().get(constructor.index());
    }
    Variant.Constructor known = usedExceptions.get(constructor);
    if (known == null) {
      known = declare(exceptions, constructor, Frame.root(Optional.empty()), span);
      usedExceptions.put(constructor, known);
      fillVariants(span);
    }
    return known;
  }

  /** Whether a value of a type can hold, without calling anything, one whose type passes a test. */
  static boolean holds(Type type, Predicate<Type> test) {
    Set<Variant> seen = new HashSet<>();
    Deque<Type> pending = new ArrayDeque<>(List.of(type));
    while (!pending.isEmpty()) {
      Type next = pending.pop();
      if (test.test(next)) {
        return true;
      }
      if (next instanceof Variant variant) {
        if (seen.add(variant)) {
          variant.constructors().forEach(constructor -> pending.addAll(constructor.fields()));
        }
      } else if (!(next instanceof Type.Arrow)) {
        pending.addAll(parts(next));
      }
    }
    return false;
  }

  private Type bounded(MlType type, Frame frame, Span span) {
    size = 0;
    Type ground = convert(type, frame, span);
    size = 0;
    measure(ground, span);
    return ground;
  }

  private Type convert(MlType type, Frame frame, Span span) {
    step(span);
    MlType head = type.resolved();
    if (head instanceof TypeVariable variable) {
      return frame.type(variable);
    }
    List<Type> parts = new ArrayList<>();
    for (MlType part : head.parts()) {
      parts.add(convert(part, frame, span));
    }
    if (head instanceof MlType.Arrow) {
      return new Type.Arrow(parts.get(0), parts.get(1));
    }
    return head instanceof MlType.Applied applied
        ? named(applied.constructor(), List.copyOf(parts), span)
        : new Type.Tuple(List.copyOf(parts));
  }

  private Type named(TypeConstructor type, List<Type> arguments, Span span) {
    Type base = BASE.get(type);
    if (base != null) {
      return base;
    }
    if (type.equals(Builtins.EXN)) {
      return exceptions;
    }
    if (type.equals(Builtins.REF)) {
      return new Type.Cell(arguments.get(0));
    }
    if (type.equals(Builtins.ARRAY)) {
      return new Type.Array(arguments.get(0));
    }
    if (type.abbreviation().isPresent()) {
      return convert(type.abbreviation().get(), frameFor(type, arguments), span);
    }
    if (!type.constructors().isEmpty() || isRecursiveRecord(type)) {
      return variant(type, arguments, span);
    }
    // No value of a type without a definition can be built, except our stand-in for a channel.
    return type.fields().isEmpty() ? Type.UNIT : record(type, arguments, span);
  }

  private static Frame frameFor(TypeConstructor type, List<Type> arguments) {
    return Frame.root(Optional.empty()).with(type.parameters(), arguments);
  }

  private Type.Tuple record(TypeConstructor type, List<Type> arguments, Span span) {
    Frame frame = frameFor(type, arguments);
    List<Type> components = new ArrayList<>();
    List<Type.Field> fields = new ArrayList<>();
    for (TypeConstructor.Field field : type.fields()) {
      Type content = convert(field.type(), frame, span);
      components.add(field.mutable() ? new Type.Cell(content) : content);
      fields.add(new Type.Field(type.path() + field.name(), field.mutable()));
    }
    return new Type.Tuple(
        List.copyOf(components),
        Optional.of(new Type.RecordNames(type.qualifiedName(), arguments, List.copyOf(fields))));
  }

  private Variant variant(TypeConstructor type, List<Type> arguments, Span span) {
    variants.putIfAbsent(type, new HashMap<>());
    Map<List<Type>, Variant> known = Objects.requireNonNull(variants.get(type));
    Variant variant = known.get(arguments);
    if (variant == null) {
      Limit.COPIES.check(++instances, span);
      Variant.Style style =
          type.equals(Builtins.LIST)
              ? Variant.Style.LIST
              : type.equals(Builtins.OPTION)
                  ? Variant.Style.OPTION
                  : type.fields().isEmpty() ? Variant.Style.PLAIN : Variant.Style.RECORD;
      variant = new Variant(style, type.qualifiedName(), arguments);
      known.put(arguments, variant);
      unfilled.add(new Unfilled(type, variant));
    }
    return variant;
  }

  private void fillVariants(Span span) {
    while (!unfilled.isEmpty()) {
      Unfilled next = unfilled.pop();
      Variant variant = next.variant();
      if (variant.style() == Variant.Style.RECORD) {
        size = 0;
        Type.Tuple record = record(next.definition(), variant.arguments(), span);
        measure(record, span);
        variant.declare(
            variant.name(), record.components(), record.record().orElseThrow().fields());
      }
      for (DataConstructor constructor : next.definition().constructors()) {
        declare(variant, constructor, frameFor(next.definition(), variant.arguments()), span);
      }
    }
  }

  private Variant.Constructor declare(
      Variant variant, DataConstructor constructor, Frame frame, Span span) {
    List<Type> fields = new ArrayList<>();
    for (MlType argument : constructor.arguments()) {
      fields.add(bounded(argument, frame, span));
    }
    if (!constructor.hasInlineRecord()) {
      return variant.declare(constructor.qualifiedName(), fields, List.of());
    }
    Type.Tuple record = (Type.Tuple) fields.get(0);
    List<Type.Field> labels =
        ((MlType.Applied) constructor.arguments().get(0))
            .constructor().fields().stream()
                .map(field -> new Type.Field(field.name(), field.mutable()))
                .toList();
    return variant.declare(constructor.qualifiedName(), record.components(), labels);
  }

  /** Whether a record leads back to itself other than through the constructors of a variant. */
  private boolean isRecursiveRecord(TypeConstructor type) {
    Boolean known = recursiveRecords.get(type);
    if (known == null) {
      Set<TypeConstructor> reached = new HashSet<>();
      reachInside(type, reached);
      known = reached.contains(type);
      recursiveRecords.put(type, known);
    }
    return known;
  }

  private static void reachInside(TypeConstructor type, Set<TypeConstructor> reached) {
    for (TypeConstructor.Field field : type.fields()) {
      reach(field.type(), reached);
    }
    if (type.abbreviation().isPresent()) {
      reach(type.abbreviation().get(), reached);
    }
  }

  private static void reach(MlType type, Set<TypeConstructor> reached) {
    if (type instanceof MlType.Applied applied && reached.add(applied.constructor())) {
      reachInside(applied.constructor(), reached);
    }
    for (MlType part : type.parts()) {
      reach(part, reached);
    }
  }

  private void measure(Type type, Span span) {
    step(span);
    for (Type part : parts(type)) {
      measure(part, span);
    }
  }

  private static List<Type> parts(Type type) {
    if (type instanceof Type.Arrow arrow) {
      return List.of(arrow.parameter(), arrow.result());
    }
    if (type instanceof Type.Tuple tuple) {
      return tuple.components();
    }
    if (type instanceof Type.Cell cell) {
      return List.of(cell.content());
    }
    if (type instanceof Type.Array array) {
      return List.of(array.element());
    }
    return type instanceof Variant variant ? variant.arguments() : List.of();
  }

  private void step(Span span) {
    Limit.TYPE_SIZE.check(++size, span);
    Limit.TYPE_WORK.check(++work, span);
  }
}
