package org.hochc.core.testing;

import java.util.Map;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Var;
import org.hochc.core.present.notation.Polarity;
import org.hochc.core.present.notation.TypeFile;
import org.hochc.core.trusted.clausefile.ClauseFile;
import org.hochc.core.trusted.source.Source;

/** Clause problems and types from their text. */
public final class Problems {
  /** Adding up the numbers to n with an iterator gives at least n. */
  public static final String ITER =
      """
      environment
      Add : int -> int -> int -> bool
      Iter : (int -> int -> int -> bool) -> int -> int -> int -> bool

      program
      z = x + y => Add x y z
      n <= 0 && m = s => Iter f s n m
      n > 0 && (E p: int. Iter f s (n - 1) p && f n p m) => Iter f s n m

      goal
      E n, m: int. Iter Add 0 n m && n > m
      """;

  /** Types that prove {@link #ITER} solvable. */
  public static final String ITER_TYPES =
      """
      Add : x:int -> y:int -> z:int -> bool[z = x + y]
      Iter : (x:int -> y:int -> z:int -> bool[x <= 0 || y < z]) -> s:int -> n:int -> m:int -> bool[0 > s || n <= m]
      """;

  private Problems() {}

  public static Source source(String text) {
    return new Source("test", text);
  }

  public static LogicProgram read(String text) {
    return ClauseFile.read(source(text));
  }

  /** The problem with the three sections, whose items are separated by semicolons. */
  public static LogicProgram read(String environment, String program, String goal) {
    return read(text(environment, program, goal));
  }

  public static String text(String environment, String program, String goal) {
    return "environment\n" + environment + "\nprogram\n" + program + "\ngoal\n" + goal + "\n";
  }

  public static Map<Var, RefinementType> types(LogicProgram program, String text) {
    return TypeFile.parse(source(text)).types(program, Polarity.HORN);
  }

  /** A closed type, which refines the sort. */
  public static RefinementType type(String sort, String type) {
    return types(read("R : " + sort, "", "false"), "R : " + type).values().iterator().next();
  }
}
