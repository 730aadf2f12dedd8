package org.hochc.frontend.trusted.ocaml.syntax;

import org.hochc.core.trusted.source.Span;

/** A phrase of a signature or of an interface file. */
public sealed interface Declaration {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    VAL,
    TYPES,
    NEW_EXCEPTION,
    NEW_MODULE,
    SAME_MODULE,
    NEW_SIGNATURE,
    OPEN,
    INCLUDE,
    CLAIM
  }

  Kind kind();

  /** {@code val name : type}, or an {@code external}. */
  record Val(String name, TypeExpression type, boolean external, Span span) implements Declaration {
    @Override
    public Kind kind() {
      return Kind.VAL;
    }
  }

  /** Types; those defined with {@code :=} are only for the declarations that follow. */
  record Types(Item.Types types, boolean exported) implements Declaration {
    @Override
    public Kind kind() {
      return Kind.TYPES;
    }
  }

  /** {@code exception E of ...}. */
  record NewException(TypeDefinition.Constructor constructor) implements Declaration {
    @Override
    public Kind kind() {
      return Kind.NEW_EXCEPTION;
    }
  }

  /** {@code module Name : signature}. */
  record NewModule(String name, Signature signature, Span span) implements Declaration {
    @Override
    public Kind kind() {
      return Kind.NEW_MODULE;
    }
  }

  /** {@code module Name = module}; with {@code :=} it is only for the declarations that follow. */
  record SameModule(String name, ModuleExpression module, boolean exported) implements Declaration {
    @Override
    public Kind kind() {
      return Kind.SAME_MODULE;
    }
  }

  /** {@code module type Name = signature}. */
  record NewSignature(String name, Signature signature) implements Declaration {
    @Override
    public Kind kind() {
      return Kind.NEW_SIGNATURE;
    }
  }

  /** {@code open module}. */
  record Open(ModuleExpression module) implements Declaration {
    @Override
    public Kind kind() {
      return Kind.OPEN;
    }
  }

  /** {@code include signature}. */
  record Include(Signature signature, Span span) implements Declaration {
    @Override
    public Kind kind() {
      return Kind.INCLUDE;
    }
  }

  /** A specification. */
  record Claim(Item.Claim claim) implements Declaration {
    @Override
    public Kind kind() {
      return Kind.CLAIM;
    }
  }
}
