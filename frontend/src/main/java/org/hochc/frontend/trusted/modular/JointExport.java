package org.hochc.frontend.trusted.modular;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.harness.BoundValues;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Interface.Export;
import org.hochc.frontend.trusted.ir.Label;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.RaiseContract;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;

/**
 * One more export of a module, which calls any one of several others. If it is safe after any
 * history, so is each of them, and its proof finds the module's invariant just once.
 *
 * @param program the module with that export, which no history calls
 */
public record JointExport(Program program, Export export) {
  /**
   * The types of an export's parameters that hold abstract values, with how many there are of each;
   * absent if it cannot be joined. Exports can be joined if these are equal. Every other parameter
   * has a value, so whenever one of them can be called, so can the joint export.
   *
   * <p>A call of such an export is all that a caller can do with it: it takes all its arguments at
   * once, no function goes in or out, and nothing is specified or documented of it.
   */
  public static Optional<Map<Type, Long>> kindOf(
      Export export, Program program, BoundValues definitions) {
    Variable function = export.entry().variable();
    List<Type> outer = Type.parametersOf(export.outer());
    Expr code = definitions.of(function);
    while (code instanceof Variable alias && !definitions.of(alias).equals(alias)) {
      code = definitions.of(alias);
    }
    boolean simple =
        code instanceof Expr.Lambda lambda
            && lambda.parameters().size() == outer.size()
            && Stream.concat(lambda.parameters().stream(), Stream.of(lambda.body()))
                .map(Expr::type)
                .allMatch(
                    type -> !TypeContents.holdsFunctions(type) && TypeContents.hasFiniteParts(type))
            && export.obstacle().isEmpty()
            && export.contract().equals(RaiseContract.DELIBERATE)
            && program.specifications().stream()
                .noneMatch(claim -> claim.subject().variable().equals(function));
    return simple
        ? Optional.of(
            outer.stream()
                .filter(type -> TypeContents.mentions(type, program.exported()::isAbstract))
                .collect(Collectors.groupingBy(type -> type, Collectors.counting())))
        : Optional.empty();
  }

  /** Joins exports of one kind. They share their parameters as far as the types allow. */
  public static JointExport of(List<Export> members, Program program) {
    BoundValues definitions = new BoundValues(program.bindings());
    Set<Map<Type, Long>> kinds =
        members.stream()
            .map(member -> kindOf(member, program, definitions).orElseThrow())
            .collect(Collectors.toSet());
    if (kinds.size() != 1) {
      throw new IllegalArgumentException("the exports take different abstract values");
    }
    Emitter emitter = new Emitter(program);
    Map<Variable, Type> parameters = new LinkedHashMap<>();
    List<Expr> calls = new ArrayList<>();
    for (Export member : members) {
      Variable function = member.entry().variable();
      List<Variable> arguments = new ArrayList<>();
      for (Type outer : Type.parametersOf(member.outer())) {
        Type inner = Type.parametersOf(function.type()).get(arguments.size());
        Variable argument =
            parameters.keySet().stream()
                .filter(
                    each ->
                        outer.equals(parameters.get(each))
                            && inner.equals(each.type())
                            && !arguments.contains(each))
                .findFirst()
                .orElseGet(() -> emitter.variable("", inner));
        parameters.put(argument, outer);
        arguments.add(argument);
      }
      calls.add(emitter.then(Emitter.apply(function, arguments), Constant.UNIT));
    }
    Expr.Lambda lambda =
        Emitter.lambda(List.copyOf(parameters.keySet()), emitter.either(calls, Type.UNIT));
    Export first = members.get(0);
    Program.Entry entry =
        new Program.Entry(
            emitter.variable("joint", lambda.type()),
            first.entry().text(),
            lambda.parameters().stream()
                .map(each -> new Program.Parameter(Label.NONE, "", each.type()))
                .toList(),
            first.entry().span());
    Export joint =
        new Export(
            entry,
            Type.function(List.copyOf(parameters.values()), Type.UNIT),
            Interface.Role.HIDDEN,
            first.signature(),
            Optional.empty(),
            members.stream()
                .flatMap(member -> member.traits().stream())
                .collect(Collectors.toSet()),
            RaiseContract.DELIBERATE);
    List<Binding> code =
        Stream.concat(
                program.bindings().stream(), Stream.of(new Binding.Let(entry.variable(), lambda)))
            .toList();
    return new JointExport(
        emitter
            .finish(code, program.entries(), program.specifications())
            .withExported(program.exported().with(joint)),
        joint);
  }
}
