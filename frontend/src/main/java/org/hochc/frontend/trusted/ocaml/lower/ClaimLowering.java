package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Conditions;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedRefinement;

/**
 * Lowers one specification. Its predicates that are no formulas become functions of the program.
 */
final class ClaimLowering {
  private final Lowering top;
  private final Steps steps;
  private final TypedProgram.Specification claim;
  private final Set<TypedRefinement.Value> asCode =
      Collections.newSetFromMap(new IdentityHashMap<>());

  /** The written types of the arguments, and last that of the result. */
  private final List<TypedRefinement> parts = new ArrayList<>();

  ClaimLowering(Lowering top, Steps steps, TypedProgram.Specification claim) {
    this.top = top;
    this.steps = steps;
    this.claim = claim;
  }

  Program.Specification lower(Program.Entry subject) {
    Refined type = top.compilation().refinements().convert(claim.type(), asCode);
    if (asCode.isEmpty()) {
      return new Program.Specification(subject, type, claim.span());
    }
    List<Type> types = new ArrayList<>(Type.parametersOf(type.type()));
    int arity = types.size();
    types.add(Type.resultOf(type.type(), arity));
    TypedRefinement rest = claim.type();
    for (; rest instanceof TypedRefinement.Arrow arrow; rest = arrow.result()) {
      parts.add(arrow.parameter());
    }
    if (parts.size() < arity) {
      throw new Gap(claim.span(), "A predicate with calls in a type that abbreviates a function");
    }
    parts.add(rest);
    List<Conditions.Part> patterns =
        IntStream.rangeClosed(0, arity).mapToObj(i -> whole(parts.get(i), i)).toList();
    return new Program.Specification(
        subject,
        type,
        new Conditions(patterns, check(types.subList(0, arity), 0), check(types, arity)),
        claim.span());
  }

  /** A function of the first parts, which says whether the predicates hold from one of them on. */
  private Optional<Conditions.Check> check(List<Type> types, int from) {
    List<TypedRefinement.Value> checked =
        parts.subList(from, types.size()).stream()
            .flatMap(ClaimLowering::valuesIn)
            .filter(asCode::contains)
            .toList();
    if (checked.isEmpty()) {
      return Optional.empty();
    }
    Lowering scope = new Lowering(top.compilation(), top.frame().with(List.of(), List.of()));
    Steps body = scope.steps();
    List<Variable> parameters =
        types.stream().map(type -> top.compilation().variable("", type)).toList();
    for (int i = 0; i < types.size(); i++) {
      bind(parts.get(i), parameters.get(i), scope, body);
    }
    Typed all =
        checked.stream()
            .map(TypedRefinement.Value::predicate)
            .reduce((left, right) -> new Typed.If(left, right, new Typed.Literal(Constant.FALSE)))
            .orElseThrow();
    Variable function =
        steps.bind(
            "", Lowering.lambda(parameters, body.block(scope.lower(all, body)), claim.span()));
    String text =
        checked.stream()
            .map(value -> checked.size() == 1 ? text(value) : "(" + text(value) + ")")
            .collect(Collectors.joining(" && "));
    String path =
        new Interface.Signature(claim.subject().use().binder().qualifiedName(), "", claim.span())
            .path();
    return Optional.of(
        new Conditions.Check(
            function, Var.integer("holds"), path.isEmpty() ? text : path + "(" + text + ")"));
  }

  private static Stream<TypedRefinement.Value> valuesIn(TypedRefinement type) {
    return switch (type.kind()) {
      case VALUE -> Stream.of((TypedRefinement.Value) type);
      case TUPLE ->
          ((TypedRefinement.Tuple) type).components().stream().flatMap(ClaimLowering::valuesIn);
      case ARROW -> Stream.empty();
    };
  }

  private static void bind(TypedRefinement type, Operand value, Lowering scope, Steps body) {
    if (type instanceof TypedRefinement.Tuple tuple) {
      for (int i = 0; i < tuple.components().size(); i++) {
        bind(
            tuple.components().get(i),
            body.name("", new Data(scope).component(value, i)),
            scope,
            body);
      }
    } else {
      valuesIn(type)
          .flatMap(leaf -> leaf.binders().stream())
          .forEach(name -> scope.frame().bind(name, value));
    }
  }

  private static Conditions.Part whole(TypedRefinement type, int position) {
    String pattern = pattern(type);
    List<Binder> names = valuesIn(type).flatMap(leaf -> leaf.binders().stream()).toList();
    if (names.isEmpty() || type instanceof TypedRefinement.Value) {
      return new Conditions.Part(pattern, names.isEmpty() ? "" : names.get(0).name());
    }
    String name = "tuple" + (position + 1);
    return new Conditions.Part("(" + pattern + " as " + name + ")", name);
  }

  private static String pattern(TypedRefinement type) {
    if (type instanceof TypedRefinement.Tuple tuple) {
      return tuple.components().stream()
          .map(ClaimLowering::pattern)
          .collect(Collectors.joining(", ", "(", ")"));
    }
    return valuesIn(type)
        .flatMap(leaf -> leaf.binders().stream())
        .map(Binder::name)
        .distinct()
        .reduce((left, right) -> "(" + left + " as " + right + ")")
        .orElse("_");
  }

  /** The predicate as it is written, but for its implications, which OCaml lacks. */
  private static String text(TypedRefinement.Value value) {
    Span whole = value.span();
    String[] text = whole.text().split("", -1);
    Deque<Typed> pending = new ArrayDeque<>(List.of(value.predicate()));
    while (!pending.isEmpty()) {
      Typed next = pending.pop();
      pending.addAll(next.parts());
      if (next instanceof Typed.Apply apply && Refinements.isImplication(apply)) {
        Span operator = ((Typed.Use) apply.function()).span();
        Arrays.fill(text, operator.start() - whole.start(), operator.end() - whole.start(), "");
        text[operator.start() - whole.start()] = ") || (";
        text[apply.span().start() - whole.start()] =
            "(not (" + text[apply.span().start() - whole.start()];
        text[apply.span().end() - 1 - whole.start()] += "))";
      }
    }
    return String.join("", text).replaceAll("\\\\?\n\\s*", " ");
  }
}
