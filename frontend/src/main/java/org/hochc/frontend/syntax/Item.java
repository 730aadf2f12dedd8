package org.hochc.frontend.syntax;

import java.util.List;
import org.hochc.core.source.Span;

/** A phrase of a file or of a module. */
public sealed interface Item {
  /** {@code let rec ... and ...}. */
  record Values(boolean recursive, List<Definition> definitions) implements Item {}

  /**
   * {@code pattern = value}. With quantified variables, as in {@code f : 'a. t}, the pattern is an
   * annotated name.
   */
  record Definition(Pattern pattern, List<String> quantified, Expression value) {
    public Definition(Pattern pattern, Expression value) {
      this(pattern, List.of(), value);
    }
  }

  /** An expression on its own. */
  record Evaluate(Expression expression) implements Item {}

  /** {@code type ... and ...}. */
  record Types(boolean recursive, List<TypeDefinition> definitions) implements Item, Declaration {}

  /** {@code exception E of ...}. */
  record NewException(TypeDefinition.Constructor constructor) implements Item, Declaration {}

  /** {@code external name : type = "symbol"}. */
  record External(String name, TypeExpression type, String symbol, Span span) implements Item {}

  /** {@code module Name = module}. */
  record NewModule(String name, ModuleExpression module) implements Item {}

  /** {@code module type Name = signature}. */
  record NewSignature(String name, Signature signature) implements Item {}

  /** {@code open M}, or {@code include M} if its names are exported again. */
  record Open(Name module, boolean exported) implements Item {}

  /**
   * {@code [@@@assert "typeof(subject) <: type"]}, or for a contract {@code [@@@rtype "subject ::
   * type"]}.
   */
  record Claim(boolean contract, Name subject, RefinedExpression type, Span span) implements Item {}

  /** What a module is defined as. */
  sealed interface ModuleExpression {}

  /** {@code struct items end}. */
  record Structure(List<Item> items) implements ModuleExpression {}

  /** {@code (module : signature)}. */
  record Sealed(ModuleExpression module, Signature signature) implements ModuleExpression {}

  /** The name of a module or of a signature. */
  record Reference(Name name) implements ModuleExpression, Signature {}

  /** The type of a module. */
  sealed interface Signature {}

  /** {@code sig declarations end}. */
  record Declarations(List<Declaration> declarations) implements Signature {}

  /** A phrase of a signature. */
  sealed interface Declaration {}

  /** {@code val name : type}. */
  record Val(String name, TypeExpression type, Span span) implements Declaration {}
}
