package org.hochc.cli.fuzz.modules;

import java.util.ArrayList;
import java.util.List;
import org.hochc.cli.fuzz.modules.TypeRules.Role;
import org.hochc.cli.fuzz.table.GrammarRow;
import org.hochc.cli.fuzz.table.GrammarType;

/**
 * A declared type: an abbreviation, a record or a variant.
 *
 * @param definition what follows the equals sign
 * @param rows what code that sees the definition may do with its values
 * @param privateRows what code may do if the type is private
 */
record DeclaredType(
    GrammarType type, String definition, List<GrammarRow> rows, List<GrammarRow> privateRows) {
  static DeclaredType abbreviation(GrammarType type, GrammarType meaning) {
    return new DeclaredType(
        type,
        TypeRules.spelling(meaning),
        List.of(Role.MAKE.row(type, hole(meaning)), field(type, meaning, "#[it]")),
        List.of(field(type, meaning, "((#[it] : #[:" + type + "]) :> #[:" + meaning + "])")));
  }

  /** A record of two fields, of which the second may be mutable. */
  static DeclaredType record(
      GrammarType type, GrammarType first, GrammarType second, boolean mutable) {
    String a = type.name() + "a";
    String b = type.name() + "b";
    List<GrammarRow> reads =
        List.of(field(type, first, "#[it]." + a), field(type, second, "#[it]." + b));
    List<GrammarRow> rows = new ArrayList<>(reads);
    rows.add(
        Role.MAKE.row(type, "{ %s = %s; %s = %s }".formatted(a, hole(first), b, hole(second))));
    if (mutable) {
      rows.add(Role.WRITE.row(type, "(#[it]." + b + " <- " + hole(second) + ")"));
    }
    return new DeclaredType(
        type,
        "{ %s : %s; %s%s : %s }"
            .formatted(
                a,
                TypeRules.spelling(first),
                mutable ? "mutable " : "",
                b,
                TypeRules.spelling(second)),
        rows,
        reads);
  }

  static DeclaredType variant(GrammarType type, List<GrammarType> cases) {
    List<String> constructors = new ArrayList<>();
    List<GrammarRow> rows = new ArrayList<>();
    List<GrammarRow> reads = new ArrayList<>();
    for (GrammarType carried : cases) {
      String name = (char) ('A' + constructors.size()) + type.name();
      constructors.add(name + " of " + TypeRules.spelling(carried));
      rows.add(Role.MAKE.row(type, "(" + name + " " + hole(carried) + ")"));
      reads.add(
          Role.OPEN.row(
              type,
              "(match #[it] with " + name + " #[x : " + carried + "] -> #[then] | _ -> #[else])"));
    }
    rows.addAll(reads);
    return new DeclaredType(type, String.join(" | ", constructors), rows, reads);
  }

  private static GrammarRow field(GrammarType type, GrammarType part, String access) {
    return Role.OPEN.row(type, "(let #[x : " + part + "] = " + access + " in #[then])");
  }

  private static String hole(GrammarType type) {
    return "#[" + type + "]";
  }
}
