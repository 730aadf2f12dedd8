package org.hochc.frontend.trusted.ocaml.lower.types;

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
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ocaml.syntax.Limit;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;

/**
 * Monomorphises types. Each instance of a variant type, such as {@code int list}, becomes a variant
 * of its own, and abbreviations and signatures disappear.
 */
public final class Grounding {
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

  private static final String UNDEFINED = "Obj.magic";

  private final Variant exceptions = new Variant(Variant.Style.EXCEPTION, "exn", List.of());

  /** The instances of each exception, by their fields. Only a local one can have several. */
  private final Map<DataConstructor, Map<List<Type>, Variant.Constructor>> usedExceptions =
      new HashMap<>();

  private final Map<TypeConstructor, Map<List<Type>, Variant>> variants = new HashMap<>();
  private final Map<Variant.Constructor, Type.Tuple> inlineRecords = new HashMap<>();
  private final Map<TypeConstructor, Boolean> recursiveRecords = new HashMap<>();
  private final Deque<Runnable> unfilled = new ArrayDeque<>();
  private final TagTypes tagTypes = new TagTypes(unfilled::add);
  private int size;
  private int work;
  private int instances;

  /** The types for which it makes a variant without constructors, and those variants. */
  private final Predicate<TypeConstructor> veiled;

  private final Map<Type, TypeConstructor> veils = new HashMap<>();

  private final boolean forCallers;

  public Grounding() {
    this(type -> false, false);
  }

  /** For the types that callers see. */
  public Grounding(Predicate<TypeConstructor> veiled) {
    this(veiled, true);
  }

  private Grounding(Predicate<TypeConstructor> veiled, boolean forCallers) {
    this.veiled = veiled;
    this.forCallers = forCallers;
    constructor(Builtins.INVALID_ARGUMENT, List.of(Type.STRING));
  }

  public Optional<TypeConstructor> behindVeil(Type type) {
    return Optional.ofNullable(type instanceof Variant ? veils.get(type) : null);
  }

  /** The constructor that makes the values of a type without a definition from integers. */
  public static Optional<Variant.Constructor> undefined(Type type) {
    return type instanceof Variant variant ? variant.constructor(UNDEFINED) : Optional.empty();
  }

  /** Whether it was made for an open type of polymorphic variants. */
  public boolean hasUnnamedTags(Type type) {
    return tagTypes.isOpen(type);
  }

  public Variant exceptions() {
    return exceptions;
  }

  public Type of(MlType type, TypeScope scope, Span span) {
    Type ground = bounded(type, scope, span);
    fillVariants();
    return ground;
  }

  /**
   * The constructor of an instance. An exception joins the program's when it is first met; a local
   * one has a last field for its stamp.
   */
  public Variant.Constructor constructor(
      DataConstructor constructor, Variant type, TypeScope scope, Span span) {
    if (type.style() != Variant.Style.EXCEPTION) {
      return type.constructors().get(constructor.index());
    }
    Variant.Constructor known =
        constructor(constructor.original(), fields(constructor.original(), scope, span));
    fillVariants();
    return known;
  }

  private Variant.Constructor constructor(DataConstructor exception, List<Type> fields) {
    return usedExceptions
        .computeIfAbsent(exception, key -> new HashMap<>())
        .computeIfAbsent(
            fields,
            key ->
                exception.isLocal()
                    ? exceptions.declareStamped(exception.qualifiedName(), fields)
                    : declare(exceptions, exception, fields));
  }

  private Type bounded(MlType type, TypeScope scope, Span span) {
    size = 0;
    Type ground = convert(type, scope, span);
    size = 0;
    measure(ground, span);
    return ground;
  }

  /** A variable that nothing constrains stands for {@code int}. */
  private Type convert(MlType type, TypeScope scope, Span span) {
    step(span);
    MlType head = type.resolved();
    return switch (head.kind()) {
      case VARIABLE -> {
        TypeVariable variable = (TypeVariable) head;
        yield scope
            .type(variable)
            .orElseGet(
                () ->
                    variable.row().isEmpty()
                        ? Type.INT
                        : tagTypes.within(variable, scope, part -> convert(part, scope, span)));
      }
      case ARROW -> {
        List<Type> parts = convert(head.parts(), scope, span);
        yield new Type.Arrow(parts.get(0), parts.get(1));
      }
      case TUPLE -> new Type.Tuple(convert(head.parts(), scope, span));
      case APPLIED ->
          named(((MlType.Applied) head).constructor(), convert(head.parts(), scope, span), span);
      case TAGS -> tagTypes.exactly((MlType.Tags) head, part -> convert(part, scope, span));
    };
  }

  private List<Type> convert(List<MlType> types, TypeScope scope, Span span) {
    List<Type> ground = new ArrayList<>();
    for (MlType type : types) {
      ground.add(convert(type, scope, span));
    }
    return List.copyOf(ground);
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
    if (veiled.test(type)) {
      return variant(type, arguments, span);
    }
    if (type.abbreviation().isPresent() && !showsOwnParts(type)) {
      return convert(type.abbreviation().get(), scopeOf(type, arguments), span);
    }
    return type.fields().isEmpty() || isRecursiveRecord(underlying(type))
        ? variant(type, arguments, span)
        : record(type, arguments, span);
  }

