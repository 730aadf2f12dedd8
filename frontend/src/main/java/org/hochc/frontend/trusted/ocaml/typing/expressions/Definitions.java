package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Label;
import org.hochc.frontend.trusted.ocaml.syntax.Expression;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.syntax.Pattern;
import org.hochc.frontend.trusted.ocaml.syntax.TypeExpression;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/**
 * Infers the types of the definitions of a {@code let}, generalises them, and binds their names.
 */
public final class Definitions {
  private final ExpressionChecker checker;
  private final Environment environment;
  private final Unifier unifier;
  private final PatternChecker patterns;

  public Definitions(ExpressionChecker checker, String path) {
    this.checker = checker;
    this.environment = checker.context().environment();
    this.unifier = checker.context().unifier();
    this.patterns = new PatternChecker(checker.context(), path);
  }

  /** The left side of a definition. */
  private record Head(
      Item.Definition definition,
      TypedPattern pattern,
      MlType type,
      List<MlType> quantified,
      List<Binder> binders) {}

  /** The groups of a {@code let}, given the span of the whole expression if it is a local one. */
  public List<Group> define(Item.Values values, Optional<Span> local) {
    unifier.enter();
    List<Head> heads = new ArrayList<>();
    for (Item.Definition definition : values.definitions()) {
      heads.add(head(definition));
    }
    List<Binder> binders = patterns.binders();
    if (values.recursive()) {
      for (Head head : heads) {
        prepareRecursion(head);
      }
      environment.bind(binders);
    }
    // OCaml reads a single local definition whose pattern has a constructor as a match.
    boolean asMatch = local.isPresent() && heads.size() == 1 && patterns.sawConstructor();
    List<Group.Member> members = new ArrayList<>();
    for (Head head : heads) {
      Typed value =
          value(
              head,
              values.recursive(),
              heads.stream().anyMatch(each -> !each.quantified().isEmpty()));
      members.add(
          new Group.Member(
              head.pattern(),
              asMatch ? Matches.asSubject(value) : value,
              asMatch ? local.get() : head.definition().pattern().span(),
              asMatch));
    }
    unifier.leave();
    for (int i = 0; i < heads.size(); i++) {
      if (Expansiveness.of(members.get(i).value())) {
        unifier.restrict(heads.get(i).type(), members.get(i).failure());
      }
    }
    for (Head head : heads) {
      requireGeneral(head, values.recursive());
    }
    List<Group> groups = groups(heads, members, binders, values.recursive());
    environment.bind(binders);
    return groups;
  }

  public static Group external(
      Context context, String path, Item.External external, String symbol) {
    int arity = 0;
    for (TypeExpression rest = external.type();
        rest instanceof TypeExpression.Arrow arrow;
        rest = arrow.result()) {
      arity++;
    }
    if (arity == 0) {
      throw symbol.startsWith("%")
          ? Faults.unsupported(external.span(), "An external that is not a function")
          : Faults.type(external.span(), "An external must be a function.");
    }
    context.unifier().enter();
    Binder binder =
        new Binder(
            path, external.name(), context.annotations().read(external.type()), external.span());
    context.unifier().leave();
    binder.generalise(context.unifier().generalisable(binder.type(), binder.span()));
    Group group =
        Group.of(binder, new Typed.Foreign(symbol, arity, binder.type(), external.span()));
    binder.defineGlobally(group);
    return group;
  }

  private Head head(Item.Definition definition) {
    int before = patterns.binders().size();
    List<MlType> quantified = unifier.fresh(definition.quantified().size());
    MlType type = unifier.fresh();
    Pattern written = definition.pattern();
    if (!quantified.isEmpty() && written instanceof Pattern.Annotated name) {
      Environment.Mark mark = environment.mark();
      type =
          naming(definition, quantified)
              .annotations()
              .quantifying(definition.quantified(), quantified)
              .read(name.type());
      environment.restore(mark);
      written = name.pattern();
    }
    TypedPattern pattern = patterns.check(written, type);
    TagBounds.settle(List.of(pattern), unifier, written.span());
    List<Binder> binders = patterns.binders();
    return new Head(
        definition,
        pattern,
        type,
        quantified,
        List.copyOf(binders.subList(before, binders.size())));
  }

  /** Brings into scope the types of {@code type a b. t}. */
  private Context naming(Item.Definition definition, List<MlType> quantified) {
    Context context = checker.context();
    for (int i = 0; i < quantified.size(); i++) {
      String name = definition.quantified().get(i);
      if (!name.startsWith("'")) {
        context = context.naming(name, quantified.get(i));
      }
    }
    return context;
  }

