package org.hochc.frontend.search.driver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.harness.BoundValues;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * The expression to blame for an unknown verdict, since proofs do not track its value well enough,
 * with the advice that is most likely to help.
 */
record Imprecision(Kind kind, Span place) {
  /** Why it is not known. */
  enum Kind {
    FLOAT(
        "a float, of which a proof knows nothing",
        "state the assertion over integers, or bind the outcome of the comparison with let and use that name throughout"),
    CHARACTERS(
        "the characters of a string, which a proof relates only within one function",
        "test the character in the function that uses it, or work on a list or an array of characters"),
    BITS(
        "a bit operation, of which a proof knows only bounds",
        "write it with +, *, / and mod by constants, or mask its result with land and a constant"),
    IDENTITY("physical equality, which OCaml leaves partly open", "compare with = in place of =="),
    EXTERNAL(
        "an external that has no contract, and so may return anything",
        "say what it returns with [@@@rtype \"name :: type\"]"),
    ARGUMENT(
        "a function of the functor's parameter, which may return anything",
        "test its result before using it, or check the functor applied to a module of your own"),
    PRODUCT(
        "a product or a quotient of two variables, which the provers seldom master",
        "make one of the two a constant, or test the bound that the result must keep just before it is used");

    final String words;
    final String advice;

    Kind(String words, String advice) {
      this.words = words;
      this.advice = advice;
    }
  }

  /** Whether no proof can get past it, however long the search. */
  boolean isFinal() {
    return switch (kind) {
      case FLOAT, CHARACTERS, BITS, IDENTITY -> true;
      case EXTERNAL, ARGUMENT, PRODUCT -> false;
    };
  }

  /**
   * Follows the values that decide whether some raises are reached back to the nearest such
   * expression.
   */
  static Optional<Imprecision> behind(Program program, List<Binding> code, Set<Span> raises) {
    return new Search(program, code, raises).nearest();
  }

  private static final class Search {
    /** Something that matters, with the last place in the user's text on the way to it. */
    private record Step(Expr expr, Span site) {}

    private final Program program;
    private final Set<Span> raises;
    private final BoundValues definitions;

    /** Where the value of each parameter and field may come from, and what decides each call. */
    private final Map<Variable, List<Expr>> sources = new HashMap<>();

    private final Map<Variable, List<Operand>> guardsOfCalls = new HashMap<>();
    private final Map<Type, List<Expr>> stored = new HashMap<>();
    private final Deque<Step> pending = new ArrayDeque<>();
    private final Map<Variable, Span> holders = new LinkedHashMap<>();

    Search(Program program, List<Binding> code, Set<Span> raises) {
      this.program = program;
      this.raises = raises;
      this.definitions = new BoundValues(code);
      for (Binding binding : code) {
        Walks.valuesOf(binding)
            .forEach(value -> survey(value, new ArrayDeque<>(), Walks.boundBy(binding)));
      }
      holders.forEach(
          (function, site) ->
              guardsOfCalls
                  .getOrDefault(function, List.of())
                  .forEach(guard -> pending.add(new Step(guard, site))));
    }

    private void survey(Expr expr, Deque<Operand> guards, List<Variable> holder) {
      if (expr instanceof Expr.Raise raise && raises.contains(raise.span())) {
        guards.forEach(guard -> pending.add(new Step(guard, raise.span())));
        holder.forEach(function -> holders.putIfAbsent(function, raise.span()));
      }
      if (expr instanceof Expr.Apply apply
          && definitions.of(apply.function()) instanceof Expr.Lambda callee) {
        for (int i = 0; i < Math.min(callee.parameters().size(), apply.arguments().size()); i++) {
          note(sources, callee.parameters().get(i), apply.arguments().get(i));
        }
        guards.stream()
            .findFirst()
            .ifPresent(guard -> note(guardsOfCalls, apply.function(), guard));
      }
      if (expr instanceof Expr.Switch choice) {
        choice
            .cases()
            .forEach(arm -> arm.fields().forEach(field -> note(sources, field, choice.subject())));
      }
      if (expr instanceof Expr.Operation write
          && write.type() == Type.UNIT
          && !write.operands().isEmpty()) {
        note(
            stored,
            write.operands().get(0).type(),
            write.operands().get(write.operands().size() - 1));
      }
      Optional<Operand> guard =
          expr instanceof Expr.If test
              ? Optional.of(test.condition())
              : expr instanceof Expr.Switch choice
                  ? Optional.of(choice.subject())
                  : Optional.empty();
      guard.ifPresent(guards::push);
      Parts.of(expr).forEach(part -> survey(part, guards, holder));
      guard.ifPresent(left -> guards.pop());
    }

