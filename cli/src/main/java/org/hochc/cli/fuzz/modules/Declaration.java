package org.hochc.cli.fuzz.modules;

import java.util.ArrayList;
import java.util.List;
import org.hochc.cli.fuzz.modules.Rules.Role;
import org.hochc.cli.fuzz.table.Row;
import org.hochc.cli.fuzz.table.Shape;

/**
 * A declared type: an abbreviation, a record or a variant.
 *
 * @param definition what follows the equals sign
 * @param rows what code that sees the definition may do with its values
 * @param privateRows what code may do if the type is private
 */
record Declaration(Shape type, String definition, List<Row> rows, List<Row> privateRows) {
  static Declaration abbreviation(Shape type, Shape meaning) {
    return new Declaration(
        type,
        Rules.spelling(meaning),
        List.of(Role.MAKE.row(type, hole(meaning)), field(type, meaning, "#[it]")),
        List.of(field(type, meaning, "((#[it] : #[:" + type + "]) :> #[:" + meaning + "])")));
  }

  /** A record of two fields, of which the second may be mutable. */
  static Declaration record(Shape type, Shape first, Shape second, boolean mutable) {
    String a = type.name() + "a";
    String b = type.name() + "b";
    List<Row> reads = List.of(field(type, first, "#[it]." + a), field(type, second, "#[it]." + b));
    List<Row> rows = new ArrayList<>(reads);
    rows.add(
        Role.MAKE.row(type, "{ %s = %s; %s = %s }".formatted(a, hole(first), b, hole(second))));
    if (mutable) {
      rows.add(Role.WRITE.row(type, "(#[it]." + b + " <- " + hole(second) + ")"));
    }
    return new Declaration(
        type,
        "{ %s : %s; %s%s : %s }"
            .formatted(
                a, Rules.spelling(first), mutable ? "mutable " : "", b, Rules.spelling(second)),
        rows,
        reads);
  }

  static Declaration variant(Shape type, List<Shape> cases) {
    List<String> constructors = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    List<Row> reads = new ArrayList<>();
    for (Shape carried : cases) {
      String name = (char) ('A' + constructors.size()) + type.name();
      constructors.add(name + " of " + Rules.spelling(carried));
      rows.add(Role.MAKE.row(type, "(" + name + " " + hole(carried) + ")"));
      reads.add(
          Role.OPEN.row(
              type,
              "(match #[it] with " + name + " #[x : " + carried + "] -> #[then] | _ -> #[else])"));
    }
    rows.addAll(reads);
    return new Declaration(type, String.join(" | ", constructors), rows, reads);
  }

  private static Row field(Shape type, Shape part, String access) {
    return Role.OPEN.row(type, "(let #[x : " + part + "] = " + access + " in #[then])");
  }

  private static String hole(Shape type) {
    return "#[" + type + "]";
  }
}
