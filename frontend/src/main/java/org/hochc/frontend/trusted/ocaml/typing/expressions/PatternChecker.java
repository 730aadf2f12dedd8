package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Label;
import org.hochc.frontend.trusted.ocaml.syntax.BoxedInteger;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.syntax.Pattern;
import org.hochc.frontend.trusted.ocaml.typing.scope.Annotations;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.Row;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/** Infers the types of patterns that bind their names together, and collects the binders. */
final class PatternChecker {
  private final Context context;
  private final Unifier unifier;
  private final String path;
  private final Map<String, Binder> bound = new LinkedHashMap<>();

  /** On the right of an or-pattern, the binders of the left, which this side must use. */
  private final Map<String, Binder> shared;

  private boolean sawConstructor;

  PatternChecker(Context context, String path) {
    this(context, path, Map.of());
  }

  private PatternChecker(Context context, String path, Map<String, Binder> shared) {
    this.context = context;
    this.unifier = context.unifier();
    this.path = path;
    this.shared = shared;
  }

  List<Binder> binders() {
    return List.copyOf(bound.values());
  }

  /** Whether a pattern had a constructor, counting {@code ()}, {@code true} and {@code false}. */
  boolean sawConstructor() {
    return sawConstructor;
  }

  TypedPattern check(Pattern pattern, MlType expected) {
    Span span = pattern.span();
    return switch (pattern.kind()) {
      case ANY -> new TypedPattern.Any();
      case NAMED -> bind(((Pattern.Named) pattern).name(), new TypedPattern.Any(), expected, span);
      case ALIAS -> {
        Pattern.Alias alias = (Pattern.Alias) pattern;
        yield bind(alias.name(), check(alias.pattern(), expected), expected, span);
      }
      case LITERAL -> literal((Pattern.Literal) pattern, expected);
      case BOXED -> {
        BoxedInteger number = ((Pattern.Boxed) pattern).value();
        expect(BoxedLiterals.type(number).of(), expected, span);
        yield BoxedLiterals.<TypedPattern>of(
            number, TypedPattern.Literal::new, TypedPattern.Construct::new);
      }
      case RANGE -> range((Pattern.Range) pattern, expected);
      case CONSTRUCT -> construct((Pattern.Construct) pattern, expected);
      case TAG -> tag((Pattern.Tag) pattern, expected);
      case TAGS_OF -> tagsOf((Pattern.TagsOf) pattern, expected);
      case TUPLE -> {
        List<MlType> types = unifier.fresh(pattern.parts().size());
        expect(new MlType.Tuple(types), expected, span);
        yield new TypedPattern.Tuple(check(pattern.parts(), types));
      }
      case ANNOTATED -> {
        Pattern.Annotated annotated = (Pattern.Annotated) pattern;
        MlType type = context.annotations().read(annotated.type());
        expect(type, expected, span);
        yield check(annotated.pattern(), type);
      }
      case LIST_OF -> list((Pattern.ListOf) pattern, expected);
      case ARRAY_OF ->
          new TypedPattern.ArrayOf(elements(pattern.parts(), Builtins.ARRAY, expected, span));
      case RECORD_OF -> record((Pattern.RecordOf) pattern, expected);
      case OR -> or((Pattern.Or) pattern, expected);
      case LAZY -> forced((Pattern.Lazy) pattern, expected);
      case OPEN -> opened((Pattern.Open) pattern, expected);
      case RAISED ->
          throw Faults.type(
              span, "An exception pattern can only stand at the top of an arm of `match`.");
      case REFUSED -> throw ((Pattern.Refused) pattern).phrase().refusal();
    };
  }

  private TypedPattern range(Pattern.Range range, MlType expected) {
    expect(Builtins.CHAR.of(), expected, range.span());
    return new TypedPattern.Range(
        Math.min(range.first().code(), range.last().code()),
        Math.max(range.first().code(), range.last().code()));
  }