    private static <K, V> void note(Map<K, List<V>> table, K key, V value) {
      table.computeIfAbsent(key, any -> new ArrayList<>()).add(value);
    }

    Optional<Imprecision> nearest() {
      Set<Variable> seen = new HashSet<>();
      while (!pending.isEmpty()) {
        Step step = pending.pop();
        Span site =
            placeOf(step.expr())
                .filter(
                    place ->
                        !program.inLibrary(place)
                            && !program.exported().applications().containsKey(place.source()))
                .orElse(step.site());
        Optional<Kind> kind = kindOf(step.expr());
        if (kind.isPresent()) {
          return Optional.of(new Imprecision(kind.get(), site));
        }
        if (!(step.expr() instanceof Variable variable) || seen.add(variable)) {
          sourcesOf(step.expr()).forEach(source -> pending.add(new Step(source, site)));
        }
      }
      return Optional.empty();
    }

    private List<Expr> sourcesOf(Expr expr) {
      if (expr instanceof Variable variable) {
        return Stream.concat(
                Stream.of(definitions.of(variable)),
                sources.getOrDefault(variable, List.of()).stream())
            .toList();
      }
      if (expr instanceof Expr.Operation read
          && (read.primitive() == Primitive.CELL_GET || read.primitive() == Primitive.ARRAY_GET)) {
        return Stream.concat(
                Parts.of(expr).stream(),
                stored.getOrDefault(read.operands().get(0).type(), List.of()).stream())
            .toList();
      }
      return expr instanceof Expr.Block block ? List.of(block.result()) : Parts.of(expr);
    }

    private static Optional<Span> placeOf(Expr expr) {
      if (expr instanceof Expr.Operation operation) {
        return Optional.of(operation.span());
      }
      return expr instanceof Expr.Apply apply
          ? Optional.of(apply.span())
          : expr instanceof Expr.CallExternal call ? Optional.of(call.span()) : Optional.empty();
    }

    private Optional<Kind> kindOf(Expr expr) {
      if (expr instanceof Expr.CallExternal call
          && call.external().contract().isEmpty()
          && !program.inLibrary(call.external().span())) {
        return Optional.of(
            call.external().kind() == External.Kind.DECLARED ? Kind.EXTERNAL : Kind.ARGUMENT);
      }
      if (!(expr instanceof Expr.Operation operation)) {
        return Optional.empty();
      }
      Primitive primitive = operation.primitive();
      List<Operand> operands = operation.operands();
      boolean variable = operands.stream().noneMatch(Constant.class::isInstance);
      if ((primitive.compares() || primitive == Primitive.INT_OF_FLOAT)
          && TypeContents.mentions(operands.get(0).type(), Type.FLOAT::equals)) {
        return Optional.of(Kind.FLOAT);
      }
      return Optional.ofNullable(
          switch (primitive) {
            case STRING_GET, STRING_OF_INT -> Kind.CHARACTERS;
            case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, COMPARE ->
                operands.stream().anyMatch(this::isComputedText) ? Kind.CHARACTERS : null;
            case SAME -> Kind.IDENTITY;
            case BIT_OR, BIT_XOR -> Kind.BITS;
            case BIT_AND -> variable ? Kind.BITS : null;
            case SHIFT_LEFT, SHIFT_RIGHT, SHIFT_RIGHT_LOGICAL ->
                operands.get(1) instanceof Constant ? null : Kind.BITS;
            case MULTIPLY -> variable ? Kind.PRODUCT : null;
            case DIVIDE, MODULO -> operands.get(1) instanceof Constant ? null : Kind.PRODUCT;
            default -> null;
          });
    }

    private boolean isComputedText(Operand operand) {
      return operand instanceof Variable text
          && text.type() == Type.STRING
          && !(definitions.of(text) instanceof Operand);
    }
  }
}
