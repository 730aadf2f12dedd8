package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.List;
import org.hochc.core.trusted.source.Span;

/** A phrase of a file or of a module. */
public sealed interface Item {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    VALUES,
    EVALUATE,
    TYPES,
    NEW_EXCEPTION,
    SAME_EXCEPTION,
    EXTERNAL,
    NEW_MODULE,
    NEW_SIGNATURE,
    OPEN,
    USE,
    CLAIM
  }

  Kind kind();

  /** {@code let rec ... and ...}. */
  record Values(boolean recursive, List<Definition> definitions, Span span) implements Item {
    @Override
    public Kind kind() {
      return Kind.VALUES;
    }
  }

  /**
   * {@code pattern = value}. With quantified variables, as in {@code f : 'a. t}, the pattern is an
   * annotated name. Those of {@code f : type a. t} have no quote.
   */
  record Definition(Pattern pattern, List<String> quantified, Expression value) {
    public Definition(Pattern pattern, Expression value) {
      this(pattern, List.of(), value);
    }
  }

  /** An expression on its own. */
  record Evaluate(Expression expression) implements Item {
    @Override
    public Kind kind() {
      return Kind.EVALUATE;
    }
  }

  /** {@code type ... and ...}. */
  record Types(boolean recursive, List<TypeDefinition> definitions) implements Item {
    @Override
    public Kind kind() {
      return Kind.TYPES;
    }
  }

  /** {@code exception E of ...}. */
  record NewException(TypeDefinition.Constructor constructor) implements Item {
    @Override
    public Kind kind() {
      return Kind.NEW_EXCEPTION;
    }
  }

  /** {@code exception Name = Other}. */
  record SameException(String name, Name other) implements Item {
    @Override
    public Kind kind() {
      return Kind.SAME_EXCEPTION;
    }
  }

  /** {@code external name : type = "symbol"}. */
  record External(String name, TypeExpression type, String symbol, Span span) implements Item {
    @Override
    public Kind kind() {
      return Kind.EXTERNAL;
    }
  }

  /** {@code module Name = module}. */
  record NewModule(String name, ModuleExpression module) implements Item {
    @Override
    public Kind kind() {
      return Kind.NEW_MODULE;
    }
  }

  /** {@code module type Name = signature}. */
  record NewSignature(String name, Signature signature) implements Item {
    @Override
    public Kind kind() {
      return Kind.NEW_SIGNATURE;
    }
  }

  /** {@code open module}, or {@code include module} if its names are exported again. */
  record Open(ModuleExpression module, boolean exported) implements Item {
    @Override
    public Kind kind() {
      return Kind.OPEN;
    }
  }

  /** {@code #use "file"}. */
  record Use(String file, Span span) implements Item {
    @Override
    public Kind kind() {
      return Kind.USE;
    }
  }

  /**
   * {@code [@@@assert "typeof(subject) <: type"]}, or for a contract {@code [@@@rtype "subject ::
   * type"]}.
   */
  record Claim(boolean contract, Name subject, RefinedExpression type, Span span) implements Item {
    @Override
    public Kind kind() {
      return Kind.CLAIM;
    }
  }
}
