package org.hochc.frontend.trusted.equations;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Makes forms, each once, and simplified at the head by rules that keep their value. One thread at
 * a time may use it.
 */
public final class Forms {
  private record Key(Head head, List<Form> arguments, Type type) {}

  private final Map<Key, Form> made = new HashMap<>();
  private final Form yes = literal(Constant.TRUE);
  private final Form no = literal(Constant.FALSE);

  Form make(Head head, List<Form> arguments, Type type) {
    List<Form> copy = List.copyOf(arguments);
    return made.computeIfAbsent(
        new Key(head, copy, type), key -> new Form(made.size(), head, copy, type));
  }

  /** A new unknown. */
  public Form unknown(String name, Type type) {
    return make(new Head.Unknown(name, made.size()), List.of(), type);
  }

  Form absent(Type type) {
    return make(new Head.Absent(), List.of(), type);
  }

  public Form literal(Constant constant) {
    return make(new Head.Literal(constant), List.of(), constant.type());
  }

  public Form truth(boolean value) {
    return value ? yes : no;
  }

  public Form number(long value) {
    return literal(Constant.of(value));
  }

  public Form choose(Form condition, Form then, Form otherwise) {
    if (condition.kind() == Head.Kind.LITERAL) {
      return condition.is(true) ? then : otherwise;
    }
    if (condition.kind() == Head.Kind.IF
        && condition.argument(1).is(false)
        && condition.argument(2).is(true)) {
      return choose(condition.argument(0), otherwise, then);
    }
    Form first = branch(then, condition, true);
    Form second = branch(otherwise, condition, false);
    // No run looks at what is absent, so the other branch may stand for it.
    if (first.equals(second) || second.kind() == Head.Kind.ABSENT) {
      return first;
    }
    if (first.kind() == Head.Kind.ABSENT) {
      return second;
    }
    return first.is(true) && second.is(false)
        ? condition
        : make(new Head.If(), List.of(condition, first, second), then.type());
  }

  /** A branch, without a second test of its own condition. */
  private Form branch(Form form, Form condition, boolean holds) {
    if (form.kind() == Head.Kind.IF && form.argument(0).equals(condition)) {
      return form.argument(holds ? 1 : 2);
    }
    return form.equals(condition) ? truth(holds) : form;
  }

  public Form not(Form form) {
    return choose(form, no, yes);
  }

  public Form and(Form first, Form second) {
    return choose(first, second, no);
  }

  public Form or(Form first, Form second) {
    return choose(first, yes, second);
  }

  public Form tuple(List<Form> components, Type type) {
    return make(new Head.Tuple(), components, type);
  }

  public Form project(Form tuple, int index) {
    Type type = ((Type.Tuple) tuple.type()).components().get(index);
    return tuple.kind() == Head.Kind.TUPLE
        ? tuple.argument(index)
        : lookInto(tuple, new Head.Project(index), type, part -> project(part, index));
  }

  public Form construct(Variant.Constructor constructor, List<Form> fields) {
    return make(new Head.Construct(constructor), fields, constructor.type());
  }

  public Form is(Variant.Constructor constructor, Form value) {
    if (value.head() instanceof Head.Construct built) {
      return truth(built.constructor().index() == constructor.index());
    }
    Variant type = constructor.type();
    // The outside may have exceptions of its own, so their list is never complete.
    if (type.style() != Variant.Style.EXCEPTION && type.constructors().size() <= 2) {
      if (type.constructors().size() == 1) {
        return yes;
      }
      if (constructor.index() == 1) {
        return not(is(type.constructors().get(0), value));
      }
    }
    return lookInto(value, new Head.Is(constructor), Type.BOOL, part -> is(constructor, part));
  }

  public Form select(Variant.Constructor constructor, int index, Form value) {
    return value.head() instanceof Head.Construct built
            && built.constructor().index() == constructor.index()
        ? value.argument(index)
        : lookInto(
            value,
            new Head.Select(constructor, index),
            constructor.fields().get(index),
            part -> select(constructor, index, part));
  }

  /** A look at a value, which goes into the branches of a small conditional. */
  private Form lookInto(Form value, Head head, Type type, UnaryOperator<Form> look) {
    if (value.kind() == Head.Kind.ABSENT) {
      return absent(type);
    }
    return isSmallChoice(value) ? distribute(value, look) : make(head, List.of(value), type);
  }

