package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.List;
import org.hochc.core.trusted.source.Span;

/** A module as written. */
public sealed interface ModuleExpression {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    STRUCTURE,
    SEALED,
    REFERENCE,
    ABSTRACTION,
    APPLY,
    REFUSED
  }

  Kind kind();

  Span span();

  /** {@code struct items end}. The argument {@code ()} of a functor is an empty one. */
  record Structure(List<Item> items, Span span) implements ModuleExpression {
    @Override
    public Kind kind() {
      return Kind.STRUCTURE;
    }
  }

  /** {@code (module : signature)}. */
  record Sealed(ModuleExpression module, Signature signature, Span span)
      implements ModuleExpression {
    @Override
    public Kind kind() {
      return Kind.SEALED;
    }
  }

  /** The name of a module. */
  record Reference(Name name) implements ModuleExpression {
    @Override
    public Kind kind() {
      return Kind.REFERENCE;
    }

    @Override
    public Span span() {
      return name.span();
    }
  }

  /** {@code functor (parameter) -> body}. */
  record Abstraction(Parameter parameter, ModuleExpression body, Span span)
      implements ModuleExpression {
    @Override
    public Kind kind() {
      return Kind.ABSTRACTION;
    }
  }

  /** {@code functor (argument)}. */
  record Apply(ModuleExpression functor, ModuleExpression argument, Span span)
      implements ModuleExpression {
    @Override
    public Kind kind() {
      return Kind.APPLY;
    }
  }

  /** What is not supported. */
  record Refused(Unsupported phrase) implements ModuleExpression {
    @Override
    public Kind kind() {
      return Kind.REFUSED;
    }

    @Override
    public Span span() {
      return phrase.span();
    }
  }

  /**
   * {@code (Name : signature)}. The parameter {@code ()} has an empty name and an empty signature.
   */
  record Parameter(String name, Signature signature, Span span) {}
}
