package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.stream.Stream;

/**
 * Tells from its text alone that evaluating a phrase neither fails, nor loops, nor changes
 * anything. A run is the same without such a phrase, as long as nothing uses what it defines. A
 * specification has to be checked, so it does not count.
 */
public final class Inertness {
  private Inertness() {}

  public static boolean of(Item item) {
    return switch (item.kind()) {
      case TYPES, NEW_EXCEPTION, SAME_EXCEPTION, EXTERNAL, NEW_SIGNATURE -> true;
      case USE, CLAIM -> false;
      case VALUES ->
          ((Item.Values) item)
              .definitions().stream()
                  .allMatch(
                      definition -> alwaysMatches(definition.pattern()) && of(definition.value()));
      case EVALUATE -> of(((Item.Evaluate) item).expression());
      case NEW_MODULE -> of(((Item.NewModule) item).module());
      case OPEN -> of(((Item.Open) item).module());
    };
  }

  static boolean of(ModuleExpression module) {
    return switch (module.kind()) {
      case REFERENCE, ABSTRACTION -> true;
      case APPLY -> false;
      case STRUCTURE ->
          ((ModuleExpression.Structure) module).items().stream().allMatch(Inertness::of);
      case SEALED ->
          of(((ModuleExpression.Sealed) module).module())
              && !((ModuleExpression.Sealed) module).signature().hasClaims();
      case REFUSED -> ((ModuleExpression.Refused) module).phrase().inert();
    };
  }

  static boolean of(Expression value) {
    return switch (value.kind()) {
      case LITERAL, BOXED, IDENTIFIER, FUN, CASES, LAZY -> true;
      case APPLY, SET_FIELD, MATCH, TRY, IF, SEQUENCE, WHILE, FOR, ASSERT -> false;
      case CONSTRUCT -> all(((Expression.Construct) value).argument().stream());
      case TAG -> all(((Expression.Tag) value).argument().stream());
      case TUPLE -> all(((Expression.Tuple) value).components().stream());
      case LIST_OF -> all(((Expression.ListOf) value).elements().stream());
      case ARRAY_OF -> all(((Expression.ArrayOf) value).elements().stream());
      case RECORD_OF -> {
        Expression.RecordOf record = (Expression.RecordOf) value;
        yield all(record.base().stream())
            && all(record.fields().stream().map(Expression.FieldValue::value));
      }
      case GET_FIELD -> of(((Expression.GetField) value).record());
      case LET -> of(((Expression.Let) value).values()) && of(((Expression.Let) value).body());
      case LOCAL -> of(((Expression.Local) value).item()) && of(((Expression.Local) value).body());
      case ANNOTATED -> of(((Expression.Annotated) value).expression());
      case COERCED -> of(((Expression.Coerced) value).expression());
      case NEW_TYPE -> of(((Expression.NewType) value).body());
      case REFUSED -> ((Expression.Refused) value).phrase().inert();
    };
  }

  private static boolean all(Stream<Expression> values) {
    return values.allMatch(Inertness::of);
  }

  private static boolean alwaysMatches(Pattern pattern) {
    return switch (pattern.kind()) {
      case ANY, NAMED, TUPLE, RECORD_OF, ALIAS, ANNOTATED, OPEN ->
          pattern.parts().stream().allMatch(Inertness::alwaysMatches);
      case LITERAL,
          BOXED,
          RANGE,
          CONSTRUCT,
          LIST_OF,
          ARRAY_OF,
          OR,
          RAISED,
          TAG,
          TAGS_OF,
          LAZY,
          REFUSED ->
          false;
    };
  }
}
