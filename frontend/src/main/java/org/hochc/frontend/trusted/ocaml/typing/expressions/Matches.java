package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ocaml.syntax.Expression;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Pattern;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/** Infers the types of {@code match} and {@code try}. */
final class Matches {
  private final ExpressionChecker checker;
  private final Context context;
  private final Environment environment;
  private final Unifier unifier;

  /** The pattern of an arm, and apart from it one that names the place of a failure. */
  private record Head(TypedPattern pattern, List<Binder> binders, Optional<Pattern> place) {}

  Matches(ExpressionChecker checker) {
    this.checker = checker;
    this.context = checker.context();
    this.environment = context.environment();
    this.unifier = context.unifier();
  }

  Typed attempt(Expression.Try attempt, MlType expected) {
    Typed body = checker.check(attempt.body(), expected);
    return new Typed.Match(
        body,
        List.of(),
        arms(attempt.arms(), Builtins.EXN.of(), expected),
        expected,
        attempt.span());
  }

  Typed match(Expression.Match match, MlType expected) {
    int before = unifier.conjunctions();
    try {
      return checkMatch(match, expected);
    } catch (BadInput bad) {
      throw unifier.conjunctions() > before
          ? Faults.perhapsUnsupported(bad, "Matching one tag with arguments of two types")
          : bad;
    }
  }

  private Typed checkMatch(Expression.Match match, MlType expected) {
    Span span = match.subject().span();
    List<Expression.Arm> values = side(match.arms(), false);
    List<Expression.Arm> exceptions = side(match.arms(), true);
    if (values.isEmpty()) {
      throw Faults.type(match.span(), "This `match` has no arm for a value.");
    }
    unifier.enter();
    MlType type = unifier.fresh();
    Typed subject = checker.check(match.subject(), type);
    List<Head> heads = heads(values, type);
    unifier.leave();
    if (Expansiveness.of(subject)) {
      unifier.restrict(type, span);
    }
    boolean polymorphic = heads.stream().anyMatch(this::isPolymorphic);
    if (polymorphic && exceptions.isEmpty() && canMatchAgain(values, heads)) {
      return polymorphic(asSubject(subject), type, values, heads, expected, match.span());
    }
    unifier.keepMonomorphic(type, span);
    return new Typed.Match(
        exceptions.isEmpty() ? asSubject(subject) : subject,
        polymorphic
            ? bodiesAtOneType(values, heads, expected, span)
            : bodies(values, heads, expected),
        arms(exceptions, Builtins.EXN.of(), expected),
        expected,
        match.span());
  }

  /** Whether no guard or forcing can change what the patterns have read. */
  private static boolean canMatchAgain(List<Expression.Arm> arms, List<Head> heads) {
    return heads.stream().noneMatch(head -> head.pattern().readsMutable())
        || (arms.stream().allMatch(arm -> arm.guard().isEmpty())
            && heads.stream().map(Head::pattern).noneMatch(Matches::forces));
  }

  private boolean isPolymorphic(Head head) {
    return head.binders().stream()
        .anyMatch(binder -> !unifier.generalisable(binder.type(), binder.span()).isEmpty());
  }

  /**
   * An arm may use the parts of a polymorphic subject at several types. So the subject gets a name
   * {@code s}, and such an arm {@code p -> e} becomes {@code p -> let p = s in e}.
   */
  private Typed polymorphic(
      Typed subject,
      MlType type,
      List<Expression.Arm> arms,
      List<Head> heads,
      MlType expected,
      Span span) {
    unifier.enter();
    List<Head> again = heads(arms, type);
    unifier.leave();
    Binder named = Binder.anonymous(type, span);
    List<TypeVariable> quantified = unifier.generalisable(type, span);
    named.generalise(quantified);
    Typed whole = new Typed.Use(named, List.copyOf(quantified), span);
    List<Typed.Arm> checked = new ArrayList<>();
    List<Typed.Use> uses = new ArrayList<>();
    for (int i = 0; i < arms.size(); i++) {
      Head head = heads.get(i);
      Head own = again.get(i);
      if (!isPolymorphic(head)) {
        checked.add(body(arms.get(i), head, expected));
        continue;
      }
      own.binders().forEach(binder -> binder.generalise(quantified));
      Group parts =
          new Group(
              false,
              List.of(new Group.Member(own.pattern(), whole, span)),
              own.binders(),
              quantified);
      Typed.Arm arm = body(arms.get(i), own, expected);
      Stream.concat(arm.guard().stream(), Stream.of(arm.body()))
          .flatMap(Typed::uses)
          .filter(use -> own.binders().contains(use.binder()))
          .forEach(uses::add);
      checked.add(
          new Typed.Arm(
              head.pattern(),
              List.of(),
              arm.guard().map(guard -> new Typed.Let(parts, guard)),
              new Typed.Let(parts, arm.body())));
    }
    // The subject is computed once for each type, so the match takes one that an arm needs anyway.
    Typed matched =
        uses.isEmpty() || heads.stream().map(Head::pattern).anyMatch(Matches::forces)
            ? whole
            : new Typed.Use(named, uses.get(0).instance(), span);
    return new Typed.Let(
        Group.of(named, subject), new Typed.Match(matched, checked, List.of(), expected, span));
  }

  private static boolean forces(TypedPattern pattern) {
    return pattern instanceof TypedPattern.Lazy
        || pattern.parts().stream().anyMatch(Matches::forces);
  }

