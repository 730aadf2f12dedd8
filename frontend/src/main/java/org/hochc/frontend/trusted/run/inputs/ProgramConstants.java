package org.hochc.frontend.trusted.run.inputs;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.IntegerKind;

/** The constants of a program, near which its behaviour is likely to change. */
public record ProgramConstants(
    List<Long> integers, List<Integer> characters, List<String> strings, List<Double> floats) {
  /** Where sums, doubles and squares leave 63 bits. */
  private static final List<Long> EXTREMES =
      List.of((1L << 62) - 1, -(1L << 62), 1L << 61, -(1L << 61), 1L << 31);

  public static ProgramConstants of(List<Constant> constants, IntegerKind kind) {
    List<Long> integers = new ArrayList<>(List.of(0L));
    if (kind == IntegerKind.OCAML) {
      integers.addAll(EXTREMES);
    }
    List<Integer> characters = new ArrayList<>(List.of((int) '0', (int) ' ', (int) 'A', (int) 'b'));
    List<String> strings = new ArrayList<>(List.of("", "0"));
    Set<Double> floats =
        new LinkedHashSet<>(List.of(0.0, 1.0, -1.0, 2.0, 0.5, -0.5, 0.1, 3.0, 10.0));
    for (Constant constant : constants) {
      switch (constant.type()) {
        case INT -> integers.add(((Constant.Int) constant).value().longValue());
        case CHAR -> characters.add(((Constant.Char) constant).code());
        case STRING -> strings.add(((Constant.Text) constant).bytes());
        case FLOAT -> {
          double x = ((Constant.Real) constant).value();
          floats.addAll(List.of(x, x + 1, x - 1, x / 2, -x));
        }
        case BOOL, UNIT -> {}
      }
    }
    floats.addAll(
        List.of(
            100.0,
            -100.0,
            1e-9,
            1e9,
            1e18,
            1e308,
            Double.POSITIVE_INFINITY,
            Double.NEGATIVE_INFINITY,
            Double.NaN));
    return new ProgramConstants(integers, characters, strings, List.copyOf(floats));
  }
}
