package org.hochc.frontend.trusted.run.caller;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.frontend.trusted.ir.StandIn;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.run.inputs.DrawLayout;
import org.hochc.frontend.trusted.run.machine.Value;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a value from the program that its caller can use, and a pattern that names those
 * that it does use.
 */
final class Destructuring {
  /** Only so many parts of a value are looked at, since it may be long or cyclic. */
  private static final int MOST_PARTS = 24;

  private static final String ANY = "_";

  /** A part, which gets its name when it is first used. */
  static final class Part {
    final Value value;
    final Type type;
    private final Supplier<String> names;
    private @Nullable String name;

    Part(Value value, Type type, Supplier<String> names) {
      this.value = value;
      this.type = type;
      this.names = names;
    }

    String name() {
      if (name == null) {
        name = names.get();
      }
      return name;
    }
  }

  private final Predicate<Type> wanted;
  private final Function<Type, String> names;
  private final List<Part> found = new ArrayList<>();
  private final Supplier<String> pattern;
  private int visited;

  Destructuring(Value value, Type type, Predicate<Type> wanted, Function<Type, String> names) {
    this.wanted = wanted;
    this.names = names;
    this.pattern = visit(value, type);
  }

  List<Part> all() {
    return found;
  }

  boolean isUsed() {
    return found.stream().anyMatch(part -> part.name != null);
  }

  String pattern() {
    return pattern.get();
  }

  private Supplier<String> visit(Value value, Type type) {
    if (wanted.test(type)) {
      Part part = new Part(value, type, () -> names.apply(type));
      found.add(part);
      return () -> Objects.requireNonNullElse(part.name, ANY);
    }
    if (!TypeContents.mentions(type, wanted)
        || StandIn.of(type).isPresent()
        || visited++ > MOST_PARTS) {
      return () -> ANY;
    }
    return switch (type.kind()) {
      case BASE, ARROW -> () -> ANY;
      case CELL ->
          joined(
              List.of(visit(((Value.Cell) value).content(), ((Type.Cell) type).content())),
              all -> "{ Stdlib.contents = " + all.get(0) + " }");
      case ARRAY ->
          joined(
              ((Value.Array) value)
                  .elements().stream()
                      .map(each -> visit(each, ((Type.Array) type).element()))
                      .toList(),
              all -> "[| " + String.join("; ", all) + " |]");
      case TUPLE -> {
        Type.Tuple tuple = (Type.Tuple) type;
        yield fields(
            (Value.Block) value,
            tuple.components(),
            tuple.record().map(Type.RecordNames::fields).orElse(List.of()));
      }
      case VARIANT -> constructed((Value.Block) value, (Variant) type);
    };
  }

  private Supplier<String> constructed(Value.Block block, Variant type) {
    if (type.style() == Variant.Style.EXCEPTION) {
      return () -> ANY;
    }
    Variant.Constructor constructor = type.constructors().get(block.constructor().index());
    if (type.style() == Variant.Style.LIST && !constructor.fields().isEmpty()) {
      return joined(
          List.of(visit(block.field(0), constructor.fields().get(0)), visit(block.field(1), type)),
          all -> "(" + String.join(" :: ", all) + ")");
    }
    Supplier<String> fields = fields(block, constructor.fields(), constructor.labels());
    return type.style() == Variant.Style.RECORD
        ? fields
        : joined(List.of(fields), all -> "(" + constructor.name() + " " + all.get(0) + ")");
  }

  private Supplier<String> fields(Value.Block block, List<Type> types, List<Type.Field> labels) {
    List<Supplier<String>> parts = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      parts.add(
          visit(
              DrawLayout.isMutable(labels, i)
                  ? ((Value.Cell) block.field(i)).content()
                  : block.field(i),
              DrawLayout.fieldType(types, labels, i)));
    }
    if (labels.isEmpty()) {
      return joined(
          parts, all -> all.size() == 1 ? all.get(0) : "(" + String.join(", ", all) + ")");
    }
    return joined(
        parts,
        all ->
            IntStream.range(0, all.size())
                .filter(i -> !all.get(i).equals(ANY))
                .mapToObj(i -> labels.get(i).name() + " = " + all.get(i))
                .collect(Collectors.joining("; ", "{ ", "; _ }")));
  }

  private static Supplier<String> joined(
      List<Supplier<String>> parts, Function<List<String>, String> whole) {
    return () -> {
      List<String> all = parts.stream().map(Supplier::get).toList();
      return all.stream().allMatch(ANY::equals) ? ANY : whole.apply(all);
    };
  }
}
