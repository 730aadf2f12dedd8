package org.hochc.frontend.trusted.harness;

import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.StandIn;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Makes the arguments of one call that have abstract types of the library, where any value of the
 * representation would allow too much: a lazy value that is being forced, or a formatter on a
 * closed channel. Both run functions of the caller, which are assumed not to raise.
 *
 * @param outputIsUnseen whether the call cannot read what it prints, since it reaches no buffer.
 *     One formatter is then as good as another
 */
record LibraryArguments(Interface outside, boolean outputIsUnseen) {
  static LibraryArguments of(Interface outside, Call call, boolean usesState) {
    boolean takesBuffer =
        Type.parametersOf(call.type().type()).stream()
            .filter(type -> !StandIn.isFormatter(type))
            .anyMatch(
                type ->
                    TypeContents.holds(
                        type, part -> StandIn.of(part).equals(Optional.of(StandIn.BUFFER))));
    return new LibraryArguments(outside, !usesState && !takesBuffer);
  }

  boolean makes(Type outer) {
    return outside.isLazy(outer) || (outputIsUnseen && outside.isFormatter(outer));
  }

  /** The type of the value from which one of a type is made. */
  Type sourceOf(Type outer) {
    return outside.isLazy(outer) ? Parts.of(outside.representationOf(outer)).get(0) : Type.UNIT;
  }

  /** The argument for a parameter, which is the given value itself unless this makes its type. */
  Expr argument(Emitter emitter, Type outer, Variable source) {
    if (!makes(outer)) {
      return source;
    }
    List<Type> parts = Parts.of(outside.representationOf(outer));
    if (outside.isFormatter(outer)) {
      // Format.std_formatter: the first constructor, on the first kind of channel.
      return emitter.let(
          first(parts.get(0)), channel -> first(outside.representationOf(outer), channel));
    }
    // Lazy.from_fun. A value that was forced before is like one whose function returns at once.
    Type.Cell progress = (Type.Cell) parts.get(1);
    return emitter.let(
        first(progress.content()),
        waiting ->
            emitter.let(
                Emitter.operation(Primitive.CELL_NEW, progress, waiting),
                cell ->
                    new Expr.Tuple(
                        List.of(source, cell), (Type.Tuple) outside.representationOf(outer))));
  }

  private static Expr first(Type variant, Operand... fields) {
    return new Expr.Construct(((Variant) variant).constructors().get(0), List.of(fields));
  }
}