  private static boolean isSmallChoice(Form form) {
    return form.kind() == Head.Kind.IF && form.size() < 1_000;
  }

  private Form distribute(Form choice, UnaryOperator<Form> change) {
    return choose(
        choice.argument(0), change.apply(choice.argument(1)), change.apply(choice.argument(2)));
  }

  /** Structural equality, at a type without floats, functions or cells. */
  public Form equal(Form a, Form b) {
    if (a.equals(b) || a.type().equals(Type.UNIT)) {
      return yes;
    }
    if (a.type().equals(Type.BOOL)) {
      return choose(a, b, not(b));
    }
    if (a.type() instanceof Type.Tuple) {
      return allEqual(components(a), components(b));
    }
    if (a.head() instanceof Head.Construct x && b.head() instanceof Head.Construct y) {
      return x.equals(y) ? allEqual(a.arguments(), b.arguments()) : no;
    }
    if (a.head() instanceof Head.Construct x && a.arguments().isEmpty()) {
      return is(x.constructor(), b);
    }
    if (b.head() instanceof Head.Construct && b.arguments().isEmpty()) {
      return equal(b, a);
    }
    if (a.kind() == Head.Kind.LITERAL && b.kind() == Head.Kind.LITERAL) {
      return no;
    }
    return a.hashCode() <= b.hashCode()
        ? compare(Primitive.EQUAL, a, b, this::equal)
        : compare(Primitive.EQUAL, b, a, this::equal);
  }

  private Form allEqual(List<Form> left, List<Form> right) {
    Form all = yes;
    for (int i = left.size() - 1; i >= 0; i--) {
      all = and(equal(left.get(i), right.get(i)), all);
    }
    return all;
  }

  /** The structural order, at a type without floats, functions or cells, where it is total. */
  public Form less(Form a, Form b) {
    if (a.equals(b) || a.type().equals(Type.UNIT)) {
      return no;
    }
    if (a.type().equals(Type.BOOL)) {
      return and(not(a), b);
    }
    if (a.type() instanceof Type.Tuple) {
      List<Form> left = components(a);
      List<Form> right = components(b);
      Form rest = no;
      for (int i = left.size() - 1; i >= 0; i--) {
        rest = choose(equal(left.get(i), right.get(i)), rest, less(left.get(i), right.get(i)));
      }
      return rest;
    }
    Optional<BigInteger> x = numberIn(a);
    Optional<BigInteger> y = numberIn(b);
    return x.isPresent() && y.isPresent()
        ? truth(x.get().compareTo(y.get()) < 0)
        : compare(Primitive.LESS, a, b, this::less);
  }

  /** A comparison of a conditional with a constant goes into its branches. */
  private Form compare(Primitive primitive, Form a, Form b, BinaryOperator<Form> again) {
    if (isSmallChoice(a) && b.kind() == Head.Kind.LITERAL) {
      return distribute(a, part -> again.apply(part, b));
    }
    if (isSmallChoice(b) && a.kind() == Head.Kind.LITERAL) {
      return distribute(b, part -> again.apply(a, part));
    }
    return make(new Head.Operation(primitive), List.of(a, b), Type.BOOL);
  }

  public List<Form> fields(Variant.Constructor constructor, Form value) {
    List<Form> fields = new ArrayList<>();
    for (int i = 0; i < constructor.fields().size(); i++) {
      fields.add(select(constructor, i, value));
    }
    return fields;
  }

  public List<Form> components(Form tuple) {
    List<Form> components = new ArrayList<>();
    for (int i = 0; i < ((Type.Tuple) tuple.type()).components().size(); i++) {
      components.add(project(tuple, i));
    }
    return components;
  }

  /** The value of an integer constant, or the code of a constant character. */
  public static Optional<BigInteger> numberIn(Form form) {
    if (form.head() instanceof Head.Literal literal) {
      if (literal.constant() instanceof Constant.Int number) {
        return Optional.of(number.value());
      }
      if (literal.constant() instanceof Constant.Char letter) {
        return Optional.of(BigInteger.valueOf(letter.code()));
      }
    }
    return Optional.empty();
  }

  public Form plus(Form a, Form b) {
    return operation(Primitive.ADD, List.of(a, b), Type.INT);
  }

  public Form minus(Form a, Form b) {
    return operation(Primitive.SUBTRACT, List.of(a, b), Type.INT);
  }

