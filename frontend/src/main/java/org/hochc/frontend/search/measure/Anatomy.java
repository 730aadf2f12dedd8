package org.hochc.frontend.search.measure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.equations.Body;
import org.hochc.frontend.trusted.equations.Equation;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.equations.Theory;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * The recursive types of a program. It tells which fields of a node are its children, and which are
 * its keys: the integers and characters that the measures of the stock read.
 */
final class Anatomy {
  /** What stands at a path in the fields of a constructor, through tuples. */
  record Item(Variant.Constructor constructor, List<Integer> path, Type type) {
    boolean isChild() {
      return Parameters.isData(type);
    }

    Variant child() {
      return (Variant) type;
    }

    Item component(int index, Type component) {
      return new Item(
          constructor, Stream.concat(path.stream(), Stream.of(index)).toList(), component);
    }
  }

  private final Set<Variant> types = new LinkedHashSet<>();
  private final Set<Item> compared = new HashSet<>();
  private final Set<Type> appended = new HashSet<>();
  private final Set<Item> derived = new HashSet<>();

  Anatomy(Theory theory) {
    Set<Form> forms = new LinkedHashSet<>();
    for (Body body : theory.bodies()) {
      forms.addAll(body.holders().keySet());
      body.computed().forEach(form -> forms.addAll(form.parts()));
    }
    forms.stream().map(Form::type).distinct().forEach(this::note);
    for (Equation function : theory.equations()) {
      List<Integer> alike =
          IntStream.range(0, function.parameters().size())
              .filter(i -> function.parameters().get(i).type().equals(function.result()))
              .boxed()
              .toList();
      if (alike.size() == 2
          && alike.stream().anyMatch(i -> Parameters.isFixed(function, i))
          && constructs(function)) {
        appended.add(function.result());
      }
    }
    for (Form form : forms) {
      if (form.head() instanceof Head.Operation op && op.primitive() == Primitive.LESS) {
        form.arguments().forEach(operand -> itemsOf(operand).forEach(compared::add));
      }
    }
  }

  /** Whether a function itself puts a constructor around its own result, as a fold seldom does. */
  private static boolean constructs(Equation function) {
    return function.body().computed().stream()
        .anyMatch(
            form ->
                form.kind() == Head.Kind.CONSTRUCT
                    && form.arguments().stream()
                        .anyMatch(field -> Parameters.isCallOf(function, field)));
  }

  private void note(Type type) {
    TypeContents.mentions(
        type,
        part -> {
          if (Parameters.isData(part)) {
            types.add((Variant) part);
          }
          return false;
        });
  }

  private static Stream<Item> itemsOf(Form form) {
    if (form.head() instanceof Head.Select select) {
      return Stream.of(new Item(select.constructor(), List.of(select.index()), form.type()));
    }
    return form.head() instanceof Head.Project project
        ? itemsOf(form.argument(0)).map(item -> item.component(project.index(), form.type()))
        : Stream.empty();
  }

  List<Variant> types() {
    return List.copyOf(types);
  }

  /** Whether some function puts values of a type in front of one that it leaves as it is. */
  boolean isAppended(Variant type) {
    return appended.contains(type);
  }

  /** Whether the program orders some number that it takes out of a type's nodes. */
  boolean isCompared(Variant type) {
    return hasKeys(type)
        && compared.stream().anyMatch(item -> item.constructor().type().equals(type));
  }

  /** Notes a field that is computed from the others, such as a stored height, and so is no key. */
  void derive(Item item) {
    derived.add(item);
  }

  /** The parts of a node, with each tuple taken apart unless it passes a test. */
  static List<Item> items(Variant.Constructor constructor, Predicate<Type> whole) {
    Type fields = new Type.Tuple(constructor.fields());
    return within(new Item(constructor, List.of(), fields), whole).toList();
  }

  private static Stream<Item> within(Item item, Predicate<Type> whole) {
    if (!(item.type() instanceof Type.Tuple tuple)
        || (!item.path().isEmpty() && whole.test(tuple))) {
      return Stream.of(item);
    }
    List<Item> parts = new ArrayList<>();
    for (int i = 0; i < tuple.components().size(); i++) {
      within(item.component(i, tuple.components().get(i)), whole).forEach(parts::add);
    }
    return parts.stream();
  }

  static List<Item> children(Variant.Constructor constructor) {
    return items(constructor, type -> false).stream().filter(Item::isChild).toList();
  }

  /** The numbers of a node that its order could be about: those that are compared, or the first. */
  List<Item> keys(Variant.Constructor constructor) {
    List<Item> numbers =
        items(constructor, type -> false).stream()
            .filter(item -> item.type().equals(Type.INT) || item.type().equals(Type.CHAR))
            .filter(item -> !derived.contains(item))
            .toList();
    Set<Integer> fields = new HashSet<>();
    List<Item> keys =
        numbers.stream()
            .filter(compared::contains)
            .filter(k -> fields.add(k.path().get(0)))
            .toList();
    return keys.isEmpty() ? numbers.stream().limit(1).toList() : keys;
  }

  /** Whether some value of a type has a key. */
  boolean hasKeys(Variant type) {
    return TypeContents.mentions(
        type,
        part ->
            Parameters.isData(part)
                && ((Variant) part).constructors().stream().anyMatch(c -> !keys(c).isEmpty()));
  }

  /**
   * The keys, and the children with keys, from left to right. Keys stand between children if they
   * can.
   */
  List<Item> sequence(Variant.Constructor constructor) {
    List<Item> keys = keys(constructor);
    List<Item> children = children(constructor).stream().filter(c -> hasKeys(c.child())).toList();
    if (children.size() != keys.size() + 1) {
      return items(constructor, type -> false).stream()
          .filter(item -> keys.contains(item) || children.contains(item))
          .toList();
    }
    List<Item> sequence = new ArrayList<>(children);
    for (int i = keys.size() - 1; i >= 0; i--) {
      sequence.add(i + 1, keys.get(i));
    }
    return sequence;
  }
}
