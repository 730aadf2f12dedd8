package org.hochc.frontend.trusted.ocaml.typing.types;

import java.util.List;
import org.hochc.frontend.trusted.ir.Label;
import org.hochc.frontend.trusted.ir.StandIn;

/**
 * The types of {@code Stdlib} that are not the language's own. They are here and not in stdlib.ml,
 * so that a program which uses none of them has nothing to parse. The constructors of the abstract
 * ones are for the library alone.
 */
public final class LibraryTypes {
  private static final MlType INTEGER = Builtins.INT.of();
  private static final MlType TEXT = Builtins.STRING.of();
  private static final MlType NOTHING = Builtins.UNIT.of();
  private static final MlType FLAG = Builtins.REF.of(Builtins.BOOL.of());

  private static final TypeConstructor BYTES =
      hidden("bytes", StandIn.BYTES.marker(), Builtins.ARRAY.of(Builtins.CHAR.of()));
  public static final TypeConstructor INT32 = hidden("int32", StandIn.INT32.marker(), INTEGER);
  public static final TypeConstructor INT64 =
      hidden("int64", StandIn.INT64.marker(), INTEGER, INTEGER);
  public static final TypeConstructor NATIVEINT =
      hidden("nativeint", StandIn.NATIVEINT.marker(), INT64.of());

  /** The text, the position in it, and whether the channel is closed. */
  private static final TypeConstructor IN_CHANNEL =
      hidden("in_channel", "Stdlib_in_channel", TEXT, Builtins.REF.of(INTEGER), FLAG);

  public static final TypeConstructor OUT_CHANNEL = hidden("out_channel", "Stdlib_stdout");

  public static final TypeConstructor FORMAT6 =
      new TypeConstructor("", "format6", 6).markAsStandard();
  public static final DataConstructor FORMAT = format();

  /** All of them. */
  public static final List<TypeConstructor> ALL =
      List.of(
          BYTES,
          INT32,
          INT64,
          NATIVEINT,
          IN_CHANNEL,
          OUT_CHANNEL,
          FORMAT6,
          shortFormat("format4", 4),
          shortFormat("format", 3),
          enumeration("fpclass", "FP_normal FP_subnormal FP_zero FP_infinite FP_nan"),
          enumeration(
              "open_flag",
              "Open_rdonly Open_wronly Open_append Open_creat Open_trunc Open_excl Open_binary Open_text Open_nonblock"));

  static {
    OUT_CHANNEL.addConstructor("Stdlib_stderr", List.of(), false);
    // Whether it is closed, and what tells it from other files.
    OUT_CHANNEL.addConstructor("Stdlib_file", List.of(FLAG, INTEGER), false);
  }

  private LibraryTypes() {}

  /** {@code int}, {@code int32}, {@code int64} or {@code nativeint}. */
  public static TypeConstructor integer(String name) {
    return ALL.stream()
        .filter(type -> type.qualifiedName().equals(name))
        .findFirst()
        .orElse(Builtins.INT);
  }

  private static TypeConstructor hidden(String name, String constructor, MlType... fields) {
    TypeConstructor type = new TypeConstructor("", name, 0).markAsStandard();
    type.addConstructor(constructor, List.of(fields), false);
    type.hide();
    return type;
  }

  private static TypeConstructor enumeration(String name, String constructors) {
    TypeConstructor type = new TypeConstructor("", name, 0).markAsStandard();
    for (String constructor : constructors.split(" ", -1)) {
      type.addConstructor(constructor, List.of(), false);
    }
    return type;
  }

  /** The text, the printer of internalprint.ml, and the scanner of internalscan.ml. */
  private static DataConstructor format() {
    List<TypeVariable> p = FORMAT6.parameters();
    MlType sink =
        new MlType.Tuple(
            List.of(p.get(1), Builtins.BOOL.of(), arrow(TEXT, NOTHING), arrow(p.get(2), NOTHING)));
    MlType printer = arrow(arrow(arrow(sink, NOTHING), p.get(5)), p.get(0));
    MlType read = arrow(IN_CHANNEL.of(), arrow(p.get(0), p.get(5)));
    MlType scanner = arrow(arrow(read, p.get(4)), p.get(3));
    FORMAT6.hide();
    return FORMAT6.addConstructor("Stdlib_format", List.of(TEXT, printer, scanner), false);
  }

  /** The last parameter is the format's last, and the third stands for those between. */
  private static TypeConstructor shortFormat(String name, int arity) {
    TypeConstructor type = new TypeConstructor("", name, arity).markAsStandard();
    List<TypeVariable> p = type.parameters();
    type.abbreviate(FORMAT6.of(p.get(0), p.get(1), p.get(2), p.get(2), p.get(2), p.get(arity - 1)));
    Variance.infer(List.of(type));
    return type;
  }

  private static MlType arrow(MlType parameter, MlType result) {
    return new MlType.Arrow(Label.NONE, parameter, result);
  }
}
