package org.hochc.frontend.trusted.ocaml.typing.types;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A named type, which equals only itself. It is made before its definition, which may mention it:
 * some constructors, fields or tags, or none of these. It may also be another name for a type, and
 * then it is that type when the program runs, even if a signature keeps the two apart until then.
 */
public final class TypeConstructor {
  /** A field of a record, whose type may mention the owner's parameters. */
  public record Field(TypeConstructor owner, int index, String name, boolean mutable, MlType type) {
    public MlType typeIn(MlType.Applied record) {
      return owner.instance(type, record.arguments());
    }
  }

  private final String path;
  private final String name;
  private final List<MlType> captured;
  private final List<TypeVariable> parameters = new ArrayList<>();
  private final List<DataConstructor> constructors = new ArrayList<>();
  private final List<Field> fields = new ArrayList<>();
  private final BitSet notCovariant = new BitSet();
  private Optional<MlType> abbreviation = Optional.empty();
  private Optional<MlType.Tags> tags = Optional.empty();
  private boolean distinct;
  private boolean hidden;
  private boolean isPrivate;
  private Optional<MlType> coercion = Optional.empty();
  private boolean lifted;
  private boolean hasLiftedTags;
  private boolean standard;
  private boolean ofLibrary;
  private boolean applied;

  public TypeConstructor(String path, String name, int arity) {
    this(path, name, arity, List.of());
  }

  /**
   * A type that is defined inside a function.
   *
   * @param captured the locally abstract types around it, each of which becomes an unwritten
   *     parameter
   */
  public TypeConstructor(String path, String name, int arity, List<MlType> captured) {
    this.path = path;
    this.name = name;
    this.captured = captured;
    for (int i = 0; i < arity + captured.size(); i++) {
      parameters.add(new TypeVariable(0));
    }
  }

  /** The enclosing modules, each with a dot after it. */
  public String path() {
    return path;
  }

  public String name() {
    return name;
  }

  /** Whether it is the standard library's type of a name. A type of the user's never is. */
  public boolean isStandard(String qualified) {
    return standard && qualifiedName().equals(qualified);
  }

  public boolean isStandard() {
    return standard;
  }

  public TypeConstructor markAsStandard() {
    standard = true;
    return this;
  }

  public String qualifiedName() {
    return path + name;
  }

  /** All the parameters, the written ones first. */
  public List<TypeVariable> parameters() {
    return parameters;
  }

  /** How many parameters are written. */
  public int arity() {
    return parameters.size() - captured.size();
  }

  public List<DataConstructor> constructors() {
    return constructors;
  }

  public List<Field> fields() {
    return fields;
  }

  /** The tags of a recursive type of polymorphic variants, which cannot be an abbreviation. */
  public Optional<MlType.Tags> tags() {
    return tags;
  }

  public Optional<MlType> abbreviation() {
    return abbreviation;
  }

  /**
   * Whether the type is abstract or private, so that code after the program cannot build its
   * values.
   */
  public boolean isHidden() {
    return hidden;
  }

  public boolean isPrivate() {
    return isPrivate;
  }

  /** Whether it is the same type as the one that it abbreviates. */
  public boolean isTransparent() {
    return abbreviation.isPresent() && !distinct;
  }

  /** Whether it has constructors, fields or tags of its own. */
  public boolean hasParts() {
    return !constructors.isEmpty() || !fields.isEmpty() || tags.isPresent();
  }

  /** The types of its parts, or else the type that it abbreviates. */
  public Stream<MlType> insides() {
    return hasParts()
        ? Stream.of(
                fields.stream().map(Field::type),
                constructors.stream().flatMap(constructor -> constructor.arguments().stream()),
                tags.stream())
            .flatMap(types -> types)
        : abbreviation.stream();
  }

  /** Whether it is an abstract type of the standard library, or comes from one of its functors. */
  public boolean isOfLibrary() {
    return ofLibrary;
  }

  /** Whether an application of a functor made it, so that another one may give the same type. */
  public boolean isApplied() {
    return applied;
  }

  /** Notes that an application made it, of a functor of the library or of the program. */
  public void noteApplication(boolean library) {
    applied = true;
    ofLibrary |= library;
  }

  /** Makes a type of the library abstract from now on. */
  public void hide() {
    ofLibrary = true;
    hidden = true;
    distinct = true;
    notCovariant.set(0, parameters.size());
  }

  /** Leaves its values to be taken apart or coerced, but not built. */
  public void makePrivate() {
    hidden = true;
    isPrivate = true;
    distinct |= !hasParts();
    coercion = hasParts() ? Optional.empty() : abbreviation;
  }

  /**
   * For {@code type t = private u}, the {@code u} as it is written. In a signature that may say
   * less than what the type abbreviates once a module is matched.
   */
  public Optional<MlType> coercion() {
    return coercion;
  }

  /**
   * Makes it a different type from the one that it abbreviates, and abstract if it has no parts.
   */
  public void seal() {
    distinct = true;
    hidden = isPrivate || !hasParts();
  }

