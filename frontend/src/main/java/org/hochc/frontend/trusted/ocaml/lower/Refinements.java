package org.hochc.frontend.trusted.ocaml.lower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Bounds;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ocaml.lower.types.Grounding;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedRefinement;

/** Turns the user's refinement types into ones whose predicates are formulas over integers. */
final class Refinements {
  private static final Term ZERO = Term.of(0);
  private static final Term ONE = Term.of(1);

  private final Grounding grounding;
  private final IntegerKind integers;
  private final Frame constants = Frame.root(Optional.empty());
  private final Map<Binder, Var> variables = new HashMap<>();

  Refinements(Grounding grounding, List<Group> groups, IntegerKind integers) {
    this.grounding = grounding;
    this.integers = integers;
    for (Group group : groups) {
      if (group.members().get(0).pattern() instanceof TypedPattern.Bind bind
          && group.value() instanceof Typed.Literal literal) {
        constants.bind(bind.binder(), literal.value());
      }
    }
  }

  /** The top-level names that are defined as literals, which predicates may mention. */
  Frame constants() {
    return constants;
  }

  static boolean isTrivial(TypedRefinement type) {
    return switch (type.kind()) {
      case VALUE ->
          ((TypedRefinement.Value) type).predicate() instanceof Typed.Literal literal
              && literal.value().equals(Constant.TRUE);
      case TUPLE ->
          ((TypedRefinement.Tuple) type).components().stream().allMatch(Refinements::isTrivial);
      case ARROW ->
          isTrivial(((TypedRefinement.Arrow) type).parameter())
              && isTrivial(((TypedRefinement.Arrow) type).result());
    };
  }

  static boolean isImplication(Typed.Apply apply) {
    return PredicateOperator.IMPLIES.isCalledBy(apply);
  }

  /**
   * The conjuncts of a predicate that has been converted, without those that every integer of
   * OCaml's meets. As code, their bounds would wrap round.
   */
  List<Typed> conjunctsToTest(Typed predicate, Span span) {
    if (predicate instanceof Typed.Apply apply && PredicateOperator.AND.isCalledBy(apply)) {
      return apply.arguments().stream()
          .flatMap(part -> conjunctsToTest(part, span).stream())
          .toList();
    }
    return Bounds.withinRange(formula(predicate, span)).equals(Formula.TRUE)
        ? List.of()
        : List.of(predicate);
  }

  /** A type whose predicates must all be formulas. */
  Refined convert(TypedRefinement type) {
    return convert(type, Optional.empty());
  }

  /**
   * The type of a specification. The predicates on its own arguments and result that are no
   * formulas are left out, and added to {@code asCode}.
   */
  Refined convert(TypedRefinement type, Set<TypedRefinement.Value> asCode) {
    return type instanceof TypedRefinement.Arrow arrow
        ? new Refined.Arrow(
            convert(arrow.parameter(), Optional.of(asCode)), convert(arrow.result(), asCode))
        : convert(type, Optional.of(asCode));
  }

  private Refined convert(TypedRefinement type, Optional<Set<TypedRefinement.Value>> asCode) {
    return switch (type.kind()) {
      case VALUE -> convert((TypedRefinement.Value) type, asCode);
      case TUPLE ->
          new Refined.Tuple(
              ((TypedRefinement.Tuple) type)
                  .components().stream().map(part -> convert(part, asCode)).toList());
      case ARROW ->
          new Refined.Arrow(
              convert(((TypedRefinement.Arrow) type).parameter()),
              convert(((TypedRefinement.Arrow) type).result()));
    };
  }

  private Refined convert(
      TypedRefinement.Value value, Optional<Set<TypedRefinement.Value>> asCode) {
    Type ground = grounding.of(value.type(), constants, value.span());
    if (ground instanceof Type.Arrow && isTrivial(value)) {
      return Refined.plain(ground);
    }
    if (ground instanceof Type.Arrow) {
      throw Faults.unsupported(value.span(), "A predicate on a function");
    }
    Var variable = Var.integer(value.binders().isEmpty() ? "v" : value.binders().get(0).name());
    for (Binder binder : value.binders()) {
      variables.put(binder, variable);
    }
    if (asCode.isPresent() && integers == IntegerKind.OCAML && mayWrap(value.predicate())) {
      asCode.get().add(value);
      return new Refined.Value(ground, variable, Formula.TRUE);
    }
    try {
      return new Refined.Value(ground, variable, formula(value.predicate(), value.span()));
    } catch (BadInput noFormula) {
      asCode.orElseThrow(() -> noFormula).add(value);
      return new Refined.Value(ground, variable, Formula.TRUE);
    }
  }

  /**
   * Whether a predicate may compute an integer that does not fit, so that no formula says it. A
   * bound that is made of constants is meant as it is written, however large.
   */
  private boolean mayWrap(Typed predicate) {
    return (PredicateOperator.calledBy(predicate).filter(PredicateOperator::mayWrap).isPresent()
            && !dividesByLiteral(predicate))
        ? varies(predicate)
        : predicate.parts().stream().anyMatch(this::mayWrap);
  }

  /** Only a division by -1 wraps. */
  private static boolean dividesByLiteral(Typed call) {
    return PredicateOperator.DIVIDE.isCalledBy(call)
        && call.parts().get(1) instanceof Typed.Literal divisor
        && !divisor.value().equals(Constant.of(-1));
  }

  private boolean varies(Typed value) {
    return (value instanceof Typed.Use use && variables.containsKey(use.binder()))
        || value.parts().stream().anyMatch(this::varies);
  }