  /** Whether the type must have the tag is left to {@link TagBounds}. */
  private TypedPattern tag(Pattern.Tag tag, MlType expected) {
    Optional<MlType> argument = tag.argument().map(pattern -> unifier.fresh());
    expect(
        unifier.fresh(new Row(MlType.Tags.of(tag.name(), argument), Set.of(), false)),
        expected,
        tag.span());
    return new TypedPattern.Tag(
        tag.name(), argument.map(type -> check(tag.parts().get(0), type)), expected);
  }

  private TypedPattern tagsOf(Pattern.TagsOf pattern, MlType expected) {
    MlType.Tags tags =
        Annotations.tagsOf(
            unifier.fresh(context.environment().type(pattern.type())), pattern.span());
    expect(unifier.fresh(new Row(tags, Set.of(), false)), expected, pattern.span());
    return tags.arguments().entrySet().stream()
        .<TypedPattern>map(
            tag ->
                new TypedPattern.Tag(
                    tag.getKey(), tag.getValue().map(type -> new TypedPattern.Any()), expected))
        .reduce(TypedPattern.Or::new)
        .orElseThrow(() -> Faults.type(pattern.span(), "This type has no tags."));
  }

  private TypedPattern forced(Pattern.Lazy lazy, MlType expected) {
    Span span = lazy.span();
    MlType matched = unifier.fresh();
    MlType content = unifier.fresh();
    Typed.Use force =
        new ExpressionChecker(context)
            .use(
                context.library().internal("force", span),
                new MlType.Arrow(Label.NONE, matched, content),
                span);
    expect(matched, expected, span);
    return new TypedPattern.Lazy(force, check(lazy.pattern(), content));
  }

  private TypedPattern opened(Pattern.Open open, MlType expected) {
    Environment environment = context.environment();
    Environment.Mark mark = environment.mark();
    environment.open(environment.module(open.module()).asStructure(open.span()));
    TypedPattern inner = check(open.pattern(), expected);
    environment.restore(mark);
    return inner;
  }

  private List<TypedPattern> check(List<Pattern> patterns, List<MlType> types) {
    List<TypedPattern> checked = new ArrayList<>();
    for (int i = 0; i < patterns.size(); i++) {
      checked.add(check(patterns.get(i), types.get(i)));
    }
    return checked;
  }

  private void expect(MlType actual, MlType expected, Span span) {
    unifier.require(
        actual,
        expected,
        span,
        "This pattern matches values of type %s but a pattern was expected that matches values of"
            + " type %s.");
  }

  private TypedPattern bind(String name, TypedPattern inner, MlType type, Span span) {
    Binder binder = shared.get(name);
    if (binder == null) {
      binder = new Binder(path, name, type, span);
    } else {
      requireSameType(binder, inner, type, span);
    }
    add(binder, span);
    binder.alias(inner);
    return new TypedPattern.Bind(binder, inner);
  }

  /** OCaml may give a name after {@code as} a wider type than that of the value that it matches. */
  private void requireSameType(Binder binder, TypedPattern inner, MlType type, Span span) {
    try {
      unifier.require(
          binder.type(),
          type,
          span,
          "This variable has type %s on the left of the or-pattern, but type %s on the right.");
    } catch (BadInput bad) {
      throw Stream.concat(binder.aliased().stream(), Stream.of(inner))
              .allMatch(TypedPattern.Any.class::isInstance)
          ? bad
          : Faults.perhapsUnsupported(bad, "An or-pattern whose `as` names values of two types");
    }
  }

  private void add(Binder binder, Span span) {
    if (bound.put(binder.name(), binder) != null) {
      throw Faults.type(span, "The variable " + binder.name() + " is bound twice here.");
    }
  }

  private TypedPattern literal(Pattern.Literal literal, MlType expected) {
    Constant value = literal.value();
    expect(Builtins.typeOf(value), expected, literal.span());
    sawConstructor |= value instanceof Constant.Unit || value instanceof Constant.Bool;
    if (value instanceof Constant.Char character) {
      return new TypedPattern.Range(character.code(), character.code());
    }
    return value instanceof Constant.Unit
        ? new TypedPattern.Any()
        : new TypedPattern.Literal(value);
  }

