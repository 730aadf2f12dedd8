package org.hochc.frontend.typing.expressions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Constant;
import org.hochc.frontend.syntax.Faults;
import org.hochc.frontend.syntax.Pattern;
import org.hochc.frontend.typing.tree.Binder;
import org.hochc.frontend.typing.tree.TypedPattern;
import org.hochc.frontend.typing.types.Builtins;
import org.hochc.frontend.typing.types.DataConstructor;
import org.hochc.frontend.typing.types.MlType;
import org.hochc.frontend.typing.types.TypeConstructor;
import org.hochc.frontend.typing.types.Unifier;

/** Infers the types of patterns that bind their names together, and collects the binders. */
public final class PatternChecker {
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
    if (pattern instanceof Pattern.Named named) {
      return TypedPattern.of(bind(named.name(), expected, span));
    }
    if (pattern instanceof Pattern.Any) {
      return new TypedPattern.Any();
    }
    if (pattern instanceof Pattern.Literal literal) {
      return literal(literal, expected);
    }
    if (pattern instanceof Pattern.Construct construct) {
      return construct(construct, expected);
    }
    if (pattern instanceof Pattern.Tuple tuple) {
      List<MlType> types = unifier.fresh(tuple.components().size());
      expect(new MlType.Tuple(types), expected, span);
      return new TypedPattern.Tuple(check(tuple.components(), types));
    }
    if (pattern instanceof Pattern.Annotated annotated) {
      MlType type = context.annotations().read(annotated.type());
      expect(type, expected, span);
      return check(annotated.pattern(), type);
    }
    if (pattern instanceof Pattern.ListOf list) {
      return list(list, expected);
    }
    if (pattern instanceof Pattern.ArrayOf array) {
      return new TypedPattern.ArrayOf(elements(array.elements(), Builtins.ARRAY, expected, span));
    }
    if (pattern instanceof Pattern.RecordOf record) {
      return record(record, expected);
    }
    if (pattern instanceof Pattern.Or or) {
      return or(or, expected);
    }
    if (pattern instanceof Pattern.Alias alias) {
      TypedPattern inner = check(alias.pattern(), expected);
      return new TypedPattern.Bind(bind(alias.name(), expected, span), inner);
    }
    if (pattern instanceof Pattern.Range range) {
      expect(Builtins.CHAR.of(), expected, span);
      return new TypedPattern.Range(
          Math.min(range.first().code(), range.last().code()),
          Math.max(range.first().code(), range.last().code()));
    }
    if (pattern instanceof Pattern.Raised) {
      throw Faults.type(
          span, "An exception pattern can only stand at the top of an arm of `match`.");
    }
    throw new AssertionError(pattern);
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

  private Binder bind(String name, MlType type, Span span) {
    Binder binder = shared.get(name);
    if (binder == null) {
      binder = new Binder(path, name, type, span);
    } else {
      unifier.require(
          binder.type(),
          type,
          span,
          "This variable has type %s on the left of the or-pattern, but type %s on the right.");
    }
    add(binder, span);
    return binder;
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