  /** OCaml treats the value of {@code let x : t = ...} as it does an argument of that type. */
  private Typed value(Head head, boolean recursive, boolean explicitlyPolymorphic) {
    Item.Definition definition = head.definition();
    Environment.Mark mark = environment.mark();
    if (!recursive
        && head.pattern() instanceof TypedPattern.Bind bind
        && (definition.value() instanceof Expression.Fun
            || definition.value() instanceof Expression.Cases)) {
      environment.startDefining(bind.binder());
    }
    ExpressionChecker inside = new ExpressionChecker(naming(definition, head.quantified()));
    try {
      Typed value =
          definition.pattern() instanceof Pattern.Annotated
              ? new Applications(inside).argument(definition.value(), head.type())
              : inside.check(definition.value(), head.type());
      environment.restore(mark);
      // A local open around a recursive function changes nothing.
      return recursive && value instanceof Typed.Sequence opened && opened.steps().size() == 1
          ? opened.steps().get(0)
          : value;
    } catch (BadInput bad) {
      throw recursive && explicitlyPolymorphic
          ? Faults.perhapsUnsupported(bad, "Polymorphic recursion")
          : bad;
    }
  }

  /** The variables of {@code 'a 'b. t} must have stayed distinct, and free to be generalised. */
  private void requireGeneral(Head head, boolean recursive) {
    if (head.quantified().stream()
            .map(MlType::resolved)
            .filter(unifier::isGeneralisable)
            .distinct()
            .count()
        == head.quantified().size()) {
      return;
    }
    Span span = head.definition().pattern().span();
    // Calls inside the definition are typed as in any `let rec`, which may be what fixed a
    // variable.
    throw recursive
        ? Faults.unsupported(
            span, "Polymorphic recursion, or a definition less general than its annotation,")
        : Faults.type(
            span,
            "This definition has type "
                + unifier.describe(head.type(), span)
                + ", which is less general than its annotation.");
  }

  /** Gives a recursive function its labels before any call of it is seen. */
  private void prepareRecursion(Head head) {
    if (!(head.pattern() instanceof TypedPattern.Bind bind
        && bind.pattern() instanceof TypedPattern.Any)) {
      throw Faults.type(
          head.definition().pattern().span(), "Only a name can be defined by `let rec`.");
    }
    unifier.expect(
        outline(head.definition().value(), head.quantified().isEmpty()),
        head.type(),
        head.definition().value().span());
  }

  /** Annotations are left out where they may mention a locally abstract type. */
  private MlType outline(Expression value, boolean annotations) {
    if (value instanceof Expression.NewType fun) {
      return outline(fun.body(), false);
    }
    if (annotations && value instanceof Expression.Annotated annotated) {
      return checker.context().annotations().read(annotated.type());
    }
    if (!(value instanceof Expression.Fun fun)) {
      return unifier.fresh();
    }
    MlType type = outline(fun.body(), annotations);
    for (int i = fun.parameters().size() - 1; i >= 0; i--) {
      Label label = fun.parameters().get(i).label();
      type =
          new MlType.Arrow(
              label, label.isOptional() ? unifier.fresh(Builtins.OPTION) : unifier.fresh(), type);
    }
    return type;
  }

  /**
   * A {@code let rec} whose names are never used in it is an ordinary {@code let}, but for its
   * order.
   */
  private List<Group> groups(
      List<Head> heads, List<Group.Member> members, List<Binder> binders, boolean recursive) {
    if (!recursive) {
      return IntStream.range(0, heads.size())
          .mapToObj(i -> generalise(false, List.of(members.get(i)), heads.get(i).binders()))
          .toList();
    }
    List<Group.Member> ordered = RecursiveValues.ordered(members);
    if (binders.stream().noneMatch(Binder::isUsed)) {
      return ordered.stream()
          .map(
              member ->
                  generalise(
                      false,
                      List.of(member),
                      List.of(((TypedPattern.Bind) member.pattern()).binder())))
          .toList();
    }
    RecursiveValues.check(ordered, binders);
    return List.of(generalise(true, ordered, binders));
  }

  private Group generalise(boolean recursive, List<Group.Member> members, List<Binder> binders) {
    List<TypeVariable> quantified =
        binders.stream()
            .flatMap(binder -> unifier.generalisable(binder.type(), binder.span()).stream())
            .distinct()
            .toList();
    for (Binder binder : binders) {
      binder.generalise(quantified);
    }
    return new Group(recursive, members, binders, quantified);
  }
}
