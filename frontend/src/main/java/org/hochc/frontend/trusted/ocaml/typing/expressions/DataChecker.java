package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Expression;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Limit;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.Row;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/** Infers the types of the expressions that build data, or reach into records. */
final class DataChecker {
  private final ExpressionChecker checker;
  private final Context context;
  private final Unifier unifier;

  DataChecker(ExpressionChecker checker) {
    this.checker = checker;
    this.context = checker.context();
    this.unifier = context.unifier();
  }

  Typed tuple(Expression.Tuple tuple, MlType expected) {
    List<MlType> types = unifier.fresh(tuple.components().size());
    unifier.expect(new MlType.Tuple(types), expected, tuple.span());
    return new Typed.Tuple(check(tuple.components(), types), false);
  }

  Typed boxed(Expression.Boxed boxed, MlType expected) {
    unifier.expect(BoxedLiterals.type(boxed.value()).of(), expected, boxed.span());
    return BoxedLiterals.<Typed>of(
        boxed.value(),
        Typed.Literal::new,
        (constructor, arguments) ->
            new Typed.Construct(constructor, arguments, constructor.owner().of(), boxed.span()));
  }

  Typed tag(Expression.Tag tag, MlType expected) {
    Optional<MlType> argument = tag.argument().map(value -> unifier.fresh());
    MlType type = unifier.fresh(Row.atLeast(MlType.Tags.of(tag.name(), argument)));
    unifier.expect(type, expected, tag.span());
    return new Typed.Tag(
        tag.name(),
        argument.map(
            wanted -> new Applications(checker).argument(tag.argument().orElseThrow(), wanted)),
        type);
  }

  Typed list(Expression.ListOf list, MlType expected) {
    Span span = list.span();
    if (context.hasUsualLists(expected, span)) {
      return elements(list.elements(), Builtins.LIST, expected, span);
    }
    Limit.NESTING.check(list.elements().size(), span);
    Expression.Construct rest =
        new Expression.Construct(Name.of("[]", span), Optional.empty(), span);
    for (int i = list.elements().size() - 1; i >= 0; i--) {
      rest =
          new Expression.Construct(
              Name.of("::", span),
              Optional.of(new Expression.Tuple(List.of(list.elements().get(i), rest), span)),
              span);
    }
    return construct(rest, expected);
  }

  Typed get(Expression.GetField get, MlType expected) {
    Access access = access(get.record(), get.field());
    unifier.expect(access.type(), expected, get.span());
    return new Typed.GetField(access.record(), access.field(), get.span());
  }

  Typed set(Expression.SetField set, MlType expected) {
    Span span = set.span();
    Access access = access(set.record(), set.field());
    if (!access.field().mutable()) {
      throw Faults.type(span, "The field " + set.field() + " is not mutable.");
    }
    Typed value = new Applications(checker).argument(set.value(), access.type());
    unifier.expect(Builtins.UNIT.of(), expected, span);
    return new Typed.SetField(access.record(), access.field(), value, span);
  }

  private List<Typed> check(List<Expression> expressions, List<MlType> types) {
    List<Typed> checked = new ArrayList<>();
    for (int i = 0; i < expressions.size(); i++) {
      checked.add(new Applications(checker).argument(expressions.get(i), types.get(i)));
    }
    return checked;
  }

  Typed construct(Expression.Construct expression, MlType expected) {
    DataConstructor constructor = context.constructor(expression.name(), expected);
    Builtins.refusePlace(constructor, expression.span());
    Expression argument = expression.argument().orElse(null);
    List<Expression> arguments =
        argument == null
            ? List.of()
            : argument instanceof Expression.Tuple tuple && constructor.arguments().size() > 1
                ? tuple.components()
                : List.of(argument);
    Context.requireArity(expression.name(), constructor, arguments.size(), expression.span());
    MlType.Applied type = unifier.fresh(constructor.owner());
    unifier.expect(type, expected, expression.span());
    return new Typed.Construct(
        constructor, check(arguments, constructor.argumentsIn(type)), type, expression.span());
  }

  Typed elements(List<Expression> elements, TypeConstructor container, MlType expected, Span span) {
    MlType.Applied type = unifier.fresh(container);
    unifier.expect(type, expected, span);
    return new Typed.Elements(
        check(elements, Collections.nCopies(elements.size(), type.arguments().get(0))), type, span);
  }

  private record Access(Typed record, TypeConstructor.Field field, MlType type) {}

  private Access access(Expression record, Name name) {
    MlType actual = unifier.fresh();
    Typed checked = checker.check(record, actual);
    TypeConstructor.Field field = context.fields(List.of(name), actual, false).get(0);
    MlType.Applied type = unifier.fresh(field.owner());
    unifier.expect(actual, type, record.span());
    return new Access(checked, field, field.typeIn(type));
  }

  /** A copy evaluates its base first, and may change the types of the fields that it replaces. */
  Typed record(Expression.RecordOf expression, MlType expected) {
    Span span = expression.span();
    Binder base = Binder.anonymous(unifier.fresh(), span);
    Optional<Typed> baseValue = expression.base().map(value -> checker.check(value, base.type()));
    List<Name> names = expression.fields().stream().map(Expression.FieldValue::field).toList();
    List<TypeConstructor.Field> given =
        context.fields(
            names,
            expected.expanded() instanceof TypeVariable ? base.type() : expected,
            baseValue.isEmpty());
    TypeConstructor record = given.get(0).owner();
    MlType.Applied type = unifier.fresh(record);
    MlType.Applied baseType = unifier.fresh(record);
    unifier.expect(type, expected, span);
    unifier.expect(base.type(), baseType, expression.base().orElse(expression).span());
    Map<Integer, Expression> values = new HashMap<>();
    for (int i = 0; i < given.size(); i++) {
      values.put(given.get(i).index(), expression.fields().get(i).value());
    }
    List<Typed> fields = new ArrayList<>();
    for (TypeConstructor.Field field : record.fields()) {
      Expression value = values.get(field.index());
      if (value != null) {
        fields.add(new Applications(checker).argument(value, field.typeIn(type)));
      } else if (baseValue.isPresent()) {
        unifier.expect(field.typeIn(baseType), field.typeIn(type), span);
        fields.add(new Typed.GetField(base.use(), field, span));
      } else {
        throw Faults.type(span, "This record has no value for the field " + field.name() + ".");
      }
    }
    Typed built = new Typed.RecordOf(fields, type, span);
    return baseValue.isEmpty() ? built : new Typed.Let(Group.of(base, baseValue.get()), built);
  }
}
