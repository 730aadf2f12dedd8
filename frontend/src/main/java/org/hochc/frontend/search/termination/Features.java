package org.hochc.frontend.search.termination;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ir.Walks;
import org.hochc.frontend.trusted.termination.CallGraph;
import org.hochc.frontend.trusted.termination.RankTerm;
import org.hochc.frontend.trusted.termination.Recursion;

/** The integer terms from which the rank of a recursive function is made. */
final class Features {
  private static final int MOST = 16;
  private static final int DEEPEST = 4;
  private static final int MOST_CONSTRUCTORS = 4;

  private final CallGraph calls;
  private final Set<RankTerm> found = new LinkedHashSet<>();

  private Features(CallGraph calls) {
    this.calls = calls;
  }

  /** Those of its parameters, and then of the variables around it that its group uses. */
  static List<RankTerm> of(Binding.Member member, Recursion recursion, CallGraph calls) {
    Features features = new Features(calls);
    Set<Variable> scope = recursion.scope().collect(Collectors.toSet());
    Stream.concat(
            member.lambda().parameters().stream(),
            usedBy(recursion, calls).stream().filter(scope::contains))
        .forEach(variable -> features.add(new RankTerm.Read(variable), 0));
    return features.found.stream().limit(MOST).toList();
  }

  /** The variables in a group's code, and then in that of the functions that it names. */
  private static Set<Variable> usedBy(Recursion recursion, CallGraph calls) {
    Set<Variable> used = new LinkedHashSet<>();
    Deque<Expr> pending = new ArrayDeque<>();
    recursion.members().forEach(member -> pending.add(member.lambda()));
    while (!pending.isEmpty()) {
      Walks.visit(
          pending.pop(),
          expr -> {
            if (expr instanceof Variable variable && used.add(variable)) {
              calls.definitionOf(variable).ifPresent(pending::add);
            }
          });
    }
    return used;
  }

  /** The features of one value. */
  static List<RankTerm> of(RankTerm value, CallGraph calls) {
    Features features = new Features(calls);
    features.add(value, 0);
    return List.copyOf(features.found);
  }

  /** 1 if a condition holds, and otherwise 0. */
  static RankTerm flag(RankTerm condition) {
    return new RankTerm.If(condition, RankTerm.of(1), RankTerm.of(0));
  }

  /** The condition of a {@link #flag}. */
  static Optional<RankTerm> conditionOf(RankTerm feature) {
    return feature instanceof RankTerm.If test && feature.equals(flag(test.condition()))
        ? Optional.of(test.condition())
        : Optional.empty();
  }

  static RankTerm absolute(RankTerm number) {
    return new RankTerm.If(
        RankTerm.of(Primitive.LESS, number, RankTerm.of(0)),
        RankTerm.of(Primitive.SUBTRACT, RankTerm.of(0), number),
        number);
  }

  private void add(RankTerm value, int depth) {
    if (depth > DEEPEST) {
      return;
    }
    Type type = value.type();
    switch (type.kind()) {
      case BASE -> addBase(value);
      case ARRAY -> found.add(RankTerm.of(Primitive.ARRAY_LENGTH, value));
      case CELL -> add(RankTerm.of(Primitive.CELL_GET, value), depth + 1);
      case TUPLE -> addComponents(value, depth);
      case VARIANT -> addVariant(value, (Variant) type, depth);
      case ARROW -> {
        boolean isNamed =
            value instanceof RankTerm.Read read
                && read.operand() instanceof Variable name
                && calls.definitionOf(name).isPresent();
        if (!isNamed && ((Type.Arrow) type).parameter().equals(Type.UNIT) && calls.isPure(type)) {
          add(new RankTerm.Forced(value), depth + 1);
        }
      }
    }
  }

  private void addBase(RankTerm value) {
    switch ((Type.Base) value.type()) {
      case INT -> found.add(value);
      case BOOL -> found.add(flag(value));
      case CHAR -> found.add(RankTerm.of(Primitive.CHAR_CODE, value));
      case STRING -> found.add(RankTerm.of(Primitive.STRING_LENGTH, value));
      case UNIT, FLOAT -> {}
    }
  }

  private void addComponents(RankTerm value, int depth) {
    IntStream.range(0, Parts.of(value.type()).size())
        .forEach(i -> add(new RankTerm.Component(value, i), depth + 1));
  }

  private void addVariant(RankTerm value, Variant type, int depth) {
    boolean recursive = TypeContents.isRecursive(type);
    if (type.constructors().size() == 1 && !recursive) {
      addComponents(value, depth);
      return;
    }
    for (Type part : TypeContents.within(type, Variant.class::isInstance)) {
      if (TypeContents.holds(type, part::equals)
          && Parts.of(part).stream().anyMatch(field -> TypeContents.holds(field, part::equals))) {
        found.add(new RankTerm.Size(value, (Variant) part));
      }
    }
    if (!recursive
        && type.style() != Variant.Style.EXCEPTION
        && type.constructors().size() <= MOST_CONSTRUCTORS) {
      type.constructors()
          .forEach(constructor -> found.add(flag(new RankTerm.Is(value, constructor))));
    }
  }
}
