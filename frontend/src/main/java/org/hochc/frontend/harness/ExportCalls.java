package org.hochc.frontend.harness;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Conditions;
import org.hochc.frontend.ir.Interface;
import org.hochc.frontend.ir.Interface.Export;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.ir.Refined;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.ir.Variable;

/** The calls that can be made of each export: one for each of its specifications, or else any. */
final class ExportCalls {
  private final Interface outside;
  private final Definitions definitions;
  private final SharedState state;
  private final Map<Variable, List<Program.Specification>> claims;

  ExportCalls(Program program, Definitions definitions, SharedState state) {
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
    Variable function = export.entry().variable();
    List<Integer> stages = state.makesState(function) ? definitions.stagesOf(function) : List.of();
    return new Call(
        export.entry(),
        type,
        conditions,
        export.outer(),
        span,
        stages.isEmpty() ? List.of(type.parameters().size()) : stages);
  }

  /** A specification is a claim about all arguments, whether or not the exports can make them. */
  Call of(Program.Specification claim) {
    Export export = outside.exportOf(claim.subject());
    Call call = call(export, claim.type(), claim.conditions(), claim.span());
    List<Type> parameters = Type.parametersOf(claim.type().type());
    return new Call(
        call.entry(),
        call.type(),
        call.conditions(),
        Type.function(parameters, Type.resultOf(export.outer(), parameters.size())),
        call.span(),
        call.stages());
  }
}
