package org.hochc.frontend.trusted.ocaml.lower;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ocaml.lower.types.Grounding;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedRefinement;

/** Lowers the calls of the user's externals: casts, and free choices within a contract. */
record ExternalCalls(Compilation compilation) {
  /** A call of an external that is no function of the library. */
  Expr call(Binder binder, Type type, List<Operand> arguments, Span place, Steps steps) {
    if (!compilation.externals().isBuiltIn(binder)) {
      return choose(binder, type, arguments, place, steps);
    }
    Type result = Type.resultOf(type, arguments.size());
    String what = "what the primitive " + binder.symbol() + " does at this type";
    if (!Set.of("%identity", "%opaque").contains(binder.symbol()) || arguments.size() > 1) {
      return new Intrinsics(compilation, place).unmodelled(what, result, steps);
    }
    return cast(arguments.get(0), result, place)
        .orElseGet(
            () -> {
              // A cast does not fail, so a proof may take it as a choice, but a run cannot go on.
              steps.operation(Primitive.STOP, Type.UNIT, place, new Constant.Text(what));
              return choose(binder, type, arguments, place, steps);
            });
  }

  /** A value at another type, where both have plainly the same values. */
  private Optional<Expr> cast(Operand value, Type type, Span place) {
    if (value.type().equals(type)) {
      return Optional.of(value);
    }
    if (value.type().equals(Type.CHAR) && type.equals(Type.INT)) {
      return Optional.of(new Expr.Operation(Primitive.CHAR_CODE, List.of(value), type, place));
    }
    if (value.type().equals(Type.INT)) {
      return Grounding.undefined(type).map(only -> new Expr.Construct(only, List.of(value)));
    }
    Variable number = compilation.variable("", Type.INT);
    return Grounding.undefined(value.type())
        .filter(only -> type.equals(Type.INT))
        .map(only -> List.of(new Expr.Case(only, List.of(number), number)))
        .map(cases -> new Expr.Switch((Variable) value, cases, Optional.empty(), type));
  }

  /** Asserts what the contract asks of the arguments, and then calls. */
  private Expr choose(Binder binder, Type type, List<Operand> arguments, Span place, Steps steps) {
    Type result = Type.resultOf(type, arguments.size());
    if (TypeContents.holds(
        result,
        part -> part instanceof Type.Arrow || part.equals(compilation.grounding().exceptions()))) {
      throw compilation.externals().kindOf(binder) == External.Kind.DECLARED
          ? new Gap(binder.span(), "An external that returns a function or an exception")
          : new Gap(
              place,
              "Checking a functor whose parameter gives an exception, or a function inside a value of this type,");
    }
    External external = compilation.externals().at(binder, type, place);
    Lowering scope =
        new Lowering(compilation, compilation.refinements().constants().with(List.of(), List.of()));
    Optional<TypedRefinement> rest = compilation.externals().contract(binder);
    for (Operand argument : arguments) {
      if (rest.isPresent() && rest.get() instanceof TypedRefinement.Arrow arrow) {
        require(arrow.parameter(), argument, scope, place, steps);
        rest = Optional.of(arrow.result());
      }
    }
    return new Expr.CallExternal(external, arguments, result, place);
  }

  private void require(
      TypedRefinement type, Operand value, Lowering scope, Span place, Steps steps) {
    switch (type.kind()) {
      case VALUE -> {
        TypedRefinement.Value refined = (TypedRefinement.Value) type;
        refined.binders().forEach(name -> scope.frame().bind(name, value));
        for (Typed conjunct :
            compilation.refinements().conjunctsToTest(refined.predicate(), refined.span())) {
          steps.bind("", scope.require(scope.operand(conjunct, steps), Expr.Cause.CONTRACT, place));
        }
      }
      case TUPLE -> {
        List<TypedRefinement> components = ((TypedRefinement.Tuple) type).components();
        for (int i = 0; i < components.size(); i++) {
          require(
              components.get(i),
              steps.name("", new Data(scope).component(value, i)),
              scope,
              place,
              steps);
        }
      }
      case ARROW -> {
        if (!Refinements.isTrivial(type)) {
          throw Faults.unsupported(
              place, "A contract that refines a function given to an external");
        }
      }
    }
  }
}
