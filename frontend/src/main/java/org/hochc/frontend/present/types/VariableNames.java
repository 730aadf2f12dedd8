package org.hochc.frontend.present.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Projection;
import org.hochc.core.logic.Quantifiers;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.data.Sum;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Product;
import org.hochc.frontend.trusted.encode.value.Reading;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;

/** The names, in the program's own terms, of the variables of one printed type. */
final class VariableNames {
  /** A variable that stands for one of a few alternatives, each of which is a test in OCaml. */
  record Alternatives(List<Test> tests, List<Test> negations) {}

  /** The text of a condition, with what a sentence around it needs to know. */
  record Test(String text, boolean infix, boolean denial) {}

  /** A field that is there only if a tag has some value, and is zero otherwise. */
  private record Guard(Var tag, int index) {}

  private final Set<String> taken;
  private final Map<Var, OcamlText> numbers = new HashMap<>();
  private final Map<Var, Alternatives> finite = new HashMap<>();
  private final Map<Var, Guard> guards = new HashMap<>();
  private final List<Formula> ranges = new ArrayList<>();
  private final Set<Var> mentioned = new HashSet<>();

  private final Set<Var> properties = new HashSet<>();

  /** The function whose type is written. To say that it is its own measure would say nothing. */
  private final String self;

  /** The names are those that the program has given to the parameters. */
  VariableNames(String self, List<String> names) {
    this.self = self;
    taken = new HashSet<>(names);
  }

  /** The first of some names that nothing else has, or else one like the first. */
  String unused(String wish, String... others) {
    String name =
        Stream.concat(Stream.of(wish), Stream.of(others))
            .filter(n -> !taken.contains(n))
            .findFirst()
            .orElse(wish);
    for (int i = 1; !taken.add(name); i++) {
      name = wish + i;
    }
    return name;
  }

  /** Names the individuals of a value. */
  void name(Layout layout, String name, List<Var> variables) {
    name(layout, OcamlText.atom(name), variables);
  }

  void name(Layout layout, OcamlText operand, List<Var> variables) {
    ranges.add(layout.range(List.copyOf(variables)));
    if (layout instanceof Product product) {
      List<List<Var>> parts = product.split(variables);
      for (int i = 0; i < parts.size(); i++) {
        name(product.parts().get(i), component(product, i, operand), parts.get(i));
      }
    } else if (layout instanceof Sum sum) {
      nameVariant(sum, operand, variables);
    }
    for (Reading reading : layout.describe()) {
      if (reading.function().isEmpty() || !reading.function().equals(self)) {
        name(reading, layout.type(), operand, variables.get(reading.slot()));
      }
    }
  }

  private void name(Reading reading, Type type, OcamlText operand, Var variable) {
    OcamlText name = reading.function().isEmpty() ? operand : operand.under(reading.function());
    switch (reading.kind()) {
      case NUMBER -> numbers.put(variable, name);
      case TRUTH -> {
        Test holds = new Test(name.text(), false, false);
        Test negation = new Test(name.under("not").text(), false, true);
        finite.put(variable, new Alternatives(List.of(negation, holds), List.of(holds, negation)));
        if (!reading.function().isEmpty()) {
          properties.add(variable);
        }
      }
      case CONSTRUCTOR -> finite.put(variable, constructorsOf((Variant) type, operand.operand()));
    }
  }

  private static Alternatives constructorsOf(Variant variant, String operand) {
    if (variant.style() == Variant.Style.LIST) {
      Test empty = new Test(operand + " = []", true, false);
      Test other = new Test(operand + " <> []", true, true);
      return new Alternatives(List.of(empty, other), List.of(other, empty));
    }
    return new Alternatives(
        variant.constructors().stream()
            .map(
                c ->
                    new Test(
                        operand + (c.fields().isEmpty() ? " = " : " is ") + c.name(), true, false))
            .toList(),
        variant.constructors().stream()
            .map(
                c ->
                    new Test(
                        operand + (c.fields().isEmpty() ? " <> " : " is not ") + c.name(),
                        true,
                        true))
            .toList());
  }

  private static OcamlText component(Product product, int index, OcamlText operand) {
    if (product.type() instanceof Type.Tuple tuple && tuple.record().isPresent()) {
      return operand.dot(tuple.record().get().fields().get(index).name().replaceFirst(".*\\.", ""));
    }
    if (product.parts().size() == 1) {
      return operand;
    }
    return product.parts().size() == 2
        ? operand.under(index == 0 ? "fst" : "snd")
        : operand.dot(Integer.toString(index + 1));
  }

