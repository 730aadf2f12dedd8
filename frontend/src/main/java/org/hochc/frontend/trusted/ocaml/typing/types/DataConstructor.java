package org.hochc.frontend.trusted.ocaml.typing.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A constructor of a variant, or an exception. It equals only itself. */
public final class DataConstructor {
  private final TypeConstructor owner;
  private final int index;
  private final String path;
  private final String name;
  private final List<MlType> arguments;
  private final boolean inlineRecord;
  private final boolean local;
  private DataConstructor original = this;
  private boolean standard;
  private Optional<DataConstructor> implementation = Optional.empty();

  DataConstructor(
      TypeConstructor owner,
      int index,
      String path,
      String name,
      List<MlType> arguments,
      boolean inlineRecord,
      boolean local) {
    this.local = local;
    this.owner = owner;
    this.index = index;
    this.path = path;
    this.name = name;
    this.arguments = arguments;
    this.inlineRecord = inlineRecord;
  }

  public static DataConstructor exception(
      String path, String name, List<MlType> arguments, boolean inlineRecord) {
    return new DataConstructor(Builtins.EXN, 0, path, name, arguments, inlineRecord, false);
  }

  /** An exception that is defined inside an expression. */
  public static DataConstructor localException(String name, List<MlType> arguments) {
    return new DataConstructor(Builtins.EXN, 0, "", name, arguments, false, true);
  }

  /**
   * This exception of a signature, as a name for one of the module, which it is when the program
   * runs.
   */
  public DataConstructor naming(DataConstructor actual) {
    DataConstructor named =
        new DataConstructor(owner, index, path, name, arguments, inlineRecord, actual.local);
    named.original = actual.original;
    implementation = Optional.of(actual.original);
    return named;
  }

  /** The exception for which this is a signature's name; else itself. */
  public DataConstructor original() {
    return original;
  }

  /** The same, also for a signature's own declaration once a module has been matched with it. */
  public DataConstructor implementation() {
    return implementation.orElse(original);
  }

  /** Whether the standard library defines it. */
  public boolean isStandard() {
    return owner.equals(Builtins.EXN) ? original.standard : owner.isStandard();
  }

  /** For an exception. */
  public DataConstructor markAsStandard() {
    standard = true;
    return this;
  }

  /** Whether each evaluation of its definition makes a new exception. */
  public boolean isLocal() {
    return local;
  }

  public TypeConstructor owner() {
    return owner;
  }

  /** Its position in its variant; of no meaning for an exception. */
  public int index() {
    return index;
  }

  public String name() {
    return name;
  }

  public String qualifiedName() {
    return path + name;
  }

  /** The types of the arguments, which may mention the owner's parameters. */
  public List<MlType> arguments() {
    return arguments;
  }

  /** Whether the one argument is a record type that was written inside the constructor. */
  public boolean hasInlineRecord() {
    return inlineRecord;
  }

  public List<MlType> argumentsIn(MlType.Applied type) {
    List<MlType> types = new ArrayList<>();
    for (MlType argument : arguments) {
      types.add(owner.instance(argument, type.arguments()));
    }
    return types;
  }
}
