package org.hochc.frontend.typing;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.hochc.core.source.Span;
import org.hochc.frontend.syntax.Faults;
import org.hochc.frontend.syntax.Limit;

/** Unification and generalisation by levels. Each walk over a type counts against the limits. */
final class Unifier {
  private int level;
  private int size;
  private int work;

  TypeVariable fresh() {
    return new TypeVariable(level);
  }

  List<MlType> fresh(int count) {
    List<MlType> variables = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      variables.add(fresh());
    }
    return variables;
  }

  /** A type constructor applied to new variables. */
  MlType.Applied fresh(TypeConstructor constructor) {
    return new MlType.Applied(constructor, fresh(constructor.parameters().size()));
  }

  /** Starts the right side of a {@code let}. */
  void enter() {
    level++;
  }

  void leave() {
    level--;
  }

  /** The type of a binder, for the given types in place of its quantified variables. */
  MlType instantiate(Binder binder, List<MlType> instance, Span span) {
    if (!instance.isEmpty()) {
      measure(binder.type(), span);
    }
    return binder.type().substitute(binder.quantified(), instance);
  }

  /** Requires the type of an expression to be the one that its context expects. */
  void expect(MlType actual, MlType expected, Span span) {
    require(
        actual,
        expected,
        span,
        "This expression has type %s but an expression was expected of type %s.");
  }

  /** Unifies two types, or fails with a message in which they replace the two {@code %s}. */
  void require(MlType first, MlType second, Span span, String message) {
    if (!unifies(first, second, span)) {
      measure(first, span);
      measure(second, span);
      TypeNames names = new TypeNames();
      throw Faults.type(
          span, String.format(Locale.ROOT, message, names.of(first), names.of(second)));
    }
  }

  boolean unifies(MlType first, MlType second, Span span) {
    size = 0;
    return unify(first, second, span);
  }

  /** A type as it is written in a message. */
  String describe(MlType type, Span span) {
    measure(type, span);
    return new TypeNames().of(type);
  }

  private boolean unify(MlType first, MlType second, Span span) {
    step(span);
    if (first.resolved() instanceof TypeVariable variable) {
      return bind(variable, second, span);
    }
    if (second.resolved() instanceof TypeVariable variable) {
      return bind(variable, first, span);
    }
    MlType left = first.expanded();
    MlType right = second.expanded();
    if (left instanceof TypeVariable || right instanceof TypeVariable) {
      return unify(left, right, span);
    }
    if (!sameHead(left, right)) {
      return false;
    }
    List<MlType> lefts = left.parts();
    List<MlType> rights = right.parts();
    for (int i = 0; i < lefts.size(); i++) {
      if (!unify(lefts.get(i), rights.get(i), span)) {
        return false;
      }
    }
    return true;
  }

  private static boolean sameHead(MlType left, MlType right) {
    if (left instanceof MlType.Arrow arrow) {
      return right instanceof MlType.Arrow other
          && arrow.label().kind() == other.label().kind()
          && arrow.label().name().equals(other.label().name());
    }
    if (left instanceof MlType.Applied applied) {
      return right instanceof MlType.Applied other
          && applied.constructor().equals(other.constructor());
    }
    return right instanceof MlType.Tuple && left.parts().size() == right.parts().size();
  }

  private boolean bind(TypeVariable variable, MlType type, Span span) {
    if (variable.equals(type.expanded())) {
      return true;
    }
    List<TypeVariable> inside = new ArrayList<>();
    collect(type, inside, span);
    if (inside.contains(variable)) {
      return false;
    }
    for (TypeVariable other : inside) {
      other.raiseTo(variable.level());
    }
    variable.become(type.resolved());
    return true;
  }

  /** The variables of some types that nothing outside the {@code let} just left can see. */
  List<TypeVariable> generalisable(List<Binder> binders) {
    Set<TypeVariable> variables = new LinkedHashSet<>();
    for (Binder binder : binders) {
      for (TypeVariable variable : measure(binder.type(), binder.span())) {
        if (isGeneralisable(variable)) {
          variables.add(variable);
        }
      }
    }
    return List.copyOf(variables);
  }

  /** Keeps a type's variables from generalisation, and tells whether any was open to it. */
  boolean keepMonomorphic(MlType type, Span span) {
    List<TypeVariable> open = measure(type, span).stream().filter(this::isGeneralisable).toList();
    open.forEach(variable -> variable.raiseTo(level));
    return !open.isEmpty();
  }

  boolean isGeneralisable(MlType type) {
    return type instanceof TypeVariable variable && variable.level() > level;
  }

  /**
   * The relaxed value restriction: keeps every variable that is not covariant from generalisation.
   */
  void restrict(MlType type, Span span) {
    measure(type, span);
    for (TypeVariable variable : Variance.notCovariant(type)) {
      variable.raiseTo(level);
    }
  }

  /** The occurrences of variables in a type, which must be within the limits. */
  List<TypeVariable> measure(MlType type, Span span) {
    size = 0;
    List<TypeVariable> variables = new ArrayList<>();
    collect(type, variables, span);
    return variables;
  }

  private void collect(MlType type, List<TypeVariable> variables, Span span) {
    step(span);
    if (type.resolved() instanceof TypeVariable variable) {
      variables.add(variable);
    }
    for (MlType part : type.parts()) {
      collect(part, variables, span);
    }
  }

  private void step(Span span) {
    Limit.TYPE_SIZE.check(++size, span);
    Limit.TYPE_WORK.check(++work, span);
  }
}
