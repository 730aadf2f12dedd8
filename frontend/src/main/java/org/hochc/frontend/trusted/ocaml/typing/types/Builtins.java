package org.hochc.frontend.trusted.ocaml.typing.types;

import java.util.List;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;

/** The types and exceptions that every program starts with. They never change. */
public final class Builtins {
  public static final TypeConstructor INT = named("int", 0);
  public static final TypeConstructor BOOL = named("bool", 0);
  public static final TypeConstructor UNIT = named("unit", 0);
  public static final TypeConstructor CHAR = named("char", 0);
  public static final TypeConstructor STRING = named("string", 0);
  public static final TypeConstructor FLOAT = named("float", 0);
  public static final TypeConstructor EXN = named("exn", 0);
  public static final TypeConstructor ARRAY = named("array", 1);
  public static final TypeConstructor REF = named("ref", 1);
  public static final TypeConstructor LIST = named("list", 1);
  public static final TypeConstructor OPTION = named("option", 1);
  private static final TypeConstructor RESULT = named("result", 2);

  public static final DataConstructor NIL = LIST.addConstructor("[]", List.of(), false);
  public static final DataConstructor CONS =
      LIST.addConstructor("::", List.of(LIST.parameters().get(0), LIST.generic()), false);
  public static final DataConstructor NONE = OPTION.addConstructor("None", List.of(), false);
  public static final DataConstructor SOME =
      OPTION.addConstructor("Some", List.of(OPTION.parameters().get(0)), false);

  public static final DataConstructor INVALID_ARGUMENT = exception("Invalid_argument", STRING.of());
  public static final DataConstructor ASSERT_FAILURE = exception("Assert_failure");
  public static final DataConstructor MATCH_FAILURE = exception("Match_failure");
  public static final List<TypeConstructor> TYPES =
      List.of(INT, BOOL, UNIT, CHAR, STRING, FLOAT, EXN, ARRAY, REF, LIST, OPTION, RESULT);

  public static final List<DataConstructor> EXCEPTIONS =
      List.of(
          INVALID_ARGUMENT,
          ASSERT_FAILURE,
          MATCH_FAILURE,
          exception("Failure", STRING.of()),
          exception("Sys_error", STRING.of()),
          exception("Not_found"),
          exception("Division_by_zero"),
          exception("Exit"),
          exception("End_of_file"),
          exception("Stack_overflow"),
          exception("Sys_blocked_io"),
          exception(
              "Undefined_recursive_module",
              new MlType.Tuple(List.of(STRING.of(), INT.of(), INT.of()))),
          exception("Out_of_memory"));

  static {
    RESULT.addConstructor("Ok", List.of(RESULT.parameters().get(0)), false);
    RESULT.addConstructor("Error", List.of(RESULT.parameters().get(1)), false);
    REF.addField("contents", true, REF.parameters().get(0));
    REF.denyCovariance(0);
    ARRAY.denyCovariance(0);
  }

  private Builtins() {}

  private static TypeConstructor named(String name, int arity) {
    return new TypeConstructor("", name, arity).markAsStandard();
  }

  private static DataConstructor exception(String name, MlType... arguments) {
    return DataConstructor.exception("", name, List.of(arguments), false).markAsStandard();
  }

  public static MlType typeOf(Constant constant) {
    return switch (constant.type()) {
      case INT -> INT.of();
      case BOOL -> BOOL.of();
      case UNIT -> UNIT.of();
      case CHAR -> CHAR.of();
      case STRING -> STRING.of();
      case FLOAT -> FLOAT.of();
    };
  }

  /** Refuses a use of the place in an {@code Assert_failure} or a {@code Match_failure}. */
  public static void refusePlace(DataConstructor constructor, Span span) {
    if (carriesPlace(constructor)) {
      throw new Gap(span, "An argument of " + constructor.name() + " other than the pattern `_`");
    }
  }

  public static boolean carriesPlace(DataConstructor constructor) {
    return constructor.equals(ASSERT_FAILURE) || constructor.equals(MATCH_FAILURE);
  }
}
