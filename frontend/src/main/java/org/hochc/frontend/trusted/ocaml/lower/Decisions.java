package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ocaml.lower.types.TagTypes;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;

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
    return switch (head.kind()) {
      case ANY, BIND, OR -> decide(subjects, simple);
      case TUPLE, RECORD_OF, LAZY -> unpack(subjects, simple, column, head);
      case CONSTRUCT, TAG -> branch(subjects, simple, column);
      case LITERAL, RANGE, ARRAY_OF -> test(subjects, simple, column, head);
    };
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
          head instanceof TypedPattern.Lazy
              || opened.stream()
                  .anyMatch(row -> !(row.patterns().get(at) instanceof TypedPattern.Any));
      parts.add(
          needed
              ? steps.name(
                  nameIn(opened, at),
                  new Data(lowering).part(subjects.get(column), head, i, span, steps))
              : Constant.UNIT);
    }
    return new Decision.After(steps.finish(), decide(spliced(subjects, column, parts), opened));
  }

  /** A row for a tag that this instance of the type lacks matches nothing. */
  private Decision branch(List<Operand> subjects, List<Row> rows, int column) {
    Variable subject = (Variable) subjects.get(column);
    Variant type = (Variant) subject.type();
    Map<Variant.Constructor, TypedPattern> heads = new HashMap<>();
    Map<Variant.Constructor, List<Row>> byConstructor = new LinkedHashMap<>();
    List<Row> others = new ArrayList<>();
    for (Row row : rows) {
      TypedPattern pattern = row.patterns().get(column);
      if (pattern instanceof TypedPattern.Any) {
        others.add(row);
        byConstructor.values().forEach(group -> group.add(row));
        continue;
      }
      Optional<Variant.Constructor> constructor =
          pattern instanceof TypedPattern.Tag tag
              ? TagTypes.constructor(type, tag.name())
              : Optional.of(
                  lowering.constructor(((TypedPattern.Construct) pattern).constructor(), type));
      constructor.ifPresent(
          key -> {
            heads.putIfAbsent(key, pattern);
            byConstructor.computeIfAbsent(key, first -> new ArrayList<>(others)).add(row);
          });
    }
    List<Decision.Case> cases = new ArrayList<>();
    byConstructor.forEach(
        (constructor, group) -> {
          TypedPattern head = Objects.requireNonNull(heads.get(constructor));
          Decision.Case way =
              branchCase(
                  subjects, opened(group, column, head.parts().size()), column, constructor, head);
          cases.add(
              head instanceof TypedPattern.Construct written && written.constructor().isLocal()
                  ? stamped(way, written.constructor(), decide(subjects, others))
                  : way);
        });
    boolean complete =
        type.style() != Variant.Style.EXCEPTION && cases.size() == type.constructors().size();
    return cases.isEmpty()
        ? decide(subjects, others)
        : new Decision.Branch(
            subject, cases, complete ? Optional.empty() : Optional.of(decide(subjects, others)));
  }

  /** A local exception matches only if it comes from the same evaluation of its definition. */
  private Decision.Case stamped(Decision.Case way, DataConstructor exception, Decision otherwise) {
    Steps steps = lowering.steps();
    Operand same =
        steps.operation(
            Primitive.EQUAL,
            Type.BOOL,
            span,
            way.fields().get(way.fields().size() - 1),
            lowering.frame().stampOf(exception));
    return new Decision.Case(
        way.constructor(),
        way.fields(),
        new Decision.After(steps.finish(), new Decision.Test(same, way.next(), otherwise)));
  }

  private Decision.Case branchCase(
      List<Operand> subjects,
      List<Row> rows,
      int column,
      Variant.Constructor constructor,
      TypedPattern head) {
    boolean inline = !constructor.labels().isEmpty();
    int written = head.parts().size();
    List<Variable> fields = new ArrayList<>();
    for (Type type : constructor.fields()) {
      int index = fields.size();
      fields.add(
          lowering
              .compilation()
              .variable(
                  inline
                      ? constructor.labels().get(index).name()
                      : index < written ? nameIn(rows, column + index) : "",
                  type));
    }
    Steps steps = lowering.steps();
    List<Operand> arguments =
        inline
            ? List.of(
                steps.bind(
                    nameIn(rows, column),
                    new Expr.Tuple(
                        List.copyOf(fields),
                        lowering.compilation().grounding().inlineRecord(constructor))))
            : List.copyOf(fields.subList(0, written));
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
      if (SingleTest.covers(pattern, head)) {
        passing.add(head instanceof TypedPattern.ArrayOf ? row : row.with(column, List.of(ANY)));
      } else if (SingleTest.overlap(pattern, head)) {
        passing.add(row);
      }
      if (!SingleTest.covers(head, pattern)) {
        failing.add(opposite ? row.with(column, List.of(ANY)) : row);
      }
    }
    Steps steps = lowering.steps();
    Operand condition = SingleTest.condition(subjects.get(column), head, span, steps);
    Decision then =
        head instanceof TypedPattern.ArrayOf
            ? unpack(subjects, passing, column, head)
            : decide(subjects, passing);
    return new Decision.After(
        steps.finish(), new Decision.Test(condition, then, decide(subjects, failing)));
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
