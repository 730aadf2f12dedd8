package org.hochc.frontend.trusted.ocaml.lower;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;

/** The functions of the standard library that a predicate's formula can express. */
enum PredicateOperator {
  AND("( && )"),
  OR("( || )"),
  IMPLIES("Internal.implies"),
  NOT("not"),
  EQUAL("( = )"),
  NOT_EQUAL("( <> )", "( != )"),
  LESS("( < )"),
  LESS_EQUAL("( <= )"),
  GREATER("( > )"),
  GREATER_EQUAL("( >= )"),
  LENGTH("List.length", "Array.length", "String.length"),
  CODE("Char.code"),
  MIN("min"),
  MAX("max"),
  NEGATE(Primitive.NEGATE, "( ~- )"),
  ABS(Primitive.NEGATE, "abs"),
  SUCC(Primitive.ADD, "succ"),
  PRED(Primitive.SUBTRACT, "pred"),
  ADD(Primitive.ADD, "( + )"),
  SUBTRACT(Primitive.SUBTRACT, "( - )"),
  MULTIPLY(Primitive.MULTIPLY, "( * )"),
  DIVIDE(Primitive.DIVIDE, "( / )"),
  MODULO(Primitive.MODULO, "( mod )");

  @SuppressWarnings("ImmutableEnumChecker") // List.of
  private final List<String> names;

  private final boolean mayWrap;

  /** One that does no arithmetic. */
  PredicateOperator(String... names) {
    this.names = List.of(names);
    this.mayWrap = false;
  }

  PredicateOperator(Primitive arithmetic, String name) {
    this.names = List.of(name);
    this.mayWrap = arithmetic.mayWrap();
  }

  /** The one that some code calls with all its arguments, by the library's own binder. */
  static Optional<PredicateOperator> calledBy(Typed code) {
    return code instanceof Typed.Apply apply
            && apply.function() instanceof Typed.Use use
            && apply.arguments().size() == use.binder().type().labels().size()
        ? use.binder()
            .standardName()
            .flatMap(
                name -> Arrays.stream(values()).filter(it -> it.names.contains(name)).findFirst())
        : Optional.empty();
  }

  boolean isCalledBy(Typed code) {
    return calledBy(code).equals(Optional.of(this));
  }

  boolean mayWrap() {
    return mayWrap;
  }
}
