package org.hochc.frontend.trusted.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Rewrite;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * Leaves out {@code Lazy.Undefined} where no suspension can force itself.
 *
 * <p>The closure of a suspension holds only what is older than it, and the value of an older one is
 * made from what that one holds. So a suspension can reach itself only if a function was stored
 * after it was made: in a cell, as a {@code let rec} of values does too, or by code outside.
 */
record Suspensions(BoundValues definitions, Interface outside, Abstraction abstraction) {
  private static final String UNDEFINED = "Lazy.Undefined";

  /** The first constructor of the type in which the library keeps the state of a suspension. */
  private static final String WAITING = "Lazy.Lazy_waiting";

  /** Some code, for a caller that sees only these types of it. */
  List<Binding> withoutReentry(
      List<Binding> code, Variant exceptions, Stream<Type> seen, Emitter emitter) {
    if (exceptions.constructors().stream().noneMatch(each -> each.isStandard(UNDEFINED))
        || Stream.concat(seen, Stream.of(exceptions)).anyMatch(this::takesFunctions)
        || !outside.applications().isEmpty()
        || storesFunctions(code)) {
      return code;
    }
    return Rewrite.everywhere(
        code,
        expr ->
            expr instanceof Expr.Raise raise && isReentry(raise)
                ? emitter.stop(raise.type())
                : expr);
  }

  /** A raise that the program wrote is deliberate. */
  private boolean isReentry(Expr.Raise raise) {
    return raise.cause() == Expr.Cause.EXPLICIT
        && definitions.constructorOf(raise).filter(made -> made.isStandard(UNDEFINED)).isPresent();
  }

  /** Whether a caller can hand in a function, other than inside what the exports have made. */
  private boolean takesFunctions(Type type) {
    return TypeContents.mentions(
        type,
        part ->
            part instanceof Type.Arrow arrow
                ? abstraction.showsFunctions(arrow.parameter())
                : isOpen(part) && takesFunctions(abstraction.representationOf(part)));
  }

  /** Whether a type is abstract, and yet its values may come from elsewhere than the exports. */
  private boolean isOpen(Type type) {
    return outside.isAbstract(type) && !abstraction.isKept(type);
  }

  private static boolean storesFunctions(List<Binding> code) {
    List<Type> stored = new ArrayList<>();
    Walks.visit(
        new Expr.Block(code, Constant.UNIT),
        expr -> {
          if (expr instanceof Expr.Operation made
              && TypeContents.isMutable(made.type())
              && !isProgress(made.type())) {
            stored.add(made.type());
          }
          if (expr instanceof Expr.CallExternal call) {
            call.arguments().forEach(argument -> stored.add(argument.type()));
          }
        });
    return stored.stream().distinct().anyMatch(TypeContents::holdsFunctions);
  }

  private static boolean isProgress(Type type) {
    return type instanceof Type.Cell cell
        && cell.content() instanceof Variant state
        && state.constructors().stream().anyMatch(each -> each.isStandard(WAITING));
  }
}