  /**
   * A caller sees a variant or a record as the signature declares it, with the abstract types that
   * this has where the module's own definition has their representations.
   */
  private boolean showsOwnParts(TypeConstructor type) {
    return forCallers
        && type.hasParts()
        && (!type.isTransparent()
            || (!type.fields().isEmpty() && !isRecursiveRecord(underlying(type))));
  }

  private static TypeConstructor underlying(TypeConstructor type) {
    return type.abbreviation().map(MlType::resolved).orElse(null) instanceof MlType.Applied other
        ? underlying(other.constructor())
        : type;
  }

  private static TypeScope scopeOf(TypeConstructor type, List<Type> arguments) {
    return TypeScope.of(type.parameters(), arguments);
  }

  private Type.Tuple record(TypeConstructor type, List<Type> arguments, Span span) {
    TypeScope scope = scopeOf(type, arguments);
    List<Type> components = new ArrayList<>();
    List<Type.Field> fields = new ArrayList<>();
    for (TypeConstructor.Field field : type.fields()) {
      Type content = convert(field.type(), scope, span);
      components.add(field.mutable() ? new Type.Cell(content) : content);
      fields.add(new Type.Field(type.path() + field.name(), field.mutable()));
    }
    return new Type.Tuple(
        List.copyOf(components),
        Optional.of(
            new Type.RecordNames(
                type.qualifiedName(), arguments, List.copyOf(fields), type.isStandard())));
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
      variant = new Variant(style, type.qualifiedName(), type.isLifted() ? List.of() : arguments);
      known.put(arguments, variant);
      Variant empty = variant;
      unfilled.add(() -> fill(type, arguments, empty, span));
    }
    return variant;
  }

  private void fillVariants() {
    while (!unfilled.isEmpty()) {
      size = 0;
      unfilled.pop().run();
    }
  }

  /**
   * Only an external makes values of a type without a definition. Like integers, there is no end of
   * them.
   */
  private void fill(TypeConstructor definition, List<Type> arguments, Variant variant, Span span) {
    if (veiled.test(definition)) {
      veils.put(variant, definition);
      return;
    }
    TypeScope scope = scopeOf(definition, arguments);
    if (variant.style() == Variant.Style.RECORD) {
      Type.Tuple record = record(definition, arguments, span);
      measure(record, span);
      variant.declare(variant.name(), record.components(), record.record().orElseThrow().fields());
      if (definition.isStandard()) {
        variant.markLastAsStandard();
      }
    }
    for (DataConstructor constructor : definition.constructors()) {
      declare(variant, constructor, fields(constructor, scope, span));
    }
    definition
        .tags()
        .ifPresent(tags -> TagTypes.declare(variant, tags, part -> bounded(part, scope, span)));
    if (!definition.hasParts()) {
      variant.declare(UNDEFINED, List.of(Type.INT), List.of());
    }
  }

  private List<Type> fields(DataConstructor constructor, TypeScope scope, Span span) {
    List<Type> fields = new ArrayList<>();
    for (MlType argument : constructor.arguments()) {
      fields.add(bounded(argument, scope, span));
    }
    return fields;
  }

  /** The type of the record inside a constructor that has one. */
  public Type.Tuple inlineRecord(Variant.Constructor constructor) {
    return Objects.requireNonNull(inlineRecords.get(constructor));
  }

  private Variant.Constructor declare(
      Variant variant, DataConstructor constructor, List<Type> fields) {
    Variant.Constructor declared = withFields(variant, constructor, fields);
    if (constructor.isStandard()) {
      variant.markLastAsStandard();
    }
    return declared;
  }

  private Variant.Constructor withFields(
      Variant variant, DataConstructor constructor, List<Type> fields) {
    if (!constructor.hasInlineRecord()) {
      return variant.declare(constructor.qualifiedName(), fields, List.of());
    }
    Type.Tuple record = (Type.Tuple) fields.get(0);
    List<Type.Field> labels =
        ((MlType.Applied) constructor.arguments().get(0))
            .constructor().fields().stream()
                .map(field -> new Type.Field(field.name(), field.mutable()))
                .toList();
    Variant.Constructor declared =
        variant.declare(constructor.qualifiedName(), record.components(), labels);
    inlineRecords.put(declared, record);
    return declared;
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
    return switch (type.kind()) {
      case BASE -> List.of();
      case ARROW -> List.of(((Type.Arrow) type).parameter(), ((Type.Arrow) type).result());
      case TUPLE -> ((Type.Tuple) type).components();
      case CELL -> List.of(((Type.Cell) type).content());
      case ARRAY -> List.of(((Type.Array) type).element());
      case VARIANT -> ((Variant) type).arguments();
    };
  }

  private void step(Span span) {
    Limit.TYPE_SIZE.check(++size, span);
    Limit.TYPE_WORK.check(++work, span);
  }
}