  private void nameVariant(Sum sum, OcamlText operand, List<Var> variables) {
    Var tag = variables.get(0);
    List<List<Var>> cases = sum.fieldsOf(variables);
    List<Variant.Constructor> constructors = sum.type().constructors();
    if (sum.type().style() == Variant.Style.EXCEPTION) {
      return;
    }
    for (Variant.Constructor constructor : constructors) {
      Product fields = sum.cases().get(constructor.index());
      List<Var> own = cases.get(constructor.index());
      OcamlText text =
          sum.type().style() == Variant.Style.OPTION
              ? operand.under("Option.get")
              : operand.dot(constructor.name());
      List<List<Var>> parts = fields.split(own);
      for (int i = 0; i < fields.parts().size(); i++) {
        name(
            fields.parts().get(i),
            constructor.labels().isEmpty()
                ? component(fields, i, text)
                : text.dot(constructor.labels().get(i).name()),
            parts.get(i));
      }
      own.forEach(field -> guards.putIfAbsent(field, new Guard(tag, constructor.index())));
    }
  }

  /** An equivalent formula, given the ranges, in which each comparison can be written by itself. */
  Formula tidy(Formula formula) {
    Formula split = literals(Simplify.formula(formula), literal -> split(literal, Set.of()));
    return Simplify.assuming(ranges(), split);
  }

  /** Takes cases on the variants whose fields a literal mentions, and on its finite variables. */
  private Formula split(Formula literal, Set<Var> guarded) {
    if (literal instanceof Formula.Exists exists) {
      return Projection.exists(exists.variables(), exists.body());
    }
    Set<Var> free = FreeVariables.of(literal);
    for (Var variable : free) {
      Guard guard = guards.get(variable);
      if (guard != null && !guarded.contains(variable)) {
        Set<Var> more = new HashSet<>(guarded);
        more.add(variable);
        Formula present = Formula.equal(guard.tag(), Term.of(guard.index()));
        return Formula.or(
            Formula.and(split(present, more), split(literal, more)),
            Formula.and(split(Formula.not(present), more), split(at(literal, variable, 0), more)));
      }
    }
    for (Var variable : free.size() > 1 ? free : Set.<Var>of()) {
      Alternatives alternatives = finite.get(variable);
      if (alternatives != null) {
        return Formula.or(
            IntStream.range(0, alternatives.tests().size())
                .mapToObj(
                    i ->
                        Formula.and(
                            Formula.equal(variable, Term.of(i)),
                            split(at(literal, variable, i), guarded)))
                .toList());
      }
    }
    return literal;
  }

  static Formula at(Formula formula, Var variable, int value) {
    return Simplify.formula(Substitution.of(Map.of(variable, Term.of(value))).apply(formula));
  }

  /** A consequence of a tidy formula that has only visible variables with names. */
  Formula weaken(Formula formula, Predicate<Var> visible) {
    return literals(
        formula,
        literal -> {
          Set<Var> free = FreeVariables.of(literal);
          boolean named =
              numbers.keySet().containsAll(free)
                  || (free.size() == 1 && finite.keySet().containsAll(free));
          return literal instanceof Formula.Bool
                  || (isArithmetic(literal) && named && free.stream().allMatch(visible))
              ? literal
              : Formula.TRUE;
        });
  }

  private static boolean isArithmetic(Formula literal) {
    return literal instanceof Formula.Compare
        && !Quantifiers.any(literal)
        && !Subterms.any(literal, term -> !term.sort().equals(Sort.INT));
  }

  private static Formula literals(Formula formula, UnaryOperator<Formula> change) {
    if (formula instanceof Formula.And and) {
      return Formula.and(and.operands().stream().map(f -> literals(f, change)).toList());
    }
    return formula instanceof Formula.Or or
        ? Formula.or(or.operands().stream().map(f -> literals(f, change)).toList())
        : change.apply(formula);
  }

  /** What is true of every value of the variables. */
  Formula ranges() {
    return Formula.and(ranges);
  }

  /** Whether a variable is a truth that is measured of data, such as {@code sorted xs}. */
  boolean isProperty(Var variable) {
    return properties.contains(variable);
  }

  boolean isNumber(Var variable) {
    return numbers.containsKey(variable);
  }

  OcamlText mention(Var number) {
    mentioned.add(number);
    return Objects.requireNonNull(numbers.get(number));
  }

  /** The alternatives of a variable that has some, which counts as a mention. */
  Optional<Alternatives> alternatives(Var variable) {
    mentioned.add(variable);
    return Optional.ofNullable(finite.get(variable));
  }

  boolean wasMentioned(Var variable) {
    return mentioned.contains(variable);
  }
}
