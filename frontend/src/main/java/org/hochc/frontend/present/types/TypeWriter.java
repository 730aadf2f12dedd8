package org.hochc.frontend.present.types;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.ir.Label;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeText;
import org.hochc.frontend.trusted.ir.Variant;

/** Puts a {@link TypeTemplate} into words, and notices what the words cannot say. */
final class TypeWriter {
  /** The relations of a value, and its type, which is written once their bounds are learnt. */
  record Part(List<RelationBound> bounds, Supplier<String> type) {}

  /** A parameter or a result. */
  record Named(String name, Layout layout, List<Var> variables, Part part) {}

  /**
   * The parameters of a function up to the one at which it does work, and what it then does. It is
   * {@code own} unless it is a stage of an argument.
   */
  record Stage(
      List<Named> parameters,
      Named result,
      RelationBound returns,
      Optional<RelationBound> fails,
      boolean own,
      boolean handled) {}

  /** A known function with its first arguments, for which alone a type holds. */
  record Fixed(String function, List<Term> arguments) {}

  static final String CHECKED = "checked where it is called";
  private static final int LARGEST_PROMISE = 70;
  private static final int LARGEST_SIMPLIFIED = 200;

  private final VariableNames words;
  private final Entailment entailment;
  private final List<Program.Parameter> declared;
  private final Map<Integer, Fixed> fixed;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<List<Formula>, Formula> simplified = new HashMap<>();
  private boolean faithful = true;
  private boolean fallible;
  private boolean demands;
  private boolean promises;

  /** How many parameters the part that is being written is inside. */
  private int parameterDepth;

  TypeWriter(
      VariableNames words,
      Entailment entailment,
      List<Program.Parameter> declared,
      Map<Integer, Fixed> fixed) {
    this.words = words;
    this.entailment = entailment;
    this.declared = declared;
    this.fixed = fixed;
  }

  /** Adds a remark to the comment after the type. */
  void note(String remark) {
    notes.add(remark);
  }

  /** The type with its notes, unless it rests on a demand that has no words. */
  Optional<ShownType> text(Part whole) {
    // Writing it once shows which names are mentioned.
    String draft = whole.type().get();
    String text = demands || promises || !fixed.isEmpty() ? whole.type().get() : draft;
    if (!demands && !promises) {
      if (!fallible) {
        notes.clear();
      }
      if (notes.contains(CHECKED)) {
        notes.retainAll(Set.of(CHECKED));
      }
    }
    String remarks = notes.isEmpty() ? "" : " (* " + String.join("; ", notes) + " *)";
    return faithful
        ? Optional.of(new ShownType(text + remarks, demands, promises, !notes.isEmpty()))
        : Optional.empty();
  }

  static String bracketed(String text, Type type, boolean tuples) {
    return type instanceof Type.Arrow
            || (tuples && type instanceof Type.Tuple tuple && tuple.record().isEmpty())
        ? "(" + text + ")"
        : text;
  }

  String write(Stage stage, boolean outermost) {
    Formula required =
        stage
            .fails()
            .map(bound -> plain(Formula.TRUE, Simplify.negation(read(bound))))
            .orElse(Formula.TRUE);
    if (stage.own() && required.equals(Formula.FALSE)) {
      notes.add(CHECKED);
      required = Formula.TRUE;
    }
    fallible |= stage.own() && stage.fails().isPresent();
    // Under a handler, what an argument does outside its precondition matters too.
    faithful &= stage.returns().isPromise() || !stage.handled() || required.equals(Formula.TRUE);
    Formula promised = plain(required, read(stage.returns()));
    if (outermost) {
      Formula assumed = keptProperties(stage, required, promised);
      required = Formula.and(required, assumed);
      promised = gist(assumed.equals(Formula.TRUE) ? promised : plain(required, promised));
    }
    List<Formula> unplaced = new ArrayList<>(Formula.conjuncts(required));
    Deque<String> parts =
        new ArrayDeque<>(
            List.of(result(stage.result(), required, brief(promised, stage.returns()))));
    parameterDepth++;
    for (int i = stage.parameters().size() - 1; i >= 0; i--) {
      Named parameter = stage.parameters().get(i);
      boolean leftmost = i == 0;
      List<Formula> own =
          unplaced.stream()
              .filter(
                  f ->
                      leftmost || !Collections.disjoint(FreeVariables.of(f), parameter.variables()))
              .toList();
      unplaced.removeAll(own);
      parts.addFirst(
          outermost
              ? declaredParameter(i, parameter, Formula.and(own))
              : parameter(parameter, parameter.part().type().get(), Formula.and(own)));
    }
    parameterDepth--;
    return String.join(" -> ", parts);
  }

