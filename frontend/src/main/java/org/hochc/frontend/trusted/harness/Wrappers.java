package org.hochc.frontend.trusted.harness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Writes code that builds, and takes apart, the tuples and variants that contain abstract values.
 * It walks the type that the caller sees in step with the one that the program has.
 */
final class Wrappers {
  private final Emitter emitter;
  private final Predicate<Type> isLeaf;

  /** Walks end at the outer types that pass the test. All others are tuples or variants. */
  Wrappers(Emitter emitter, Predicate<Type> isLeaf) {
    this.emitter = emitter;
    this.isLeaf = isLeaf;
  }

  /** Any value, given code for any leaf of an outer and an inner type. */
  Expr build(Type outer, Type inner, BiFunction<Type, Type, Expr> leaf) {
    return build(outer, inner, leaf, Map.of());
  }

  private Expr build(
      Type outer, Type inner, BiFunction<Type, Type, Expr> leaf, Map<Type, Variable> enclosing) {
    if (isLeaf.test(outer)) {
      return leaf.apply(outer, inner);
    }
    if (outer instanceof Type.Tuple tuple) {
      Type.Tuple type = (Type.Tuple) inner;
      return emitter.letAll(
          buildAll(tuple.components(), type.components(), leaf, enclosing),
          parts -> new Expr.Tuple(parts, type));
    }
    return enter(
        (Variant) outer,
        Constant.UNIT,
        inner,
        enclosing,
        (unit, known) -> {
          List<Expr> ways = new ArrayList<>();
          for (Variant.Constructor constructor : ((Variant) inner).constructors()) {
            List<Expr> fields =
                buildAll(fieldsOf(outer, constructor), constructor.fields(), leaf, known);
            ways.add(emitter.letAll(fields, parts -> new Expr.Construct(constructor, parts)));
          }
          return emitter.either(ways, inner);
        });
  }

  private List<Expr> buildAll(
      List<Type> outer,
      List<Type> inner,
      BiFunction<Type, Type, Expr> leaf,
      Map<Type, Variable> enclosing) {
    return IntStream.range(0, outer.size())
        .mapToObj(i -> build(outer.get(i), inner.get(i), leaf, enclosing))
        .toList();
  }

  /** The outer type of each kind of leaf, with its inner type. */
  Map<Type, Type> leavesOf(Type outer, Type inner) {
    Map<Type, Type> found = new LinkedHashMap<>();
    collect(outer, inner, found);
    found.keySet().removeIf(isLeaf.negate());
    return found;
  }

  private void collect(Type outer, Type inner, Map<Type, Type> found) {
    if (found.putIfAbsent(outer, inner) == null && !isLeaf.test(outer)) {
      List<Type> parts = Parts.of(outer);
      for (int i = 0; i < parts.size(); i++) {
        collect(parts.get(i), Parts.of(inner).get(i), found);
      }
    }
  }

  /** Any one leaf of a value that has the wanted outer type. With none, the run goes no further. */
  Expr pick(Variable value, Type outer, Type wanted) {
    return pick(
        value,
        outer,
        wanted,
        Objects.requireNonNull(leavesOf(outer, value.type()).get(wanted)),
        Map.of());
  }

  private Expr pick(
      Variable value, Type outer, Type wanted, Type result, Map<Type, Variable> enclosing) {
    if (isLeaf.test(outer)) {
      return value;
    }
    if (outer instanceof Type.Tuple tuple) {
      List<Expr> parts =
          IntStream.range(0, tuple.components().size())
              .<Expr>mapToObj(i -> new Expr.Project(value, i))
              .toList();
      return pickAmong(parts, tuple.components(), wanted, result, enclosing);
    }
    return enter(
        (Variant) outer,
        value,
        result,
        enclosing,
        (subject, known) -> {
          List<Expr.Case> cases = new ArrayList<>();
          for (Variant.Constructor constructor : ((Variant) value.type()).constructors()) {
            List<Variable> fields = emitter.variables(constructor.fields());
            cases.add(
                new Expr.Case(
                    constructor,
                    fields,
                    pickAmong(fields, fieldsOf(outer, constructor), wanted, result, known)));
          }
          return new Expr.Switch((Variable) subject, cases, Optional.empty(), result);
        });
  }

  private Expr pickAmong(
      List<? extends Expr> parts,
      List<Type> outer,
      Type wanted,
      Type result,
      Map<Type, Variable> enclosing) {
    List<Expr> ways = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Type own = outer.get(i);
      if (leavesOf(own, parts.get(i).type()).containsKey(wanted)) {
        ways.add(emitter.let(parts.get(i), part -> pick(part, own, wanted, result, enclosing)));
      }
    }
    return emitter.either(ways, result);
  }

  /** The code for a variant, which is a function of its own if it is needed inside itself. */
  private Expr enter(
      Variant outer,
      Operand argument,
      Type result,
      Map<Type, Variable> enclosing,
      BiFunction<Operand, Map<Type, Variable>, Expr> body) {
    Variable known = enclosing.get(outer);
    if (known != null) {
      return Emitter.apply(known, List.of(argument));
    }
    if (!TypeContents.isRecursive(outer)) {
      return body.apply(argument, enclosing);
    }
    return emitter.recursively(
        argument,
        result,
        (self, parameter) -> {
          Map<Type, Variable> more = new HashMap<>(enclosing);
          more.put(outer, self);
          return body.apply(parameter, more);
        });
  }

  private static List<Type> fieldsOf(Type outer, Variant.Constructor inner) {
    return ((Variant) outer).constructors().get(inner.index()).fields();
  }
}
