package org.hochc.frontend.search.termination;

import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeText;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ocaml.syntax.Expression;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.termination.CallGraph;
import org.hochc.frontend.trusted.termination.RankTerm;

/**
 * Reads the expression of a rank attribute, given the variables that it can see, innermost first.
 */
record RankReader(List<Variable> visible, CallGraph calls) {
  List<RankTerm> rank(Expression written) {
    List<Expression> components =
        written instanceof Expression.Tuple tuple ? tuple.components() : List.of(written);
    return components.stream().map(component -> number(term(component), component)).toList();
  }

  /** A truth value counts as 1 or 0, and a list, a tree, an array or a string as its size. */
  private RankTerm number(RankTerm value, Expression written) {
    return Features.of(value, calls).stream()
        .findFirst()
        .filter(
            first ->
                !(value.type() instanceof Type.Tuple)
                    || RankText.lengthOf(value.type()).isPresent())
        .orElseThrow(
            () ->
                Faults.type(
                    written.span(),
                    "A rank is made of integers, but this has type "
                        + TypeText.of(value.type())
                        + "."));
  }

  private RankTerm term(Expression written) {
    if (written instanceof Expression.Literal literal) {
      return new RankTerm.Read(literal.value());
    }
    if (written instanceof Expression.Identifier identifier) {
      return variable(identifier.name())
          .orElseThrow(
              () ->
                  Faults.type(
                      written.span(),
                      "This rank names "
                          + identifier.name()
                          + ", which is neither a parameter nor a variable around the recursion."));
    }
    if (written instanceof Expression.GetField get) {
      return field(term(get.record()), get.field())
          .orElseThrow(
              () ->
                  Faults.type(get.field().span(), "This value has no field " + get.field() + "."));
    }
    if (written instanceof Expression.If test && test.otherwise().isPresent()) {
      return choice(term(test.condition()), term(test.then()), term(test.otherwise().get()))
          .orElseThrow(() -> refusal(written));
    }
    if (written instanceof Expression.Apply apply
        && apply.function() instanceof Expression.Identifier function) {
      return applied(
              function.name(), apply.arguments().stream().map(Expression.Argument::value).toList())
          .orElseThrow(() -> refusal(written));
    }
    throw refusal(written);
  }

  private static BadInput refusal(Expression written) {
    return Faults.type(
        written.span(),
        "A rank cannot have this. It is made of variables, integers, +, -, *, abs, min, max, if, comparisons of integers, !, fields, lengths, inner_nodes, and f () for a function that only reads.");
  }

  private Optional<RankTerm> variable(Name name) {
    return visible.stream()
        .filter(variable -> variable.name().equals(name.last()))
        .findFirst()
        .map(RankTerm.Read::new);
  }

  private static Optional<RankTerm> field(RankTerm record, Name name) {
    boolean single =
        record.type() instanceof Type.Tuple
            || (record.type() instanceof Variant variant && variant.constructors().size() == 1);
    for (int i = 0; single && i < Parts.of(record.type()).size(); i++) {
      RankTerm.Component part = new RankTerm.Component(record, i);
      Optional<Type.Field> field =
          RankText.fieldOf(part).filter(own -> ("." + own.name()).endsWith("." + name.last()));
      if (field.isPresent()) {
        return Optional.of(field.get().mutable() ? RankTerm.of(Primitive.CELL_GET, part) : part);
      }
    }
    return Optional.empty();
  }

  private static Optional<RankTerm> choice(RankTerm condition, RankTerm then, RankTerm otherwise) {
    return condition.type().equals(Type.BOOL) && then.type().equals(otherwise.type())
        ? Optional.of(new RankTerm.If(condition, then, otherwise))
        : Optional.empty();
  }

  private static Optional<RankTerm> operation(Primitive primitive, List<RankTerm> operands) {
    return RankTerm.Operation.resultOf(primitive, operands)
        .map(type -> new RankTerm.Operation(primitive, operands));
  }

  private Optional<RankTerm> applied(Name function, List<Expression> written) {
    List<RankTerm> operands = written.stream().map(this::term).toList();
    RankTerm first = operands.get(0);
    RankTerm last = operands.get(operands.size() - 1);
    RankTerm yes = new RankTerm.Read(Constant.TRUE);
    RankTerm no = new RankTerm.Read(Constant.FALSE);
    String name = function.modules().isEmpty() ? function.last() : function.toString();
    Optional<Primitive> primitive = RankText.primitiveNamed(name);
    if (primitive.isPresent()) {
      return operation(primitive.get(), operands);
    }
    if (operands.size() == 2) {
      return switch (name) {
        case "&&" -> choice(first, last, no);
        case "||" -> choice(first, yes, last);
        case "min" ->
            operation(Primitive.LESS, operands).flatMap(less -> choice(less, first, last));
        case "max" ->
            operation(Primitive.LESS, operands).flatMap(less -> choice(less, last, first));
        default -> Optional.empty();
      };
    }
    return operands.size() > 1
        ? Optional.empty()
        : switch (name) {
          case "!" -> operation(Primitive.CELL_GET, operands);
          case "~-" -> operation(Primitive.SUBTRACT, List.of(RankTerm.of(0), first));
          case "not" -> choice(first, no, yes);
          case "abs" ->
              Optional.of(first)
                  .filter(number -> number.type().equals(Type.INT))
                  .map(Features::absolute);
          case "fst", "snd" ->
              Optional.of(first)
                  .filter(pair -> pair.type() instanceof Type.Tuple)
                  .map(pair -> new RankTerm.Component(pair, name.equals("fst") ? 0 : 1));
          default ->
              measured(name, first)
                  .or(
                      () ->
                          variable(function)
                              .filter(
                                  thunk -> isThunk(thunk.type()) && first.type().equals(Type.UNIT))
                              .map(RankTerm.Forced::new));
        };
  }

  /** A length or a count of nodes, under the name by which it is printed. */
  private Optional<RankTerm> measured(String name, RankTerm value) {
    boolean whole =
        RankText.lengthOf(value.type()).orElse("inner_nodes").equals(name)
            && !(value.type() instanceof Type.Base);
    return Features.of(value, calls).stream()
        .filter(
            feature ->
                whole
                    || (feature instanceof RankTerm.Size size
                        && RankText.nodesOf(size.counted()).equals(name)))
        .findFirst();
  }

  private boolean isThunk(Type type) {
    return type instanceof Type.Arrow arrow
        && arrow.parameter().equals(Type.UNIT)
        && calls.isPure(type);
  }
}
