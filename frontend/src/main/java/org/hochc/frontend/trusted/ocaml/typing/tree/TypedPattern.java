package org.hochc.frontend.trusted.ocaml.typing.tree;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;

/** A pattern after inference. Both sides of an or-pattern have the same binders. */
public sealed interface TypedPattern {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    ANY,
    BIND,
    LITERAL,
    RANGE,
    TUPLE,
    RECORD_OF,
    CONSTRUCT,
    ARRAY_OF,
    OR,
    TAG,
    LAZY
  }

  Kind kind();

  /** Matches everything. */
  record Any() implements TypedPattern {
    @Override
    public Kind kind() {
      return Kind.ANY;
    }
  }

  /** Names the value that a pattern matches. */
  record Bind(Binder binder, TypedPattern pattern) implements TypedPattern {
    @Override
    public Kind kind() {
      return Kind.BIND;
    }
  }

  /** A constant other than {@code ()} or a character. */
  record Literal(Constant value) implements TypedPattern {
    @Override
    public Kind kind() {
      return Kind.LITERAL;
    }
  }

  /** The characters between two codes, both included. */
  record Range(int first, int last) implements TypedPattern {
    @Override
    public Kind kind() {
      return Kind.RANGE;
    }
  }

  /** A tuple. */
  record Tuple(List<TypedPattern> components) implements TypedPattern {
    @Override
    public Kind kind() {
      return Kind.TUPLE;
    }
  }

  /** A record, with a pattern for each of its fields. */
  record RecordOf(TypeConstructor type, List<TypedPattern> fields) implements TypedPattern {
    @Override
    public Kind kind() {
      return Kind.RECORD_OF;
    }
  }

  /** A constructor, with a pattern for each of its arguments. */
  record Construct(DataConstructor constructor, List<TypedPattern> arguments)
      implements TypedPattern {
    @Override
    public Kind kind() {
      return Kind.CONSTRUCT;
    }
  }

  /** An array of a given length. */
  record ArrayOf(List<TypedPattern> elements) implements TypedPattern {
    @Override
    public Kind kind() {
      return Kind.ARRAY_OF;
    }
  }

  /** Either of two patterns; the left binds the names if both match. */
  record Or(TypedPattern left, TypedPattern right) implements TypedPattern {
    @Override
    public Kind kind() {
      return Kind.OR;
    }
  }

  /** A polymorphic variant, with the type of the values that are matched. */
  record Tag(String name, Optional<TypedPattern> argument, MlType type) implements TypedPattern {
    @Override
    public Kind kind() {
      return Kind.TAG;
    }
  }

  /** Forces a lazy value with a function of the library, and matches the result. */
  record Lazy(Typed.Use force, TypedPattern pattern) implements TypedPattern {
    @Override
    public Kind kind() {
      return Kind.LAZY;
    }
  }

  static TypedPattern of(Binder binder) {
    return new Bind(binder, new Any());
  }

  /** The patterns directly inside this one. */
  default List<TypedPattern> parts() {
    return switch (kind()) {
      case ANY, LITERAL, RANGE -> List.of();
      case BIND -> List.of(((Bind) this).pattern());
      case TUPLE -> ((Tuple) this).components();
      case RECORD_OF -> ((RecordOf) this).fields();
      case CONSTRUCT -> ((Construct) this).arguments();
      case ARRAY_OF -> ((ArrayOf) this).elements();
      case OR -> List.of(((Or) this).left(), ((Or) this).right());
      case TAG -> ((Tag) this).argument().stream().toList();
      case LAZY -> List.of(((Lazy) this).pattern());
    };
  }

  /** The name that this pattern gives to the whole value, or the empty string. */
  default String name() {
    return this instanceof Bind bind ? bind.binder().name() : "";
  }

  /** The names that this pattern binds, in order. */
  default List<Binder> binders() {
    Set<Binder> binders = new LinkedHashSet<>();
    if (this instanceof Bind bind) {
      binders.add(bind.binder());
    }
    parts().forEach(part -> binders.addAll(part.binders()));
    return List.copyOf(binders);
  }

  /** Whether matching it can fail, or reads something mutable. */
  default boolean doesWork() {
    boolean works =
        switch (kind()) {
          case ANY, BIND, TUPLE, OR -> false;
          case LITERAL, RANGE, ARRAY_OF, TAG, LAZY -> true;
          case CONSTRUCT -> ((Construct) this).constructor().owner().constructors().size() != 1;
          case RECORD_OF -> readsField();
        };
    return works || parts().stream().anyMatch(TypedPattern::doesWork);
  }

  /** Whether matching it may read a mutable field or an element of an array. */
  default boolean readsMutable() {
    return this instanceof ArrayOf
        || readsField()
        || parts().stream().anyMatch(TypedPattern::readsMutable);
  }

  private boolean readsField() {
    return this instanceof RecordOf record
        && record.type().fields().stream()
            .anyMatch(field -> field.mutable() && !(parts().get(field.index()) instanceof Any));
  }
}