  /** Where the subject cannot be named first or matched again, its parts have one type each. */
  private List<Typed.Arm> bodiesAtOneType(
      List<Expression.Arm> arms, List<Head> heads, MlType expected, Span span) {
    try {
      return bodies(arms, heads, expected);
    } catch (BadInput bad) {
      throw Faults.perhapsUnsupported(
          bad,
          "Using at several types the parts of the polymorphic value matched in line "
              + span.line()
              + ", beside arms for exceptions or guards that may change it,");
    }
  }

  /** OCaml evaluates a tuple that it matches at once from left to right. */
  static Typed asSubject(Typed subject) {
    if (subject instanceof Typed.Retyped coerced) {
      return new Typed.Retyped(asSubject(coerced.value()), coerced.type());
    }
    return subject instanceof Typed.Tuple tuple
        ? new Typed.Tuple(tuple.components(), true)
        : subject;
  }

  /** The arms for exceptions, or those for values. One with an or-pattern can be both. */
  private static List<Expression.Arm> side(List<Expression.Arm> arms, boolean raised) {
    List<Expression.Arm> side = new ArrayList<>();
    for (Expression.Arm arm : arms) {
      side(arm.pattern(), raised)
          .ifPresent(pattern -> side.add(new Expression.Arm(pattern, arm.guard(), arm.body())));
    }
    return side;
  }

  private static Optional<Pattern> side(Pattern pattern, boolean raised) {
    if (pattern instanceof Pattern.Or or) {
      Optional<Pattern> left = side(or.left(), raised);
      Optional<Pattern> right = side(or.right(), raised);
      return left.isEmpty()
          ? right
          : right.isEmpty()
              ? left
              : Optional.of(new Pattern.Or(left.get(), right.get(), or.span()));
    }
    if (pattern instanceof Pattern.Open open) {
      return side(open.pattern(), raised)
          .map(inner -> new Pattern.Open(open.module(), inner, open.span()));
    }
    if (pattern instanceof Pattern.Raised exception) {
      return raised ? Optional.of(exception.pattern()) : Optional.empty();
    }
    return raised ? Optional.empty() : Optional.of(pattern);
  }

  /** All the patterns come first, so that each body knows what they say about the subject. */
  List<Typed.Arm> arms(List<Expression.Arm> arms, MlType subject, MlType expected) {
    return bodies(arms, heads(arms, subject), expected);
  }

  private List<Head> heads(List<Expression.Arm> arms, MlType subject) {
    List<Head> heads = new ArrayList<>();
    for (Expression.Arm arm : arms) {
      PatternChecker patterns = new PatternChecker(context, "");
      Optional<Pattern> place = placeIn(arm.pattern(), subject);
      Pattern rest =
          place.isPresent() && arm.pattern() instanceof Pattern.Construct failure
              ? new Pattern.Construct(
                  failure.name(), Optional.of(new Pattern.Any(place.get().span())), failure.span())
              : arm.pattern();
      heads.add(new Head(patterns.check(rest, subject), patterns.binders(), place));
    }
    if (!arms.isEmpty()) {
      TagBounds.settle(
          heads.stream().map(Head::pattern).toList(), unifier, arms.get(0).pattern().span());
    }
    return heads;
  }

  private List<Typed.Arm> bodies(List<Expression.Arm> arms, List<Head> heads, MlType expected) {
    List<Typed.Arm> checked = new ArrayList<>();
    for (int i = 0; i < arms.size(); i++) {
      checked.add(body(arms.get(i), heads.get(i), expected));
    }
    return checked;
  }

  /** In {@code Assert_failure (file, line, _)} and the like, the names that take the place. */
  private Optional<Pattern> placeIn(Pattern pattern, MlType subject) {
    return pattern instanceof Pattern.Construct failure
        ? failure
            .argument()
            .filter(
                place ->
                    isJustNames(place)
                        && !place.names().isEmpty()
                        && Builtins.carriesPlace(context.constructor(failure.name(), subject)))
        : Optional.empty();
  }

  private static boolean isJustNames(Pattern pattern) {
    return pattern instanceof Pattern.Named
        || pattern instanceof Pattern.Any
        || (pattern instanceof Pattern.Tuple
            && pattern.parts().stream().allMatch(Matches::isJustNames));
  }

  /** Our failures hold no place, so the names stand for values that are left open. */
  private Group anyPlace(Pattern place) {
    CodeWriter.Code value =
        new CodeWriter(unifier, context.library(), place.span())
            .call("InternalIo.failure_place", CodeWriter.Code.of(Constant.UNIT));
    PatternChecker patterns = new PatternChecker(context, "");
    Group.Member member =
        new Group.Member(patterns.check(place, value.type()), value.tree(), place.span());
    environment.bind(patterns.binders());
    return new Group(false, List.of(member), patterns.binders(), List.of());
  }

  private Typed.Arm body(Expression.Arm arm, Head head, MlType expected) {
    Environment.Mark mark = environment.mark();
    environment.bind(head.binders());
    List<Group> place = head.place().map(this::anyPlace).stream().toList();
    Optional<Typed> guard =
        arm.guard()
            .map(condition -> Typed.let(place, checker.check(condition, Builtins.BOOL.of())));
    Typed body = Typed.let(place, checker.check(arm.body(), expected));
    environment.restore(mark);
    return new Typed.Arm(head.pattern(), head.binders(), guard, body);
  }
}
