package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Label;
import org.hochc.frontend.trusted.ocaml.syntax.Expression;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.syntax.RefinedExpression;
import org.hochc.frontend.trusted.ocaml.syntax.TypeExpression;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedRefinement;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;

/**
 * Checks the refinement type of a specification or a contract against the value that it is about.
 */
public final class Claims {
  private static final Typed TRUE = new Typed.Literal(Constant.TRUE);

  private final Context context;
  private final Span span;

  private Claims(Context context, Span span) {
    this.context = context;
    this.span = span;
  }

  /** The claim's type, which must be an instance of {@code actual} once labels are left out. */
  public static TypedRefinement check(Context context, Item.Claim claim, MlType actual) {
    Environment.Mark mark = context.environment().mark();
    Namespace operators = new Namespace();
    for (String implication : List.of("=>", "==>")) {
      operators.values.put(implication, use -> context.library().internal("implies", use.span()));
    }
    context.environment().open(operators);
    TypedRefinement type = new Claims(context, claim.span()).read(claim.type(), List.of());
    context.environment().restore(mark);
    context
        .unifier()
        .require(
            withoutLabels(actual),
            erased(type),
            claim.span(),
            "This is about a value of type %s, but it gives the type %s.");
    return type;
  }

  /** Reads a type that is known by some names. They stay in scope for all that follows it. */
  private TypedRefinement read(RefinedExpression type, List<String> names) {
    return switch (type.kind()) {
      case NAMED -> {
        RefinedExpression.Named named = (RefinedExpression.Named) type;
        yield read(named.type(), with(names, named.name()));
      }
      case PLAIN -> value(((RefinedExpression.Plain) type).type(), names, Optional.empty());
      case SUBSET -> {
        RefinedExpression.Subset subset = (RefinedExpression.Subset) type;
        yield value(subset.type(), with(names, subset.name()), Optional.of(subset.predicate()));
      }
      case TUPLE ->
          hiding(
              names,
              new TypedRefinement.Tuple(
                  ((RefinedExpression.Tuple) type)
                      .components().stream().map(part -> read(part, List.of())).toList()));
      case ARROW -> hiding(names, arrow((RefinedExpression.Arrow) type));
    };
  }

  /** No predicate can use the name of a function or a tuple, but it hides any older meaning. */
  private TypedRefinement hiding(List<String> names, TypedRefinement type) {
    Namespace hidden = new Namespace();
    for (String name : names) {
      hidden.values.put(
          name,
          use -> {
            throw Faults.unsupported(
                use.span(),
                "A predicate that names a function, or a tuple that is not written as {"
                    + name
                    + ":a * b | ...},");
          });
    }
    context.environment().open(hidden);
    return type;
  }

  private TypedRefinement arrow(RefinedExpression.Arrow arrow) {
    Environment.Mark mark = context.environment().mark();
    TypedRefinement function =
        new TypedRefinement.Arrow(
            read(arrow.parameter(), List.of()), read(arrow.result(), List.of()));
    context.environment().restore(mark);
    return function;
  }

  private static List<String> with(List<String> names, String name) {
    return Stream.concat(names.stream(), Stream.of(name)).toList();
  }

  private TypedRefinement value(
      TypeExpression written, List<String> names, Optional<Expression> predicate) {
    MlType type = context.annotations().read(written);
    List<Binder> binders = names.stream().map(name -> new Binder("", name, type, span)).toList();
    context.environment().bind(binders);
    return new TypedRefinement.Value(
        type,
        binders,
        predicate
            .map(condition -> new ExpressionChecker(context).check(condition, Builtins.BOOL.of()))
            .orElse(TRUE),
        predicate.map(Expression::span).orElse(span));
  }

  private static MlType erased(TypedRefinement type) {
    return switch (type.kind()) {
      case VALUE -> ((TypedRefinement.Value) type).type();
      case TUPLE ->
          new MlType.Tuple(
              ((TypedRefinement.Tuple) type).components().stream().map(Claims::erased).toList());
      case ARROW -> {
        TypedRefinement.Arrow arrow = (TypedRefinement.Arrow) type;
        yield new MlType.Arrow(Label.NONE, erased(arrow.parameter()), erased(arrow.result()));
      }
    };
  }

  private static MlType withoutLabels(MlType type) {
    return type.expanded() instanceof MlType.Arrow arrow
        ? new MlType.Arrow(Label.NONE, arrow.parameter(), withoutLabels(arrow.result()))
        : type;
  }
}
