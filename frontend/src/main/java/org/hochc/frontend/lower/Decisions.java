package org.hochc.frontend.lower;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Constant;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Operand;
import org.hochc.frontend.ir.Primitive;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.ir.Variable;
import org.hochc.frontend.ir.Variant;
import org.hochc.frontend.typing.tree.Binder;
import org.hochc.frontend.typing.tree.Typed;
import org.hochc.frontend.typing.tree.TypedPattern;
import org.hochc.frontend.typing.types.DataConstructor;

/**
 * Builds a decision tree from a matrix of patterns, with a column for each value at hand and a row
 * for each arm. It always tests the first pattern that keeps the first row from matching.
 */
final class Decisions {
  private static final TypedPattern ANY = new TypedPattern.Any();

  private record Row(int arm, List<TypedPattern> patterns, Map<Binder, Operand> values) {
    /** This row with one pattern replaced by some others. */
    Row with(int column, List<TypedPattern> replacement) {
      return new Row(arm, spliced(patterns, column, replacement), values);
    }
  }

  private final Lowering lowering;
  private final List<Typed.Arm> arms;
  private final Span span;
  private final int[] leaves;
  private int budget;

  Decisions(Lowering lowering, List<Typed.Arm> arms, Span span, int budget) {
    this.lowering = lowering;
    this.arms = arms;
    this.span = span;
    this.budget = budget;
    this.leaves = new int[arms.size()];
  }

  /** The tree, unless it is over budget. With several subjects, each pattern is a tuple of them. */
  Optional<Decision> build(List<Operand> subjects) {
    List<Row> rows = new ArrayList<>();
    for (Typed.Arm arm : arms) {
      rows.add(
          new Row(
              rows.size(),
              subjects.size() == 1
                  ? List.of(arm.pattern())
                  : partsOf(arm.pattern(), subjects.size()),
              Map.of()));
    }
    Decision tree = decide(subjects, rows);
    return budget < 0 ? Optional.empty() : Optional.of(tree);
  }

  /** How many leaves lead to an arm. */
  int leavesOf(int arm) {
    return leaves[arm];
  }

  private Decision decide(List<Operand> subjects, List<Row> rows) {
    if (--budget < 0 || rows.isEmpty()) {
      return new Decision.Fail();
    }
    Row first = rows.get(0);
    int column = 0;
    while (column < subjects.size() && first.patterns().get(column) instanceof TypedPattern.Any) {
      column++;
    }
    if (column == subjects.size()) {
      return leaf(subjects, rows);
    }
    List<Row> simple = new ArrayList<>();
    for (Row row : rows) {
      simplify(row, column, subjects.get(column), simple);
    }
    TypedPattern head = simple.get(0).patterns().get(column);
    if (head instanceof TypedPattern.Any) {
      return decide(subjects, simple);
    }
    if (head instanceof TypedPattern.Tuple || head instanceof TypedPattern.RecordOf) {
      return unpack(subjects, simple, column, head);
    }
    if (head instanceof TypedPattern.Construct) {
      return branch(subjects, simple, column);
    }
    return test(subjects, simple, column, head);
  }

  /** A false guard ends its arm: the other sides of the arm's or-patterns are not tried. */
  private Decision leaf(List<Operand> subjects, List<Row> rows) {
    Row first = rows.get(0);
    leaves[first.arm()]++;
    List<Row> later =
        arms.get(first.arm()).guard().isEmpty()
            ? List.of()
            : rows.stream().filter(row -> row.arm() != first.arm()).toList();
    return new Decision.Leaf(first.arm(), first.values(), decide(subjects, later));
  }