  /**
   * A primitive that {@link Head.Operation} allows, carried out if it is arithmetic on constants.
   */
  public Form operation(Primitive primitive, List<Form> operands, Type type) {
    if (primitive == Primitive.EQUAL) {
      return equal(operands.get(0), operands.get(1));
    }
    if (primitive == Primitive.LESS) {
      return less(operands.get(0), operands.get(1));
    }
    List<BigInteger> numbers = operands.stream().flatMap(o -> numberIn(o).stream()).toList();
    Optional<BigInteger> value =
        numbers.size() == 2
            ? calculate(primitive, numbers.get(0), numbers.get(1))
            : Optional.empty();
    return value
        .map(number -> literal(new Constant.Int(number)))
        .orElseGet(() -> make(new Head.Operation(primitive), operands, type));
  }

  private static Optional<BigInteger> calculate(Primitive primitive, BigInteger x, BigInteger y) {
    return switch (primitive) {
      case ADD -> Optional.of(x.add(y));
      case SUBTRACT -> Optional.of(x.subtract(y));
      case MULTIPLY -> Optional.of(x.multiply(y));
      case DIVIDE -> y.signum() == 0 ? Optional.empty() : Optional.of(x.divide(y));
      case MODULO -> y.signum() == 0 ? Optional.empty() : Optional.of(x.remainder(y));
      default -> Optional.empty();
    };
  }

  /** The result of a call. */
  public Form call(Equation function, List<Form> arguments) {
    return make(new Head.Call(function, Outcome.Aspect.RESULT), arguments, function.result());
  }

  /** Another aspect of a call. */
  public Form aspect(Form call, Outcome.Aspect aspect) {
    Equation function = ((Head.Call) call.head()).function();
    return make(
        new Head.Call(function, aspect),
        call.arguments(),
        function.body().outcome().of(aspect).type());
  }

  /** The body of a call, at its arguments. */
  public Form unfold(Form call) {
    Head.Call head = (Head.Call) call.head();
    return substitute(
        head.function().body().outcome().of(head.aspect()),
        head.function().parameters(),
        call.arguments());
  }

  /** A form's head applied to other arguments. */
  public Form rebuild(Form form, List<Form> arguments) {
    if (arguments.equals(form.arguments())) {
      return form;
    }
    Head head = form.head();
    return switch (head.kind()) {
      case UNKNOWN, ABSENT, LITERAL, TUPLE, CONSTRUCT, CALL, CLOSURE ->
          make(head, arguments, form.type());
      case OPERATION -> operation(((Head.Operation) head).primitive(), arguments, form.type());
      case IF -> choose(arguments.get(0), arguments.get(1), arguments.get(2));
      case PROJECT -> project(arguments.get(0), ((Head.Project) head).index());
      case IS -> is(((Head.Is) head).constructor(), arguments.get(0));
      case SELECT ->
          select(
              ((Head.Select) head).constructor(), ((Head.Select) head).index(), arguments.get(0));
    };
  }

  public Form substitute(Form form, List<Form> old, List<Form> replacements) {
    Map<Form, Form> images = new HashMap<>();
    for (int i = 0; i < old.size(); i++) {
      images.put(old.get(i), replacements.get(i));
    }
    return rewrite(form, images, UnaryOperator.identity());
  }

  /** A form with its parts replaced, all at once. */
  public Form substitute(Form form, Map<Form, Form> replacements) {
    return rewrite(form, new HashMap<>(replacements), UnaryOperator.identity());
  }

  /** As {@link #rewrite}, for many forms that share parts. */
  UnaryOperator<Form> rewriter(UnaryOperator<Form> step) {
    Map<Form, Form> images = new HashMap<>();
    return form -> rewrite(form, images, step);
  }

  /** A form with a step applied to each of its parts, the innermost first. */
  public Form rewrite(Form form, UnaryOperator<Form> step) {
    return rewrite(form, new HashMap<>(), step);
  }

  private Form rewrite(Form form, Map<Form, Form> images, UnaryOperator<Form> step) {
    Form image = images.get(form);
    if (image == null) {
      List<Form> arguments = new ArrayList<>();
      form.arguments().forEach(argument -> arguments.add(rewrite(argument, images, step)));
      image = step.apply(rebuild(form, arguments));
      images.put(form, image);
    }
    return image;
  }
}
