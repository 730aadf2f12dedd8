package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.List;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;

/**
 * The test of OCaml's value restriction. An expression is expansive if evaluating it might allocate
 * mutable state, and its type is then generalised only in covariant positions.
 */
public final class Expansiveness {
  private Expansiveness() {}

  public static boolean of(Typed value) {
    return switch (value.kind()) {
      case FUNCTION, USE, LITERAL, FOREIGN -> false;
      case SET_FIELD, WHILE, FOR, NEW_EXCEPTION -> true;
      case LET, TUPLE, CONSTRUCT, GET_FIELD, ASSERT, TAG, RETYPED -> ofAny(value.parts());
      case APPLY -> {
        Typed.Apply apply = (Typed.Apply) value;
        yield !(apply.function() instanceof Typed.Use use && use.binder().symbol().equals("raise"))
            || ofAny(apply.arguments());
      }
      case IF -> of(((Typed.If) value).then()) || of(((Typed.If) value).otherwise());
      case SEQUENCE -> of(value.parts().get(value.parts().size() - 1));
      case LAZY -> of(((Typed.Lazy) value).thunk().body());
      case ELEMENTS ->
          ((Typed.Elements) value).type().constructor().equals(Builtins.LIST)
              ? ofAny(value.parts())
              : !value.parts().isEmpty();
      case RECORD_OF ->
          ((Typed.RecordOf) value)
                  .type().constructor().fields().stream().anyMatch(TypeConstructor.Field::mutable)
              || ofAny(value.parts());
      case MATCH -> !((Typed.Match) value).handlers().isEmpty() || ofAny(value.parts());
    };
  }

  private static boolean ofAny(List<Typed> values) {
    for (Typed value : values) {
      if (of(value)) {
        return true;
      }
    }
    return false;
  }
}
