package org.hochc.core.present.smtlib;

import static org.hochc.core.present.smtlib.ExpressionWriter.apply;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.smtlib.Declared;

/** The names that a user's script declares, and new ones that differ from them all. */
final class ScriptNames implements ScriptSpelling {
  private static final Pattern SIMPLE_SYMBOL =
      Pattern.compile("[A-Za-z~!$%^&*_=<>?/][\\w~!@$%^&*+=<>.?/-]*");
  private static final Set<String> RESERVED =
      Set.of(
          "!",
          "_",
          "as",
          "assert",
          "echo",
          "exists",
          "exit",
          "forall",
          "let",
          "match",
          "par",
          "pop",
          "push",
          "reset",
          "BINARY",
          "DECIMAL",
          "HEXADECIMAL",
          "NUMERAL",
          "STRING");

  private final Declared declared;
  private final Set<String> taken = new HashSet<>();
  private final Map<Sort, String> sizes = new HashMap<>();

  ScriptNames(Declared declared) {
    this.declared = declared;
    declared.booleans().keySet().forEach(relation -> taken.add(relation.name()));
    declared.selectors().keySet().forEach(constructor -> taken.add(constructor.name()));
    declared.selectors().values().forEach(taken::addAll);
  }

  /** A name, between bars if it needs them. The names of most commands have a hyphen. */
  static String symbol(String name) {
    boolean plain =
        SIMPLE_SYMBOL.matcher(name).matches()
            && !RESERVED.contains(name)
            && Stream.of("check-", "declare-", "define-", "get-", "reset-", "set-")
                .noneMatch(name::startsWith);
    return plain ? name : "|" + name + "|";
  }

  /** Whether hochc's own data type for division by zero occurs only as such a division. */
  boolean canWrite(Formula formula) {
    int[] unmatched = {0};
    Subterms.forEach(
        formula,
        term -> {
          boolean own =
              declared.byZero().keySet().stream().anyMatch(each -> each.type().equals(term.sort()));
          unmatched[0] += own ? 1 : isDivisionByZero(term) ? -1 : 0;
        });
    return unmatched[0] == 0;
  }

  private boolean isDivisionByZero(Term term) {
    return term instanceof Term.Select select
        && !declared.byZero().containsKey(select.constructor())
        && select.of() instanceof Term.Construct inner
        && declared.byZero().containsKey(inner.constructor());
  }

  private static String fresh(String stem, Set<String> used) {
    int number = 0;
    while (!used.add(stem + "!" + number)) {
      number++;
    }
    return stem + "!" + number;
  }

  @Override
  public Function<Var, String> variables() {
    Set<String> used = new HashSet<>(taken);
    Map<Var, String> names = new HashMap<>();
    return variable -> names.computeIfAbsent(variable, unnamed -> fresh("x", used));
  }

  @Override
  public String sort(Sort sort) {
    if (sort instanceof DataType type) {
      return type.equals(declared.truth()) ? "Bool" : symbol(type.name());
    }
    return "Int";
  }

  @Override
  public String construct(DataType.Constructor constructor, List<String> fields) {
    Term.Op division = declared.byZero().get(constructor);
    return division == null
        ? apply(symbol(constructor.name()), fields)
        : apply(division == Term.Op.DIV ? "div" : "mod", fields.get(0), "0");
  }

  /** The only selector that the script lacks is the one around a division by zero. */
  @Override
  public String select(DataType.Constructor constructor, int field, String value) {
    List<String> selectors = declared.selectors().get(constructor);
    return selectors == null ? value : apply(symbol(selectors.get(field)), value);
  }

  /** An equation, since solvers and logics differ on how they write a tester. */
  @Override
  public String test(DataType.Constructor constructor, String value) {
    if (constructor.type().equals(declared.truth())) {
      return constructor.equals(declared.truth().constructors().get(1))
          ? value
          : apply("not", value);
    }
    List<String> fields =
        IntStream.range(0, constructor.fields().size())
            .mapToObj(i -> select(constructor, i, value))
            .toList();
    return apply("=", value, construct(constructor, fields));
  }

  @Override
  public String size(Sort type) {
    return sizes.computeIfAbsent(type, unnamed -> fresh("size", taken));
  }
}