  /**
   * The properties of the arguments from which those of the result follow, as {@code sorted r} does
   * from {@code sorted xs}. A type may always ask more and so promise more.
   */
  private Formula keptProperties(Stage stage, Formula required, Formula promised) {
    Set<Var> mentioned = FreeVariables.of(promised);
    Function<Named, Stream<Formula>> properties =
        value ->
            value.variables().stream()
                .filter(v -> words.isProperty(v) && mentioned.contains(v))
                .map(v -> Formula.compare(Formula.Rel.GT, v, Term.of(0)));
    List<Formula> assumed =
        new ArrayList<>(stage.parameters().stream().flatMap(properties).toList());
    Formula known = Formula.and(words.ranges(), required, promised);
    Formula gained =
        Formula.and(
            properties
                .apply(stage.result())
                .filter(
                    property ->
                        entailment.follows(Formula.and(known, Formula.and(assumed)), property))
                .toList());
    for (Formula property : List.copyOf(assumed)) {
      assumed.remove(property);
      if (!entailment.follows(Formula.and(known, Formula.and(assumed)), gained)) {
        assumed.add(property);
      }
    }
    return Formula.and(assumed);
  }

  /** Of a promise that states a property outright, the rest is what its proof needed. */
  private Formula gist(Formula promised) {
    List<Formula> properties =
        Formula.conjuncts(promised).stream()
            .filter(
                fact ->
                    fact instanceof Formula.Compare
                        && FreeVariables.of(fact).stream().allMatch(words::isProperty))
            .toList();
    return properties.isEmpty() ? promised : Formula.and(properties);
  }

  /** The shortest form of a formula where another is known. */
  private Formula plain(Formula known, Formula formula) {
    Formula tidy = Simplify.assuming(known, words.tidy(formula));
    boolean lone = known.equals(Formula.TRUE) && Phrasing.literalsOf(tidy).size() <= 1;
    return lone || Subterms.count(tidy) > LARGEST_SIMPLIFIED
        ? tidy
        : simplified.computeIfAbsent(
            List.of(known, tidy),
            key -> entailment.simplify(Formula.and(words.ranges(), known), tidy));
  }

  private String text(Fixed function) {
    return Stream.concat(
            Stream.of(function.function()),
            function.arguments().stream()
                .map(
                    term ->
                        term instanceof Term.Num n
                            ? FormulaText.numeral(n.value())
                            : words.mention((Var) term).operand()))
        .collect(Collectors.joining(" "));
  }

  private String declaredParameter(int position, Named parameter, Formula required) {
    Label label = declared.get(position).label();
    if (fixed.containsKey(position)) {
      notes.add("with " + parameter.name() + " = " + text(fixed.get(position)));
      faithful &=
          parameter.part().bounds().stream()
              .allMatch(bound -> Simplify.formula(bound.formula()) instanceof Formula.Bool);
      return label.prefix()
          + parameter.name()
          + ":"
          + TypeText.parameter(parameter.layout().type());
    }
    boolean bare =
        label.isOptional()
            && parameter.variables().stream().noneMatch(words::wasMentioned)
            && parameter.part().bounds().isEmpty();
    String type =
        bare
            ? TypeText.parameter(((Variant) parameter.layout().type()).arguments().get(0))
            : parameter.part().type().get();
    boolean namedByLabel =
        !label.isPositional()
            && label.name().equals(parameter.name())
            && required.equals(Formula.TRUE);
    return label.prefix()
        + (namedByLabel
            ? bracketed(type, parameter.layout().type(), false)
            : parameter(parameter, type, required));
  }

  private String parameter(Named parameter, String type, Formula required) {
    return parameter(parameter, type, required, true);
  }

  private String parameter(Named parameter, String type, Formula required, boolean left) {
    String text = left ? bracketed(type, parameter.layout().type(), false) : type;
    if (!required.equals(Formula.TRUE)) {
      return refined(parameter.name(), text, parameter.variables(), required);
    }
    return parameter.variables().stream().anyMatch(words::wasMentioned)
        ? parameter.name() + ":" + text
        : text;
  }

  private String result(Named result, Formula required, Formula promised) {
    String type = result.part().type().get();
    if (promised.equals(Formula.TRUE)) {
      return parameter(result, type, promised, false);
    }
    Formula context = Formula.and(words.ranges(), required);
    Phrasing phrasing = new Phrasing(words, entailment, result.variables());
    return braces(
        result.name(),
        bracketed(type, result.layout().type(), false),
        result.layout().type().equals(Type.BOOL)
            ? phrasing.deciding(context, promised, result.name())
            : phrasing.of(context, promised));
  }

  /** As much of a promise as a person can read. */
  private static Formula brief(Formula formula, RelationBound bound) {
    List<Formula> kept = new ArrayList<>(Formula.conjuncts(formula));
    while (bound.isPromise() && Subterms.count(Formula.and(kept)) > LARGEST_PROMISE) {
      kept.remove(Collections.max(kept, Comparator.comparingInt(Subterms::count)));
    }
    return Formula.and(kept);
  }

  String refined(String name, String type, List<Var> subject, Formula formula) {
    return braces(name, type, new Phrasing(words, entailment, subject).of(words.ranges(), formula));
  }

  private String braces(String name, String type, String predicate) {
    demands |= parameterDepth > 0;
    promises |= parameterDepth == 0;
    return "{" + name + ":" + type + " | " + predicate + "}";
  }

  /** A bound in the words that there are. A promise is weakened to fit them; a demand cannot be. */
  Formula read(RelationBound bound) {
    Formula exact = words.tidy(bound.formula());
    Formula sayable = words.weaken(exact, bound::sees);
    faithful &= bound.isPromise() || sayable.equals(exact);
    return words.tidy(sayable);
  }
}
