package org.hochc.frontend.trusted.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A monomorphic type. Types are equal when their structure is, except that a variant equals only
 * itself.
 */
public sealed interface Type
    permits Type.Base, Type.Tuple, Type.Arrow, Type.Cell, Type.Array, Variant {
  Type INT = Base.INT;
  Type BOOL = Base.BOOL;
  Type UNIT = Base.UNIT;
  Type CHAR = Base.CHAR;
  Type STRING = Base.STRING;
  Type FLOAT = Base.FLOAT;

  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    BASE,
    VARIANT,
    TUPLE,
    ARROW,
    CELL,
    ARRAY
  }

  Kind kind();

  /** The types without parts. Integers are unbounded. */
  enum Base implements Type {
    INT,
    BOOL,
    UNIT,
    CHAR,
    STRING,
    FLOAT;

    @Override
    public Kind kind() {
      return Kind.BASE;
    }
  }

  /** A tuple, or a record that is not recursive, with its fields in the order declared. */
  record Tuple(List<Type> components, Optional<RecordNames> record) implements Type {
    @Override
    public Kind kind() {
      return Kind.TUPLE;
    }

    public Tuple(List<Type> components) {
      this(components, Optional.empty());
    }
  }

  /** A function of one parameter. Labels are gone, and an optional parameter is an option. */
  record Arrow(Type parameter, Type result) implements Type {
    @Override
    public Kind kind() {
      return Kind.ARROW;
    }
  }

  /** A reference, or a mutable field of a record. */
  record Cell(Type content) implements Type {
    @Override
    public Kind kind() {
      return Kind.CELL;
    }
  }

  /** An array. */
  record Array(Type element) implements Type {
    @Override
    public Kind kind() {
      return Kind.ARRAY;
    }
  }

  /** How a record type is written: {@code (arguments) name}, with its module path. */
  record RecordNames(String name, List<Type> arguments, List<Field> fields, boolean standard) {}

  /**
   * A field's name, with the module path that code after the program needs. The component of a
   * mutable field is a {@link Cell}, which is written as its content.
   */
  record Field(String name, boolean mutable) {}

  static Type function(List<Type> parameters, Type result) {
    Type type = result;
    for (int i = parameters.size() - 1; i >= 0; i--) {
      type = new Arrow(parameters.get(i), type);
    }
    return type;
  }

  /** The types of all the arguments that a value of a type takes, one after another. */
  static List<Type> parametersOf(Type type) {
    List<Type> parameters = new ArrayList<>();
    for (Type rest = type; rest instanceof Arrow arrow; rest = arrow.result()) {
      parameters.add(arrow.parameter());
    }
    return parameters;
  }

  /** What is left of a function's type after some arguments. */
  static Type resultOf(Type function, int arguments) {
    Type rest = function;
    for (int i = 0; i < arguments; i++) {
      rest = ((Arrow) rest).result();
    }
    return rest;
  }
}
