package org.hochc.frontend.typing.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hochc.core.source.Span;
import org.hochc.frontend.syntax.Faults;
import org.hochc.frontend.syntax.Limit;

/** Unification and generalisation by levels. Each walk over a type counts against the limits. */
public final class Unifier {
  private int level;
  private int size;
  private int work;

  public TypeVariable fresh() {
    return new TypeVariable(level);
  }

  public List<MlType> fresh(int count) {
    List<MlType> variables = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      variables.add(fresh());
    }
    return variables;
  }

  /** A type constructor applied to new variables. */
  public MlType.Applied fresh(TypeConstructor constructor) {
    return new MlType.Applied(constructor, fresh(constructor.parameters().size()));
  }

  /** Starts the right side of a {@code let}. */
  public void enter() {
    level++;
  }

  public void leave() {
    level--;
  }

  /** A type with others in place of its quantified variables. */
  public MlType instantiate(
      MlType type, List<TypeVariable> quantified, List<MlType> instance, Span span) {
    if (!instance.isEmpty()) {
      measure(type, span);
    }
    return type.substitute(quantified, instance);
  }

  /** Requires the type of an expression to be the one that its context expects. */
  public void expect(MlType actual, MlType expected, Span span) {
    require(
        actual,
        expected,
        span,
        "This expression has type %s but an expression was expected of type %s.");
  }

  /** Unifies two types, or fails with a message in which they replace the two {@code %s}. */
  public void require(MlType first, MlType second, Span span, String message) {
    if (!unifies(first, second, span)) {
      measure(first, span);
      measure(second, span);
      TypeNames names = new TypeNames();
      throw Faults.type(
          span, String.format(Locale.ROOT, message, names.of(first), names.of(second)));
    }
  }

  public boolean unifies(MlType first, MlType second, Span span) {
    size = 0;
    return unify(first, second, span);
  }

  /** A type as it is written in a message. */
  public String describe(MlType type, Span span) {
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

  /** The variables of a type that nothing outside the {@code let} just left can see. */
  public List<TypeVariable> generalisable(MlType type, Span span) {
    return measure(type, span).stream().filter(this::isGeneralisable).distinct().toList();
  }

  /** Keeps a type's variables from generalisation, and tells whether any was open to it. */
  public boolean keepMonomorphic(MlType type, Span span) {
    List<TypeVariable> open = measure(type, span).stream().filter(this::isGeneralisable).toList();
    open.forEach(variable -> variable.raiseTo(level));
    return !open.isEmpty();
  }

  public boolean isGeneralisable(MlType type) {
    return type instanceof TypeVariable variable && variable.level() > level;
  }

  /**
   * The relaxed value restriction: keeps every variable that is not covariant from generalisation.
   */
  public void restrict(MlType type, Span span) {
    measure(type, span);
    for (TypeVariable variable : Variance.notCovariant(type)) {
      variable.raiseTo(level);
    }
  }

  /** The occurrences of variables in a type, which must be within the limits. */
  public List<TypeVariable> measure(MlType type, Span span) {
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