  /** Takes the names off the pattern in a column, and gives each side of an or-pattern a row. */
  private static void simplify(Row row, int column, Operand subject, List<Row> simple) {
    TypedPattern pattern = row.patterns().get(column);
    if (pattern instanceof TypedPattern.Bind bind) {
      Map<Binder, Operand> values = new LinkedHashMap<>(row.values());
      values.put(bind.binder(), subject);
      simplify(
          new Row(row.arm(), row.patterns(), values).with(column, bind.parts()),
          column,
          subject,
          simple);
    } else if (pattern instanceof TypedPattern.Or) {
      for (TypedPattern side : pattern.parts()) {
        simplify(row.with(column, List.of(side)), column, subject, simple);
      }
    } else {
      simple.add(row);
    }
  }

  private Decision unpack(List<Operand> subjects, List<Row> rows, int column, TypedPattern head) {
    int count = head.parts().size();
    List<Row> opened = opened(rows, column, count);
    Steps steps = lowering.steps();
    List<Operand> parts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int at = column + i;
      boolean needed =
          opened.stream().anyMatch(row -> !(row.patterns().get(at) instanceof TypedPattern.Any));
      parts.add(
          needed
              ? steps.name(
                  nameIn(opened, at),
                  new Data(lowering).part(subjects.get(column), head, i, span, steps))
              : Constant.UNIT);
    }
    return new Decision.After(steps.finish(), decide(spliced(subjects, column, parts), opened));
  }

  private Decision branch(List<Operand> subjects, List<Row> rows, int column) {
    Variable subject = (Variable) subjects.get(column);
    Map<DataConstructor, List<Row>> byConstructor = new LinkedHashMap<>();
    List<Row> others = new ArrayList<>();
    for (Row row : rows) {
      if (row.patterns().get(column) instanceof TypedPattern.Construct construct) {
        byConstructor
            .computeIfAbsent(construct.constructor(), key -> new ArrayList<>(others))
            .add(row);
      } else {
        others.add(row);
        for (List<Row> group : byConstructor.values()) {
          group.add(row);
        }
      }
    }
    List<Decision.Case> cases = new ArrayList<>();
    byConstructor.forEach(
        (constructor, group) ->
            cases.add(
                branchCase(
                    subjects,
                    opened(group, column, constructor.arguments().size()),
                    column,
                    constructor)));
    Variant type = (Variant) subject.type();
    boolean complete =
        type.style() != Variant.Style.EXCEPTION && cases.size() == type.constructors().size();
    return new Decision.Branch(
        subject, cases, complete ? Optional.empty() : Optional.of(decide(subjects, others)));
  }

  private Decision.Case branchCase(
      List<Operand> subjects, List<Row> rows, int column, DataConstructor written) {
    Variant.Constructor constructor = lowering.constructor(written, subjects.get(column).type());
    List<Variable> fields = new ArrayList<>();
    for (Type type : constructor.fields()) {
      fields.add(
          lowering
              .compilation()
              .variable(
                  written.hasInlineRecord()
                      ? constructor.labels().get(fields.size()).name()
                      : nameIn(rows, column + fields.size()),
                  type));
    }
    Steps steps = lowering.steps();
    List<Operand> arguments = List.copyOf(fields);
    if (written.hasInlineRecord()) {
      Lowering inside =
          new Lowering(
              lowering.compilation(),
              lowering.frame().with(written.owner().parameters(), constructor.type().arguments()));
      arguments =
          List.of(
              steps.bind(
                  nameIn(rows, column),
                  new Expr.Tuple(arguments, (Type.Tuple) inside.type(written.arguments().get(0)))));
    }
    return new Decision.Case(
        constructor,
        List.copyOf(fields),
        new Decision.After(steps.finish(), decide(spliced(subjects, column, arguments), rows)));
  }

  /** Tests a constant, a range or a length, and sorts the rows by what the answer says of them. */
  private Decision test(List<Operand> subjects, List<Row> rows, int column, TypedPattern head) {
    List<Row> passing = new ArrayList<>();
    List<Row> failing = new ArrayList<>();
    for (Row row : rows) {
      TypedPattern pattern = row.patterns().get(column);
      boolean opposite =
          pattern instanceof TypedPattern.Literal literal
              && literal.value() instanceof Constant.Bool;
      if (covers(pattern, head)) {
        passing.add(head instanceof TypedPattern.ArrayOf ? row : row.with(column, List.of(ANY)));
      } else if (overlap(pattern, head)) {
        passing.add(row);
      }
      if (!covers(head, pattern)) {
        failing.add(opposite ? row.with(column, List.of(ANY)) : row);
      }
    }
    Steps steps = lowering.steps();
    Operand condition = condition(subjects.get(column), head, steps);
    Decision then =
        head instanceof TypedPattern.ArrayOf
            ? unpack(subjects, passing, column, head)
            : decide(subjects, passing);
    return new Decision.After(
        steps.finish(), new Decision.Test(condition, then, decide(subjects, failing)));
  }

  private Operand condition(Operand subject, TypedPattern head, Steps steps) {
    if (head instanceof TypedPattern.Literal literal) {
      if (literal.value() instanceof Constant.Bool truth) {
        return truth.value() ? subject : steps.operation(Primitive.NOT, Type.BOOL, span, subject);
      }
      return steps.operation(Primitive.EQUAL, Type.BOOL, span, subject, literal.value());
    }
    if (!(head instanceof TypedPattern.Range range)) {
      return steps.operation(
          Primitive.EQUAL,
          Type.BOOL,
          span,
          steps.operation(Primitive.ARRAY_LENGTH, Type.INT, span, subject),
          Constant.of(head.parts().size()));
    }
    if (range.first() == range.last()) {
      return steps.operation(
          Primitive.EQUAL, Type.BOOL, span, subject, new Constant.Char(range.first()));
    }
    Operand above =
        steps.operation(
            Primitive.GREATER_EQUAL, Type.BOOL, span, subject, new Constant.Char(range.first()));
    Operand below =
        steps.operation(
            Primitive.LESS_EQUAL, Type.BOOL, span, subject, new Constant.Char(range.last()));
    return steps.bind("", new Expr.If(above, below, Constant.FALSE, Type.BOOL));
  }

  /** Whether every value that passes the test of {@code inner} passes that of {@code outer}. */
  private static boolean covers(TypedPattern outer, TypedPattern inner) {
    if (outer instanceof TypedPattern.Range wide) {
      return inner instanceof TypedPattern.Range narrow
          && wide.first() <= narrow.first()
          && narrow.last() <= wide.last();
    }
    if (outer instanceof TypedPattern.ArrayOf) {
      return inner instanceof TypedPattern.ArrayOf && outer.parts().size() == inner.parts().size();
    }
    if (outer instanceof TypedPattern.Literal left && inner instanceof TypedPattern.Literal right) {
      return (left.value() instanceof Constant.Real x && right.value() instanceof Constant.Real y)
          ? x.value() == y.value()
          : left.value().equals(right.value());
    }
    return outer instanceof TypedPattern.Any;
  }

  private static boolean overlap(TypedPattern first, TypedPattern second) {
    return first instanceof TypedPattern.Range left
        && second instanceof TypedPattern.Range right
        && left.first() <= right.last()
        && right.first() <= left.last();
  }

  /** The rows, with the pattern in a column replaced by its parts. */
  private static List<Row> opened(List<Row> rows, int column, int count) {
    List<Row> opened = new ArrayList<>();
    for (Row row : rows) {
      opened.add(row.with(column, partsOf(row.patterns().get(column), count)));
    }
    return opened;
  }

  private static List<TypedPattern> partsOf(TypedPattern pattern, int count) {
    return pattern instanceof TypedPattern.Any ? Collections.nCopies(count, ANY) : pattern.parts();
  }

  private static String nameIn(List<Row> rows, int column) {
    for (Row row : rows) {
      if (row.patterns().get(column) instanceof TypedPattern.Bind bind) {
        return bind.name();
      }
    }
    return "";
  }

  private static <T> List<T> spliced(List<T> all, int index, List<T> replacement) {
    List<T> result = new ArrayList<>(all.subList(0, index));
    result.addAll(replacement);
    result.addAll(all.subList(index + 1, all.size()));
    return result;
  }
}