  /**
   * Does some work during which those of some types that are sealed are again what they abbreviate.
   */
  public static <T> T unsealed(List<TypeConstructor> types, Supplier<T> work) {
    List<TypeConstructor> sealed = types.stream().filter(type -> type.distinct).toList();
    sealed.forEach(type -> type.distinct = false);
    try {
      return work.get();
    } finally {
      sealed.forEach(type -> type.distinct = true);
    }
  }

  boolean isCovariant(int parameter) {
    return !notCovariant.get(parameter);
  }

  /** For a type of the library whose definition here is less covariant than OCaml's. */
  public void grantCovariance(int parameter) {
    notCovariant.clear(parameter);
  }

  public void denyCovariance(int parameter) {
    notCovariant.set(parameter);
  }

  /** Makes it another name for a type, over the written parameters. */
  public void abbreviate(MlType type) {
    abbreviation = Optional.of(closed(type));
    distinct = false;
    hidden = false;
  }

  /** Makes it another name for a type constructor of the same arity. */
  public void abbreviate(TypeConstructor other) {
    abbreviate(other.of(parameters.subList(0, arity())));
  }

  /**
   * Gives it as much of another's definition as a program can see, with a change to the types.
   *
   * @param anew whether to leave out the type that the other abbreviates
   */
  public void defineAs(TypeConstructor other, UnaryOperator<MlType> change, boolean anew) {
    UnaryOperator<MlType> own =
        part -> change.apply(other.instance(part, List.<MlType>copyOf(parameters)));
    coercion = other.coercion.map(own);
    abbreviation = (other.isTransparent() && !anew) ? other.abbreviation.map(own) : coercion;
    if (!other.hidden || other.isPrivate) {
      tags = other.tags.map(all -> (MlType.Tags) own.apply(all));
      other.fields.forEach(
          field -> addField(field.name(), field.mutable(), own.apply(field.type())));
      for (DataConstructor each : other.constructors) {
        addConstructor(
            each.name(), each.arguments().stream().map(own).toList(), each.hasInlineRecord());
      }
    }
    distinct = other.distinct;
    hidden = other.hidden;
    isPrivate = other.isPrivate;
    notCovariant.or(other.notCovariant);
    if (anew) {
      seal();
    }
  }

  /** Turns an abbreviation of tags that mentions itself into a type of its own. */
  public void ownTags() {
    tags = abbreviation.map(MlType.Tags.class::cast);
    abbreviation = Optional.empty();
  }

  /**
   * Gives an identity to each type of tags inside its abbreviation that passes a test, so that a
   * cycle through those tags goes through a type of their own.
   *
   * @return the new types
   */
  public List<TypeConstructor> liftTags(Predicate<MlType> test) {
    List<TypeConstructor> made = new ArrayList<>();
    abbreviation = abbreviation.map(body -> liftTags(body, test, made));
    hasLiftedTags = !made.isEmpty();
    return made;
  }

  /** Whether it is a recursive abbreviation, which cannot be written out. */
  public boolean hasLiftedTags() {
    return hasLiftedTags;
  }

  private MlType liftTags(MlType type, Predicate<MlType> test, List<TypeConstructor> made) {
    if (!(type instanceof MlType.Tags written && test.test(type))) {
      return type.map(part -> liftTags(part, test, made));
    }
    TypeConstructor own = new TypeConstructor("", "[> ]", parameters.size());
    own.tags = Optional.of(written.map(part -> part.substitute(parameters, own.parameters)));
    own.lifted = true;
    made.add(own);
    return own.of(parameters);
  }

  /** Whether it stands for tags that are written inside another type, and so has no name. */
  public boolean isLifted() {
    return lifted;
  }

  public DataConstructor addConstructor(
      String constructorName, List<MlType> arguments, boolean inlineRecord) {
    DataConstructor constructor =
        new DataConstructor(
            this,
            constructors.size(),
            path,
            constructorName,
            arguments.stream().map(this::closed).toList(),
            inlineRecord,
            false);
    constructors.add(constructor);
    return constructor;
  }

  public void addField(String fieldName, boolean mutable, MlType type) {
    fields.add(new Field(this, fields.size(), fieldName, mutable, closed(type)));
  }

  private MlType closed(MlType type) {
    return type.substitute(
        captured.stream().map(MlType::resolved).toList(),
        parameters.subList(arity(), parameters.size()));
  }

  public MlType.Applied of(MlType... arguments) {
    return of(List.of(arguments));
  }

  /** This type applied to its written arguments, where it is in scope. */
  public MlType.Applied of(List<? extends MlType> arguments) {
    List<MlType> all = new ArrayList<>(arguments);
    all.addAll(captured);
    return new MlType.Applied(this, all);
  }

  /** This type applied to its own parameters. */
  public MlType.Applied generic() {
    return new MlType.Applied(this, List.copyOf(parameters));
  }

  /** A type from the definition, for some arguments. */
  public MlType instance(MlType part, List<MlType> arguments) {
    return part.substitute(parameters, arguments);
  }
}