  private TypedPattern construct(Pattern.Construct pattern, MlType expected) {
    sawConstructor = true;
    DataConstructor constructor = context.constructor(pattern.name(), expected);
    int arity = constructor.arguments().size();
    Pattern argument = pattern.argument().orElse(null);
    if (Builtins.carriesPlace(constructor)
        && argument instanceof Pattern.Tuple place
        && place.parts().size() == 3
        && place.parts().stream().allMatch(Pattern.Any.class::isInstance)) {
      argument = new Pattern.Any(place.span());
    }
    if (!(argument instanceof Pattern.Any)) {
      Builtins.refusePlace(constructor, pattern.span());
    }
    List<Pattern> arguments =
        argument == null
            ? List.of()
            : argument instanceof Pattern.Any
                ? Collections.nCopies(arity, argument)
                : argument instanceof Pattern.Tuple tuple && arity > 1
                    ? tuple.components()
                    : List.of(argument);
    Context.requireArity(pattern.name(), constructor, arguments.size(), pattern.span());
    MlType.Applied type = unifier.fresh(constructor.owner());
    expect(type, expected, pattern.span());
    return new TypedPattern.Construct(constructor, check(arguments, constructor.argumentsIn(type)));
  }

  private TypedPattern list(Pattern.ListOf list, MlType expected) {
    sawConstructor = true;
    Span span = list.span();
    if (!context.hasUsualLists(expected, span)) {
      Pattern.Construct rest = new Pattern.Construct(Name.of("[]", span), Optional.empty(), span);
      for (int i = list.elements().size() - 1; i >= 0; i--) {
        rest =
            new Pattern.Construct(
                Name.of("::", span),
                Optional.of(new Pattern.Tuple(List.of(list.elements().get(i), rest), span)),
                span);
      }
      return construct(rest, expected);
    }
    List<TypedPattern> elements = elements(list.elements(), Builtins.LIST, expected, list.span());
    TypedPattern result = new TypedPattern.Construct(Builtins.NIL, List.of());
    for (int i = elements.size() - 1; i >= 0; i--) {
      result = new TypedPattern.Construct(Builtins.CONS, List.of(elements.get(i), result));
    }
    return result;
  }

  private List<TypedPattern> elements(
      List<Pattern> elements, TypeConstructor container, MlType expected, Span span) {
    MlType element = unifier.fresh();
    expect(container.of(element), expected, span);
    return check(elements, Collections.nCopies(elements.size(), element));
  }

  private TypedPattern record(Pattern.RecordOf pattern, MlType expected) {
    List<TypeConstructor.Field> fields =
        context.fields(
            pattern.fields().stream().map(Pattern.FieldPattern::field).toList(), expected, false);
    TypeConstructor record = fields.get(0).owner();
    MlType.Applied type = unifier.fresh(record);
    expect(type, expected, pattern.span());
    List<TypedPattern> all =
        new ArrayList<>(Collections.nCopies(record.fields().size(), new TypedPattern.Any()));
    for (int i = 0; i < fields.size(); i++) {
      all.set(
          fields.get(i).index(),
          check(pattern.fields().get(i).pattern(), fields.get(i).typeIn(type)));
    }
    return new TypedPattern.RecordOf(record, all);
  }

  private TypedPattern or(Pattern.Or pattern, MlType expected) {
    PatternChecker left = new PatternChecker(context, path, shared);
    TypedPattern first = left.check(pattern.left(), expected);
    PatternChecker right = new PatternChecker(context, path, left.bound);
    TypedPattern second = right.check(pattern.right(), expected);
    for (String name :
        Stream.concat(left.bound.keySet().stream(), right.bound.keySet().stream()).toList()) {
      if (!left.bound.containsKey(name) || !right.bound.containsKey(name)) {
        throw Faults.type(
            pattern.span(),
            "The variable " + name + " must occur on both sides of this or-pattern.");
      }
    }
    for (Binder binder : left.binders()) {
      add(binder, pattern.span());
    }
    sawConstructor |= left.sawConstructor || right.sawConstructor;
    return new TypedPattern.Or(first, second);
  }
}
