package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.List;

/** The type of a module, as written. */
public sealed interface Signature {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    DECLARATIONS,
    REFERENCE,
    ABSTRACTION,
    WITH_TYPE,
    WITH_MODULE,
    TYPE_OF,
    REFUSED
  }

  Kind kind();

  /** Whether it, or a module that it declares, holds a specification. */
  default boolean hasClaims() {
    return this instanceof Declarations all
        && all.declarations().stream()
            .anyMatch(
                each ->
                    each instanceof Declaration.Claim
                        || (each instanceof Declaration.NewModule module
                            && module.signature().hasClaims()));
  }

  /** {@code sig declarations end}. */
  record Declarations(List<Declaration> declarations) implements Signature {
    @Override
    public Kind kind() {
      return Kind.DECLARATIONS;
    }
  }

  /** The name of a signature. */
  record Reference(Name name) implements Signature {
    @Override
    public Kind kind() {
      return Kind.REFERENCE;
    }
  }

  /** {@code functor (parameter) -> result}. */
  record Abstraction(ModuleExpression.Parameter parameter, Signature result) implements Signature {
    @Override
    public Kind kind() {
      return Kind.ABSTRACTION;
    }
  }

  /** {@code signature with type name = ...}; with {@code :=} the type is also removed. */
  record WithType(Signature signature, Name name, TypeDefinition definition, boolean removed)
      implements Signature {
    @Override
    public Kind kind() {
      return Kind.WITH_TYPE;
    }
  }

  /** {@code signature with module Name = module}; with {@code :=} the module is also removed. */
  record WithModule(Signature signature, Name name, ModuleExpression module, boolean removed)
      implements Signature {
    @Override
    public Kind kind() {
      return Kind.WITH_MODULE;
    }
  }

  /** {@code module type of module}. */
  record TypeOf(ModuleExpression module) implements Signature {
    @Override
    public Kind kind() {
      return Kind.TYPE_OF;
    }
  }

  /** What is not supported. */
  record Refused(Unsupported phrase) implements Signature {
    @Override
    public Kind kind() {
      return Kind.REFUSED;
    }
  }
}
