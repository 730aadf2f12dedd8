package org.hochc.frontend.trusted.ir;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An instance of a variant type, such as {@code int list}. It equals only itself. It is the only
 * kind of type that can be recursive, so it is made first and given its constructors afterwards.
 */
public final class Variant implements Type {
  /** The variants that are written, or compared, in a way of their own. */
  public enum Style {
    /** The constructors are {@code []}, then {@code ::} with two fields. */
    LIST,
    /** The constructors are {@code None}, then {@code Some}. */
    OPTION,
    /**
     * All the exceptions that the program uses, the first of which is {@code Invalid_argument}.
     * {@code Assert_failure} and {@code Match_failure} have no fields: their place is that of the
     * first {@link Expr.Raise} of the value.
     */
    EXCEPTION,
    /** A recursive record: one constructor, whose name is not written. */
    RECORD,
    /** Any other variant. */
    PLAIN
  }

  /**
   * One way to build a value. OCaml orders the constructors without fields before those with
   * fields, and each group by index.
   *
   * @param index its position in {@link #constructors}
   * @param name its name, with the module path that code after the program needs
   * @param labels the names of the fields of an inline record; otherwise empty
   */
  public record Constructor(
      Variant type, int index, String name, List<Type> fields, List<Type.Field> labels) {
    /** Whether the standard library defines it. */
    public boolean isStandard() {
      return type.standard.get(index);
    }

    /** Whether it is the standard library's of a name. The user may give any name to another. */
    public boolean isStandard(String qualified) {
      return isStandard() && name.equals(qualified);
    }

    /** The fields that the source writes: all but the stamp of a local exception. */
    public List<Type> written() {
      return type.stamped.get(index) ? fields.subList(0, fields.size() - 1) : fields;
    }
  }

  private final BitSet stamped = new BitSet();
  private final BitSet standard = new BitSet();
  private final Style style;
  private final String name;
  private final List<Type> arguments;
  private final List<Constructor> constructors = new ArrayList<>();

  public Variant(Style style, String name, List<Type> arguments) {
    this.style = style;
    this.name = name;
    this.arguments = List.copyOf(arguments);
  }

  public Style style() {
    return style;
  }

  /** The name of the type constructor, with its module path. */
  public String name() {
    return name;
  }

  public List<Type> arguments() {
    return arguments;
  }

  public List<Constructor> constructors() {
    return Collections.unmodifiableList(constructors);
  }

  public Optional<Constructor> constructor(String constructorName) {
    return constructors.stream().filter(each -> each.name().equals(constructorName)).findFirst();
  }

  /** Adds a constructor. */
  public Constructor declare(String constructorName, List<Type> fields, List<Type.Field> labels) {
    Constructor constructor =
        new Constructor(
            this, constructors.size(), constructorName, List.copyOf(fields), List.copyOf(labels));
    constructors.add(constructor);
    return constructor;
  }

  /** Notes that the standard library defines the constructor that was added last. */
  public void markLastAsStandard() {
    standard.set(constructors.size() - 1);
  }

  public Optional<Constructor> standardConstructor(String qualified) {
    return constructors.stream().filter(each -> each.isStandard(qualified)).findFirst();
  }

  /**
   * Adds a local exception. Its last field, an integer, tells the evaluations of its definition
   * apart.
   */
  public Constructor declareStamped(String constructorName, List<Type> written) {
    stamped.set(constructors.size());
    return declare(
        constructorName, Stream.concat(written.stream(), Stream.of(Type.INT)).toList(), List.of());
  }

  @Override
  public Kind kind() {
    return Kind.VARIANT;
  }

  @Override
  public String toString() {
    return TypeText.of(this);
  }
}
