package org.hochc.frontend.typing.types;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * A named type, which equals only itself. It is made before its definition, which may mention it:
 * an abbreviation, some constructors, some fields, or none of these.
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
  private final List<TypeVariable> parameters = new ArrayList<>();
  private final List<DataConstructor> constructors = new ArrayList<>();
  private final List<Field> fields = new ArrayList<>();
  private final BitSet notCovariant = new BitSet();
  private Optional<MlType> abbreviation = Optional.empty();
  private boolean hidden;

  public TypeConstructor(String path, String name, int arity) {
    this.path = path;
    this.name = name;
    for (int i = 0; i < arity; i++) {
      parameters.add(new TypeVariable(0));
    }
  }

  /** The enclosing modules, each with a dot after it. */
  public String path() {
    return path;
  }

  public String qualifiedName() {
    return path + name;
  }

  public List<TypeVariable> parameters() {
    return parameters;
  }

  public List<DataConstructor> constructors() {
    return constructors;
  }

  public List<Field> fields() {
    return fields;
  }

  public Optional<MlType> abbreviation() {
    return abbreviation;
  }

  /** Whether the type is abstract, so that code after the program cannot build its values. */
  public boolean isHidden() {
    return hidden;
  }

  /** Makes the type abstract from now on. */
  public void hide() {
    hidden = true;
    notCovariant.set(0, parameters.size());
  }

  public boolean isCovariant(int parameter) {
    return !notCovariant.get(parameter);
  }

  public void denyCovariance(int parameter) {
    notCovariant.set(parameter);
  }

  public void abbreviate(MlType type) {
    abbreviation = Optional.of(type);
  }

  public DataConstructor addConstructor(
      String constructorName, List<MlType> arguments, boolean inlineRecord) {
    DataConstructor constructor =
        new DataConstructor(
            this, constructors.size(), path, constructorName, arguments, inlineRecord);
    constructors.add(constructor);
    return constructor;
  }

  public void addField(String fieldName, boolean mutable, MlType type) {
    fields.add(new Field(this, fields.size(), fieldName, mutable, type));
  }

  public MlType.Applied of(MlType... arguments) {
    return new MlType.Applied(this, List.of(arguments));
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
