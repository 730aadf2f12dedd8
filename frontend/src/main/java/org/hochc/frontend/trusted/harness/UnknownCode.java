package org.hochc.frontend.trusted.harness;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;

/**
 * Stands for the unknown code around a driver, by unknown functions that the driver takes as
 * parameters. Arguments are the results of such functions, and what the caller gets to see is
 * passed to one, after which the encoding lets it change at any time.
 */
final class UnknownCode {
  private final Emitter emitter;
  private final Map<Refined, Variable> functions = new LinkedHashMap<>();
  private final Map<Type, Variable> sinks = new HashMap<>();

  UnknownCode(Emitter emitter) {
    this.emitter = emitter;
  }

  /** The unknown functions so far, with their types. The harness takes them as parameters. */
  Map<Refined, Variable> functions() {
    return functions;
  }

  /** Any value of a type. If its predicates mention other values, they are left out. */
  Expr any(Refined written) {
    Set<Var> own = written.values().map(Refined.Value::variable).collect(Collectors.toSet());
    Refined type =
        written.mentioned().allMatch(own::contains)
            ? written.exposed()
            : Refined.plain(written.type());
    if (type.type() == Type.UNIT) {
      return Constant.UNIT;
    }
    if (type instanceof Refined.Arrow) {
      return function(type);
    }
    Refined source = new Refined.Arrow(Refined.plain(Type.UNIT), type);
    return TypeContents.mayHoldCells(type.type())
        ? Emitter.apply(function(source), List.of(Constant.UNIT))
        : emitter.choose("any", source, List.of(Constant.UNIT));
  }

  /** Any values of some types, of which the later may depend on the earlier. */
  Expr anyOf(List<Refined> types, Function<List<Operand>, Expr> rest) {
    if (types.size() < 2 || types.stream().noneMatch(Refined::saysSomething)) {
      return emitter.letAll(types.stream().map(this::any).toList(), rest);
    }
    return emitter.let(
        any(new Refined.Tuple(types)),
        all ->
            emitter.letAll(
                IntStream.range(0, types.size())
                    .<Expr>mapToObj(i -> new Expr.Project(all, i))
                    .toList(),
                rest));
  }

  /** Lets the caller have a value, now and for the rest of the run. */
  Expr give(Variable value) {
    Variable sink =
        sinks.computeIfAbsent(
            value.type(), type -> function(Refined.plain(new Type.Arrow(type, Type.UNIT))));
    return emitter.attempt(
        Emitter.apply(sink, List.of(value)), done -> done, raised -> Constant.UNIT);
  }

  private Variable function(Refined type) {
    return functions.computeIfAbsent(type, key -> emitter.variable("", type.type()));
  }
}
