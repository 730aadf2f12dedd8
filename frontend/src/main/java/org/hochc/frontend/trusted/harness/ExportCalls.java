package org.hochc.frontend.trusted.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Conditions;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Interface.Export;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;

/** The calls that can be made of each export: one for each of its specifications, or else any. */
final class ExportCalls {
  private final Interface outside;
  private final BoundValues definitions;
  private final SharedState state;
  private final Map<Variable, List<Program.Specification>> claims;

  ExportCalls(Program program, BoundValues definitions, SharedState state) {
    this.outside = program.exported();
    this.definitions = definitions;
    this.state = state;
    this.claims =
        program.specifications().stream()
            .collect(Collectors.groupingBy(claim -> claim.subject().variable()));
  }

  boolean isSpecified(Export export) {
    return claims.containsKey(export.entry().variable());
  }

  /**
   * Those of which a history is made. When the exports are checked, a hidden function is not one.
   */
  List<Call> all() {
    return outside.exports().stream()
        .filter(export -> !outside.checked() || export.role() != Interface.Role.HIDDEN)
        .flatMap(export -> of(export).stream())
        .toList();
  }

  List<Call> of(Export export) {
    List<Program.Specification> own = claims.getOrDefault(export.entry().variable(), List.of());
    return own.isEmpty()
        ? List.of(
            call(
                export,
                Refined.plain(export.entry().variable().type()),
                Conditions.NONE,
                export.entry().span()))
        : own.stream()
            .map(
                claim ->
                    export.role() == Interface.Role.HIDDEN
                        ? of(claim)
                        : call(export, claim.type(), claim.conditions(), claim.span()))
            .toList();
  }

  Call call(Export export, Refined type, Conditions conditions, Span span) {
    return call(export.entry(), type, conditions, export.outer(), span);
  }

  /** A result of an abstract type takes no more arguments, even if it is a function inside. */
  private Call call(
      Program.Entry entry, Refined type, Conditions conditions, Type outer, Span span) {
    List<Integer> stages = new ArrayList<>();
    int left = Type.parametersOf(outer).size();
    boolean takesState =
        TypeContents.mentions(
            new Type.Tuple(Type.parametersOf(outer)),
            part ->
                outside.isAbstract(part)
                    && TypeContents.mayHoldCells(outside.representationOf(part)));
    if (takesState || state.dependsOnTime(entry.variable())) {
      for (int stage : definitions.stagesOf(entry.variable())) {
        if (stage < left) {
          stages.add(stage);
          left -= stage;
        } else {
          break;
        }
      }
    }
    stages.add(left);
    return new Call(entry, type, conditions, outer, span, stages);
  }

  /** A specification is a claim about all arguments, whether or not the exports can make them. */
  Call of(Program.Specification claim) {
    Export export = outside.exportOf(claim.subject());
    int arity = Type.parametersOf(export.outer()).size();
    List<Type> parameters = Type.parametersOf(claim.type().type()).subList(0, arity);
    Type outer = Type.function(parameters, Type.resultOf(export.outer(), arity));
    return call(export.entry(), claim.type(), claim.conditions(), outer, claim.span());
  }
}
