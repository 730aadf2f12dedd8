package org.hochc.frontend.trusted.run.inputs;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.StandIn;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;

/** How values of each type are laid out in draws. Threads may share it. */
public final class DrawLayout {
  public static final int MAX_LENGTH = 2000;

  /** The draw of a value that can be shared has these two children. */
  public static final int ALIAS = 0;

  public static final int CONTENT = 1;

  /** The constructors that a draw chooses among, by number; the first leads to a finite value. */
  public record Alternatives(List<Variant.Constructor> constructors, boolean endless) {}

  private final Map<Variant, Alternatives> known = new ConcurrentHashMap<>();
  private final Predicate<Type> isAbstract;

  /** The values of an abstract type are not built, but taken from those that the caller holds. */
  public DrawLayout(Predicate<Type> isAbstract) {
    this.isAbstract = isAbstract;
  }

  public Alternatives of(Variant variant) {
    return known.computeIfAbsent(variant, this::alternatives);
  }

  /** Orders constructors by the round in which they are found to have a finite value. */
  private Alternatives alternatives(Variant variant) {
    Set<Type> parts = parts(variant);
    Set<Variant.Constructor> finite = new LinkedHashSet<>();
    Set<Type> inhabited =
        parts.stream().filter(isAbstract).collect(Collectors.toCollection(HashSet::new));
    for (int before = -1; before < finite.size(); ) {
      before = finite.size();
      for (Type part : parts) {
        if (part instanceof Variant other) {
          other.constructors().stream()
              .filter(
                  c -> canBeWritten(c) && c.fields().stream().allMatch(f -> hasValue(f, inhabited)))
              .forEach(finite::add);
        }
      }
      finite.forEach(constructor -> inhabited.add(constructor.type()));
    }
    List<Variant.Constructor> own = finite.stream().filter(c -> c.type().equals(variant)).toList();
    boolean recursive = parts.stream().anyMatch(part -> directParts(part).contains(variant));
    // A constructor without a finite value may still have a cyclic one.
    return new Alternatives(
        own,
        recursive
            || own.size() < variant.constructors().size()
            || variant.style() == Variant.Style.EXCEPTION);
  }

  private static boolean canBeWritten(Variant.Constructor constructor) {
    return constructor.type().style() != Variant.Style.EXCEPTION
        || !(constructor.isStandard("Assert_failure") || constructor.isStandard("Match_failure"));
  }

  private static boolean hasValue(Type type, Set<Type> inhabited) {
    if (type instanceof Variant variant) {
      return inhabited.contains(variant);
    }
    return type instanceof Type.Array
        || directParts(type).stream().allMatch(part -> hasValue(part, inhabited));
  }

  /** The type, and those of all that its values can hold. */
  private static Set<Type> parts(Type type) {
    Set<Type> parts = new LinkedHashSet<>();
    Deque<Type> pending = new ArrayDeque<>(List.of(type));
    while (!pending.isEmpty()) {
      Type next = pending.pop();
      if (parts.add(next)) {
        pending.addAll(directParts(next));
      }
    }
    return parts;
  }

  private static List<Type> directParts(Type type) {
    return type instanceof Type.Arrow ? List.of() : Parts.of(type);
  }

  /**
   * Whether values of the type never change, and {@code =} tells exactly when they are the same.
   */
  public static boolean isPlain(Type type) {
    return parts(type).stream()
        .noneMatch(
            part ->
                isShareable(part)
                    || part instanceof Type.Arrow
                    || part == Type.FLOAT
                    || (part instanceof Variant variant
                        && variant.style() == Variant.Style.EXCEPTION));
  }

  /** Whether it matters if two inputs of the type are one and the same. */
  public static boolean isShareable(Type type) {
    return type instanceof Type.Cell
        || type instanceof Type.Array
        || StandIn.of(type).equals(Optional.of(StandIn.BYTES))
        || (type instanceof Type.Tuple tuple
            && tuple.record().stream()
                .flatMap(r -> r.fields().stream())
                .anyMatch(Type.Field::mutable));
  }

  public static boolean isList(Type type) {
    return type instanceof Variant variant && variant.style() == Variant.Style.LIST;
  }

  /** Whether a value of the type can have this integer, code or length. */
  public static boolean admits(Type type, BigInteger measure) {
    if (type == Type.INT) {
      return measure.bitLength() < Long.SIZE - 1;
    }
    long highest = type == Type.BOOL ? 1 : type == Type.CHAR ? 255 : MAX_LENGTH;
    return measure.signum() >= 0 && measure.compareTo(BigInteger.valueOf(highest)) <= 0;
  }

  /** Makes a draw stand for a value with this integer, code or length. */
  public static void resize(Type type, Draw draw, long measure) {
    if (isList(type)) {
      Draw rest = draw;
      for (long i = 0; i < measure; i++, rest = rest.child(1)) {
        rest.set(1);
      }
      rest.set(0);
    } else if (type instanceof Type.Array) {
      draw.child(ALIAS).set(0);
      draw.child(CONTENT).set(measure);
    } else {
      draw.set(type == Type.CHAR ? measure - 'a' : measure);
    }
  }

  /** Makes a draw agree with what a solver suggests. */
  public void suggest(Hint hint, Type type, Draw draw) {
    Draw content = isShareable(type) ? draw.child(CONTENT) : draw;
    if (type instanceof Type.Cell cell) {
      suggest(hint, cell.content(), content);
    } else if (hint instanceof Hint.Measure measure && admits(type, measure.value())) {
      resize(type, draw, measure.value().longValue());
    } else if (hint instanceof Hint.Parts parts && type instanceof Type.Tuple tuple) {
      suggest(
          parts.parts(),
          tuple.components(),
          tuple.record().map(Type.RecordNames::fields).orElse(List.of()),
          content);
    } else if (hint instanceof Hint.Parts parts && type instanceof Type.Array array) {
      content.set(parts.parts().size());
      suggest(
          parts.parts(),
          Collections.nCopies(parts.parts().size(), array.element()),
          List.of(),
          content);
    } else if (hint instanceof Hint.Constructed built && type instanceof Variant variant) {
      List<Variant.Constructor> constructors = of(variant).constructors();
      for (int i = 0; i < constructors.size(); i++) {
        if (constructors.get(i).index() == built.constructor()) {
          draw.set(i);
          suggest(built.fields(), constructors.get(i).fields(), constructors.get(i).labels(), draw);
        }
      }
    }
  }

  public void suggest(List<Hint> hints, List<Type> types, List<Type.Field> labels, Draw draw) {
    for (int i = 0; i < Math.min(hints.size(), types.size()); i++) {
      suggest(hints.get(i), fieldType(types, labels, i), draw.child(i));
    }
  }

  /** The type that is drawn for a field: for a mutable one, that of its content. */
  public static Type fieldType(List<Type> types, List<Type.Field> labels, int index) {
    return isMutable(labels, index) ? ((Type.Cell) types.get(index)).content() : types.get(index);
  }

  public static boolean isMutable(List<Type.Field> labels, int index) {
    return !labels.isEmpty() && labels.get(index).mutable();
  }
}
