package org.hochc.frontend.trusted.ocaml.typing.scope;

import java.util.Optional;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Name;

/** What a name stands for. The library reads and checks its own only when they are first used. */
public interface Meaning<T> {
  T resolve(Name use);

  /**
   * Whether it was written in the program, or else comes from a functor that the program applies.
   */
  default boolean isOwn() {
    return this instanceof Known || this instanceof Refused;
  }

  static <T> Meaning<T> of(T value) {
    return new Known<>(value);
  }

  /** Something that the program has defined. */
  record Known<T>(T value) implements Meaning<T> {
    @Override
    public T resolve(Name use) {
      return value;
    }
  }

  /**
   * The module of a file, which is read when it is first looked into. An alias for a file of a
   * library does not look, since it does not make the linker take that file.
   */
  interface OfFile extends Meaning<MlModule> {
    /** The meaning of an alias for it, in the file that is being checked. */
    Meaning<MlModule> alias(Name use);

    /** The module, if its file has been checked. */
    Optional<MlModule> ifRead();
  }

  /** A module that was not found. Whatever uses it is set aside. */
  interface Missing extends Meaning<MlModule> {}

  /** The definition at a place was set aside, and so is whatever uses it. */
  record Refused<T>(BadInput refusal, Span definition) implements Meaning<T> {
    @Override
    public T resolve(Name use) {
      throw refusal;
    }
  }
}