  private Formula formula(Typed predicate, Span span) {
    if (!(predicate instanceof Typed.Apply apply)) {
      return Formula.equal(term(predicate, span), ONE);
    }
    List<Typed> operands = apply.arguments();
    return switch (operator(apply)) {
      case AND -> Formula.and(formula(operands.get(0), span), formula(operands.get(1), span));
      case OR -> Formula.or(formula(operands.get(0), span), formula(operands.get(1), span));
      case IMPLIES ->
          Formula.implies(formula(operands.get(0), span), formula(operands.get(1), span));
      case NOT -> Formula.not(formula(operands.get(0), span));
      case EQUAL -> comparison(Formula.Rel.EQ, apply);
      case NOT_EQUAL -> comparison(Formula.Rel.NE, apply);
      case LESS -> comparison(Formula.Rel.LT, apply);
      case LESS_EQUAL -> comparison(Formula.Rel.LE, apply);
      case GREATER -> comparison(Formula.Rel.GT, apply);
      case GREATER_EQUAL -> comparison(Formula.Rel.GE, apply);
      case LENGTH,
          CODE,
          MIN,
          MAX,
          NEGATE,
          ABS,
          SUCC,
          PRED,
          ADD,
          SUBTRACT,
          MULTIPLY,
          DIVIDE,
          MODULO ->
          throw refusal(apply.span());
    };
  }

  /** A list may be compared with the empty list, which is a comparison of lengths. */
  private Formula comparison(Formula.Rel relation, Typed.Apply apply) {
    List<Typed> operands = apply.arguments();
    if (isEmptyList(operands.get(0)) || isEmptyList(operands.get(1))) {
      return Formula.compare(
          relation, length(operands.get(0), apply.span()), length(operands.get(1), apply.span()));
    }
    return Formula.compare(
        relation, term(operands.get(0), apply.span()), term(operands.get(1), apply.span()));
  }

  private static boolean isEmptyList(Typed value) {
    return value instanceof Typed.Elements all && all.elements().isEmpty();
  }

  private Term length(Typed value, Span span) {
    if (isEmptyList(value)) {
      return ZERO;
    }
    Var variable = value instanceof Typed.Use use ? variables.get(use.binder()) : null;
    if (variable == null) {
      throw refusal(span);
    }
    return variable;
  }

  private Term term(Typed value, Span span) {
    return switch (value.kind()) {
      case LITERAL -> constant(((Typed.Literal) value).value(), span);
      case IF -> {
        Typed.If test = (Typed.If) value;
        yield Term.ite(
            formula(test.condition(), span), term(test.then(), span), term(test.otherwise(), span));
      }
      case APPLY -> operation((Typed.Apply) value);
      case USE -> named((Typed.Use) value, span);
      case FOREIGN,
          LET,
          FUNCTION,
          SEQUENCE,
          TUPLE,
          CONSTRUCT,
          ELEMENTS,
          RECORD_OF,
          GET_FIELD,
          SET_FIELD,
          MATCH,
          WHILE,
          FOR,
          ASSERT,
          TAG,
          LAZY,
          RETYPED,
          NEW_EXCEPTION ->
          throw refusal(span);
    };
  }

  private Term named(Typed.Use use, Span span) {
    if (!List.of(Type.INT, Type.BOOL, Type.CHAR)
        .contains(grounding.of(use.binder().type(), constants, span))) {
      throw refusal(span);
    }
    Var variable = variables.get(use.binder());
    return variable != null
        ? variable
        : constant(constants.value(use.binder()).orElseThrow(() -> refusal(use.span())), span);
  }

  private static Term constant(Operand operand, Span span) {
    if (!(operand instanceof Constant constant)) {
      throw refusal(span);
    }
    return switch (constant.type()) {
      case INT -> new Term.Num(((Constant.Int) constant).value());
      case CHAR -> Term.of(((Constant.Char) constant).code());
      case BOOL -> ((Constant.Bool) constant).value() ? ONE : ZERO;
      case UNIT, STRING, FLOAT -> throw refusal(span);
    };
  }

  private Term operation(Typed.Apply apply) {
    Span span = apply.span();
    Supplier<Term> left = () -> term(apply.arguments().get(0), span);
    Supplier<Term> right = () -> term(apply.arguments().get(1), span);
    return switch (operator(apply)) {
      case LENGTH -> length(apply.arguments().get(0), span);
      case CODE -> left.get();
      case NEGATE -> ZERO.minus(left.get());
      case ABS -> {
        Term value = left.get();
        yield Term.ite(Formula.compare(Formula.Rel.GE, value, ZERO), value, ZERO.minus(value));
      }
      case SUCC -> left.get().plus(ONE);
      case PRED -> left.get().minus(ONE);
      case ADD -> left.get().plus(right.get());
      case SUBTRACT -> left.get().minus(right.get());
      case MULTIPLY -> left.get().times(right.get());
      case DIVIDE -> Refined.truncating(Term.Op.DIV, left.get(), right.get());
      case MODULO -> Refined.truncating(Term.Op.MOD, left.get(), right.get());
      case MIN -> firstIf(Formula.Rel.LE, left.get(), right.get());
      case MAX -> firstIf(Formula.Rel.GE, left.get(), right.get());
      case AND, OR, IMPLIES, NOT, EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL ->
          Term.ite(formula(apply, span), ONE, ZERO);
    };
  }

  private static Term firstIf(Formula.Rel relation, Term first, Term second) {
    return Term.ite(Formula.compare(relation, first, second), first, second);
  }

  private static PredicateOperator operator(Typed.Apply apply) {
    return PredicateOperator.calledBy(apply).orElseThrow(() -> refusal(apply.span()));
  }

  private static BadInput refusal(Span span) {
    return Faults.unsupported(
        span,
        "A predicate with anything but arithmetic, comparisons, connectives, lengths, the type's own names and top-level constants, in a contract or on a function inside a type,");
  }
}
