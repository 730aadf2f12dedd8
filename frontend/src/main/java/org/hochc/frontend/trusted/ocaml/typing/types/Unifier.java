package org.hochc.frontend.trusted.ocaml.typing.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Limit;

/** Unification and generalisation by levels. Each walk over a type counts against the limits. */
public final class Unifier {
  private static final String RECURSIVE_TAGS =
      "A recursive type of polymorphic variants that is written other than by its one name";

  private int level;
  private int size;
  private int work;
  private int conjunctions;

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
    return constructor.of(fresh(constructor.arity()));
  }

  /** A new variable for the polymorphic variants within some bounds. */
  public TypeVariable fresh(Row row) {
    TypeVariable variable = fresh();
    variable.bound(row);
    return variable;
  }

  /** A new variable for each quantified one, with the same bounds. */
  public List<MlType> instanceOf(List<TypeVariable> quantified) {
    List<MlType> instance = fresh(quantified.size());
    for (int i = 0; i < instance.size(); i++) {
      Optional<Row> row = quantified.get(i).row();
      if (row.isPresent()) {
        ((TypeVariable) instance.get(i))
            .bound(
                new Row(
                    row.get().known().map(part -> part.substitute(quantified, instance)),
                    row.get().required(),
                    row.get().closed()));
      }
    }
    return instance;
  }

  /** How many right sides of {@code let} are open. */
  public int level() {
    return level;
  }

  /** How often two arguments of a tag that may be absent were made one, where OCaml keeps both. */
  public int conjunctions() {
    return conjunctions;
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
      if (left.tags().isPresent()
          && left.tags().map(Unifier::names).equals(right.tags().map(Unifier::names))
          && (left instanceof MlType.Applied || right instanceof MlType.Applied)) {
        throw Faults.unsupported(span, RECURSIVE_TAGS);
      }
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

  private static Set<String> names(MlType.Tags tags) {
    return tags.arguments().keySet();
  }

  private static boolean sameHead(MlType left, MlType right) {
    return left.kind() == right.kind()
        && switch (left.kind()) {
          case VARIABLE -> left.equals(right);
          case ARROW ->
              ((MlType.Arrow) left)
                  .label()
                  .prefix()
                  .equals(((MlType.Arrow) right).label().prefix());
          case APPLIED ->
              ((MlType.Applied) left).constructor().equals(((MlType.Applied) right).constructor());
          case TUPLE -> left.parts().size() == right.parts().size();
          case TAGS ->
              names((MlType.Tags) left).equals(names((MlType.Tags) right))
                  && names((MlType.Tags) left).stream()
                      .allMatch(
                          name ->
                              argument((MlType.Tags) left, name).isPresent()
                                  == argument((MlType.Tags) right, name).isPresent());
        };
  }

  private static Optional<MlType> argument(MlType.Tags tags, String name) {
    return tags.arguments().getOrDefault(name, Optional.empty());
  }

  private boolean bind(TypeVariable variable, MlType type, Span span) {
    MlType head = type.expanded();
    if (variable.equals(head)) {
      return true;
    }
    if (variable.row().isEmpty()) {
      return become(variable, head instanceof TypeVariable ? head : type, span);
    }
    if (head instanceof TypeVariable other && other.row().isEmpty()) {
      return become(other, variable, span);
    }
    Row own = variable.row().get();
    Optional<Row> theirs =
        head instanceof TypeVariable other ? other.row() : head.tags().map(Row::exactly);
    Optional<Row> both = theirs.flatMap(own::meet);
    if (both.isEmpty()) {
      return false;
    }
    if (head instanceof TypeVariable other) {
      other.bound(both.get());
      raise(other, other.level(), span);
    }
    if (!become(variable, type, span)) {
      return false;
    }
    for (String name : names(both.get().known())) {
      if (names(own.known()).contains(name) && names(theirs.get().known()).contains(name)) {
        Optional<MlType> left = argument(own.known(), name);
        Optional<MlType> right = argument(theirs.get().known(), name);
        if (left.isPresent() && !both.get().required().contains(name)) {
          conjunctions++;
        }
        if (left.isPresent() != right.isPresent()
            || (left.isPresent() && !unify(left.get(), right.get(), span))) {
          if (both.get().required().contains(name)) {
            return false;
          }
          throw Faults.unsupported(
              span, "Matching the tag `" + name + " of one type with arguments of two types");
        }
      }
    }
    return true;
  }

  private boolean become(TypeVariable variable, MlType type, Span span) {
    raise(type, variable.level(), span);
    if (occurs(variable, type)) {
      if (occursUnderTags(variable, type)) {
        throw Faults.unsupported(span, RECURSIVE_TAGS);
      }
      return false;
    }
    variable.become(type.resolved());
    return true;
  }

  /** OCaml allows a cycle through polymorphic variants. */
  private static boolean occursUnderTags(TypeVariable variable, MlType type) {
    return type.tags().isPresent()
        ? occurs(variable, type)
        : type.parts().stream().anyMatch(part -> occursUnderTags(variable, part));
  }

  private static boolean occurs(TypeVariable variable, MlType type) {
    for (MlType part : type.parts()) {
      if (occurs(variable, part)) {
        return true;
      }
    }
    return variable.equals(type.resolved());
  }

  /**
   * Keeps the variables of a type from being generalised by any {@code let} deeper than a level.
   */
  private void raise(MlType type, int outer, Span span) {
    List<TypeVariable> inside = new ArrayList<>();
    collect(type, inside, span);
    for (TypeVariable variable : inside) {
      variable.raiseTo(outer);
    }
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
      size = 0;
      raise(variable, level, span);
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
      boolean unseenRow = variable.row().isPresent() && !variables.contains(variable);
      variables.add(variable);
      if (unseenRow) {
        collect(variable.row().get().known(), variables, span);
      }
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
