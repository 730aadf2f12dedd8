package org.hochc.frontend.typing.expressions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Label;
import org.hochc.frontend.syntax.Expression;
import org.hochc.frontend.syntax.Faults;
import org.hochc.frontend.syntax.Item;
import org.hochc.frontend.syntax.Pattern;
import org.hochc.frontend.syntax.TypeExpression;
import org.hochc.frontend.typing.scope.Environment;
import org.hochc.frontend.typing.tree.Binder;
import org.hochc.frontend.typing.tree.Group;
import org.hochc.frontend.typing.tree.Typed;
import org.hochc.frontend.typing.tree.TypedPattern;
import org.hochc.frontend.typing.types.Builtins;
import org.hochc.frontend.typing.types.MlType;
import org.hochc.frontend.typing.types.TypeConstructor;
import org.hochc.frontend.typing.types.TypeVariable;
import org.hochc.frontend.typing.types.Unifier;

/**
 * Infers the types of the definitions of a {@code let}, generalises them, and binds their names.
 */
public final class Definitions {
  private final Checker checker;
  private final Environment environment;
  private final Unifier unifier;
  private final PatternChecker patterns;

  public Definitions(Checker checker, String path) {
    this.checker = checker;
    this.environment = checker.context().environment();
    this.unifier = checker.context().unifier();
    this.patterns = new PatternChecker(checker.context(), path);
  }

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
      Typed value = checker.check(head.definition().value(), head.type());
      members.add(
          new Group.Member(
              head.pattern(),
              asMatch ? Checker.asSubject(value) : value,
              asMatch ? local.get() : head.definition().pattern().span()));
    }
    unifier.leave();
    for (int i = 0; i < heads.size(); i++) {
      if (isExpansive(members.get(i).value())) {
        unifier.restrict(heads.get(i).type(), members.get(i).failure());
      }
    }
    for (Head head : heads) {
      requireGeneral(head, values.recursive());
    }
    List<Group> groups = groups(heads, members, binders);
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
      throw Faults.type(external.span(), "An external must be a function.");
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
      type =
          checker
              .context()
              .annotations()
              .quantifying(definition.quantified(), quantified)
              .read(name.type());
      written = name.pattern();
    }
    TypedPattern pattern = patterns.check(written, type);
    List<Binder> binders = patterns.binders();
    return new Head(
        definition,
        pattern,
        type,
        quantified,
        List.copyOf(binders.subList(before, binders.size())));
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
        outline(head.definition().value()), head.type(), head.definition().value().span());
  }

  private MlType outline(Expression value) {
    if (value instanceof Expression.Annotated annotated) {
      return checker.context().annotations().read(annotated.type());
    }
    if (!(value instanceof Expression.Fun fun)) {
      return unifier.fresh();
    }
    MlType type = outline(fun.body());
    for (int i = fun.parameters().size() - 1; i >= 0; i--) {
      Label label = fun.parameters().get(i).label();
      type =
          new MlType.Arrow(
              label, label.isOptional() ? unifier.fresh(Builtins.OPTION) : unifier.fresh(), type);
    }
    return type;
  }

  /** A {@code let rec} whose names are never used in it is an ordinary {@code let}. */
  private List<Group> groups(List<Head> heads, List<Group.Member> members, List<Binder> binders) {
    boolean recursive = false;
    for (Binder binder : binders) {
      recursive |= binder.isUsed();
    }
    List<Group> groups = new ArrayList<>();
    for (int i = 0; i < heads.size(); i++) {
      if (!recursive) {
        groups.add(generalise(false, List.of(members.get(i)), heads.get(i).binders()));
      } else if (!(members.get(i).value() instanceof Typed.Function)) {
        throw Faults.unsupported(
            heads.get(i).definition().value().span(),
            "A recursive definition of anything but a function");
      }
    }
    return recursive ? List.of(generalise(true, members, binders)) : groups;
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

  /** Whether a value might hold mutable state that its evaluation made, by OCaml's rules. */
  private static boolean isExpansive(Typed value) {
    if (value instanceof Typed.Function
        || value instanceof Typed.Use
        || value instanceof Typed.Literal) {
      return false;
    }
    if (value instanceof Typed.Apply apply) {
      return !(apply.function() instanceof Typed.Use use && use.binder().symbol().equals("raise"))
          || anyExpansive(apply.arguments());
    }
    if (value instanceof Typed.Let let) {
      return isExpansive(let.group().value()) || isExpansive(let.body());
    }
    if (value instanceof Typed.If test) {
      return isExpansive(test.then()) || isExpansive(test.otherwise());
    }
    if (value instanceof Typed.Sequence sequence) {
      return isExpansive(sequence.steps().get(sequence.steps().size() - 1));
    }
    if (value instanceof Typed.Tuple tuple) {
      return anyExpansive(tuple.components());
    }
    if (value instanceof Typed.Construct construct) {
      return anyExpansive(construct.arguments());
    }
    if (value instanceof Typed.GetField get) {
      return isExpansive(get.record());
    }
    if (value instanceof Typed.Assert assertion) {
      return isExpansive(assertion.condition());
    }
    if (value instanceof Typed.Elements all) {
      return all.type().constructor().equals(Builtins.LIST)
          ? anyExpansive(all.elements())
          : !all.elements().isEmpty();
    }
    if (value instanceof Typed.RecordOf record) {
      return record.type().constructor().fields().stream().anyMatch(TypeConstructor.Field::mutable)
          || anyExpansive(record.fields());
    }
    return !(value instanceof Typed.Match match)
        || !match.handlers().isEmpty()
        || isExpansive(match.subject())
        || match.arms().stream()
            .anyMatch(
                arm -> isExpansive(arm.body()) || anyExpansive(arm.guard().stream().toList()));
  }

  private static boolean anyExpansive(List<Typed> values) {
    for (Typed value : values) {
      if (isExpansive(value)) {
        return true;
      }
    }
    return false;
  }
}
