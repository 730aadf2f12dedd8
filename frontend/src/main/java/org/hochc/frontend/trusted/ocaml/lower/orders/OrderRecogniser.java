package org.hochc.frontend.trusted.ocaml.lower.orders;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Type;

/**
 * Recognises total orders and equalities. A function that only compares corresponding parts of its
 * two arguments has finitely many cases, as each such pair of parts is less, equal or greater. It
 * is evaluated on each, and is accepted if it is a lexicographic order.
 */
public final class OrderRecogniser {
  /** What is sure of a function. */
  public enum Assurance {
    NOTHING,
    ORDER,
    /** It finds equal only the values that nothing can tell apart. */
    ORDER_WITHOUT_TIES,
    /** It is true of just the values that nothing can tell apart. */
    EQUALITY
  }

  private static final int MOST_PARTS = 5;

  private OrderRecogniser() {}

  public static Assurance of(
      Operand function, Function<Operand, Optional<Expr>> definitions, IntegerKind integers) {
    CaseRun run = new CaseRun(definitions, integers);
    Map<Map<List<Integer>, Integer>, Integer> answers = new LinkedHashMap<>();
    for (int known = -1; known < run.compared().size(); ) {
      known = run.compared().size();
      if (known > MOST_PARTS) {
        return Assurance.NOTHING;
      }
      answers.clear();
      for (Map<List<Integer>, Integer> signs : cases(run.compared())) {
        Optional<Integer> answer = run.signOf(function, signs);
        if (answer.isEmpty()) {
          return Assurance.NOTHING;
        }
        answers.put(signs, answer.get());
      }
    }
    Type.Arrow type = (Type.Arrow) function.type();
    boolean whole = !run.comparedFloats() && covers(run.compared(), List.of(), type.parameter());
    if (Type.resultOf(type, 2).equals(Type.BOOL)) {
      return whole && isEquality(answers) ? Assurance.EQUALITY : Assurance.NOTHING;
    }
    if (!isDictionary(answers, run.compared())) {
      return Assurance.NOTHING;
    }
    return whole ? Assurance.ORDER_WITHOUT_TIES : Assurance.ORDER;
  }

  /**
   * Each way to give the parts a sign. If two overlap, some of these cannot be, which does no harm.
   */
  private static List<Map<List<Integer>, Integer>> cases(List<List<Integer>> parts) {
    List<Map<List<Integer>, Integer>> cases = List.of(Map.of());
    for (List<Integer> part : parts) {
      List<Map<List<Integer>, Integer>> longer = new ArrayList<>();
      for (Map<List<Integer>, Integer> signs : cases) {
        for (int sign = -1; sign <= 1; sign++) {
          longer.add(new HashMap<>(signs));
          longer.get(longer.size() - 1).put(part, sign);
        }
      }
      cases = longer;
    }
    return cases;
  }

  private static boolean isEquality(Map<Map<List<Integer>, Integer>, Integer> answers) {
    return answers.entrySet().stream()
        .allMatch(
            each ->
                (each.getValue() != 0) == each.getKey().values().stream().allMatch(s -> s == 0));
  }

  /**
   * Whether some part decides wherever it differs, and the others do likewise where it does not.
   */
  private static boolean isDictionary(
      Map<Map<List<Integer>, Integer>, Integer> answers, List<List<Integer>> parts) {
    if (parts.isEmpty()) {
      return answers.values().stream().allMatch(answer -> answer == 0);
    }
    for (List<Integer> part : parts) {
      Map<Map<List<Integer>, Integer>, Integer> ties = new HashMap<>(answers);
      ties.keySet().removeIf(signs -> signs.getOrDefault(part, 0) != 0);
      Set<Integer> directions =
          answers.entrySet().stream()
              .filter(each -> !ties.containsKey(each.getKey()))
              .map(each -> each.getKey().getOrDefault(part, 0) * each.getValue())
              .collect(Collectors.toSet());
      if (directions.size() == 1 && !directions.contains(0)) {
        return isDictionary(ties, parts.stream().filter(other -> !other.equals(part)).toList());
      }
    }
    return false;
  }

  /** Whether the parts make up all of the value at a path. */
  private static boolean covers(List<List<Integer>> parts, List<Integer> path, Type type) {
    return parts.contains(path)
        || (type instanceof Type.Tuple tuple
            && IntStream.range(0, tuple.components().size())
                .allMatch(i -> covers(parts, CaseRun.inside(path, i), tuple.components().get(i))));
  }
}
