package org.hochc.frontend.present.types;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Var;
import org.hochc.frontend.present.types.TypeWriter.Named;
import org.hochc.frontend.present.types.TypeWriter.Part;
import org.hochc.frontend.present.types.TypeWriter.Stage;
import org.hochc.frontend.trusted.encode.data.FunctionLayout;
import org.hochc.frontend.trusted.encode.data.ScalarLayout;
import org.hochc.frontend.trusted.encode.data.Signature;
import org.hochc.frontend.trusted.encode.evaluate.FunctionGraph;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Location;
import org.hochc.frontend.trusted.encode.value.Product;
import org.hochc.frontend.trusted.encode.value.Slots;
import org.hochc.frontend.trusted.encode.view.Summary;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.TypeText;
import org.hochc.frontend.trusted.ir.Variant;

/** The type of one function, with a variable for each individual and a bound for each relation. */
final class TypeTemplate {
  /** Where a value stands: what its relations take first, and what else they may mention. */
  private record Setting(List<RelationBound.Position> before, int depth, Set<Var> scope) {
    Setting after(List<Var> variables, List<RelationBound> bounds) {
      List<RelationBound.Position> longer = new ArrayList<>(before);
      variables.forEach(variable -> longer.add(new RelationBound.Individual(variable)));
      bounds.forEach(bound -> longer.add(new RelationBound.Relation(bound)));
      return new Setting(longer, depth, scope);
    }

    /** The setting of the next argument, whose type may mention only what is to its left. */
    Setting argument() {
      Set<Var> visible = new HashSet<>(scope);
      for (RelationBound.Position position : before) {
        if (position instanceof RelationBound.Individual individual) {
          visible.add(individual.variable());
        }
      }
      return new Setting(List.of(), depth + 1, visible);
    }

    RelationBound bound() {
      return new RelationBound(before, depth, scope);
    }
  }

  private final VariableNames words;
  private final Map<Integer, TypeWriter.Fixed> fixed;

  /** The variables in the arguments of the fixed functions, for all of which the type holds. */
  private final List<Var> general;

  private final List<Program.Parameter> declared;
  private final boolean takesCells;
  private final Set<Var> declaredVariables = new HashSet<>();
  private final List<RelationBound> unwritten = new ArrayList<>();
  private final TypeWriter writer;
  private final Part whole;

  /**
   * @param fixed the known functions that stand for the parameters at some positions
   * @param general the variables that those mention
   */
  TypeTemplate(
      FunctionGraph graph,
      Program.Entry entry,
      VariableNames words,
      Entailment entailment,
      Map<Integer, TypeWriter.Fixed> fixed,
      List<Var> general) {
    this.general = general;
    this.words = words;
    this.fixed = new HashMap<>(fixed);
    declared = entry.parameters();
    writer = new TypeWriter(words, entailment, declared, this.fixed);
    takesCells = TypeContents.mentions(entry.variable().type(), TypeContents::isMutable);
    if (takesCells
        && !(graph.signature().reads().isEmpty() && graph.signature().writes().isEmpty())) {
      writer.note("on the cells it is given here");
    }
    whole =
        function(
            graph.parameters(),
            graph.signature(),
            skip(Var.sorts(graph.captured()), new Setting(List.of(), 0, Set.copyOf(general))),
            true);
  }

  void learn(int relation, RefinementType type) {
    RelationBound bound = whole.bounds().get(relation);
    // Two types that ask different things of an argument would together ask too much.
    if (!bound.isKnown() || !bound.takesRelations() || !fixed.isEmpty()) {
      bound.learn(type);
    }
  }

  /** The type, unless it rests on something that it cannot say. */
  Optional<ShownType> text() {
    bindGeneral();
    return writer
        .text(whole)
        .filter(
            text ->
                unwritten.stream()
                    .allMatch(
                        bound ->
                            bound.isPromise()
                                || Simplify.formula(bound.formula()).equals(Formula.TRUE)));
  }

  /**
   * Takes each general variable to be the parameter that the proof equates it with, or names it.
   */
  private void bindGeneral() {
    List<Var> open = new ArrayList<>(general);
    for (Var variable : general) {
      Optional<Var> equal =
          whole.bounds().stream()
              .flatMap(bound -> Phrasing.literalsOf(Simplify.formula(bound.formula())).stream())
              .flatMap(literal -> equatedWith(variable, literal).stream())
              .filter(
                  other ->
                      declaredVariables.contains(other)
                          ? words.isNumber(other)
                          : open.contains(other))
              .min(Comparator.comparing(open::contains));
      if (equal.isPresent()) {
        Substitution substitution = Substitution.of(Map.of(variable, equal.get()));
        whole.bounds().forEach(bound -> bound.substitute(substitution));
        fixed.replaceAll(
            (position, f) ->
                new TypeWriter.Fixed(
                    f.function(), f.arguments().stream().map(substitution::apply).toList()));
        open.remove(variable);
      }
    }
    for (Var variable : open) {
      if (fixed.values().stream().anyMatch(function -> function.arguments().contains(variable))) {
        String name = words.unused("k");
        words.name(new ScalarLayout(Type.INT, false), name, List.of(variable));
        writer.note("for any " + name);
      }
    }
  }

  private static Optional<Var> equatedWith(Var variable, Formula literal) {
    return literal instanceof Formula.Compare c
            && (c.rel() == Formula.Rel.EQ || c.rel() == Formula.Rel.NE)
            && c.left().sort().equals(Sort.INT)
        ? Linear.difference(c).solveFor(variable).filter(Var.class::isInstance).map(Var.class::cast)
        : Optional.empty();
  }

  /** The setting after arguments that the type does not show. */
  private Setting skip(List<Sort> sorts, Setting setting) {
    Setting rest = setting;
    for (Sort sort : sorts) {
      rest =
          sort instanceof Sort.Individual
              ? rest.after(List.of(new Var("x", sort)), List.of())
              : rest.after(List.of(), List.of(hidden(sort, setting.argument())));
    }
    return rest;
  }

  private RelationBound hidden(Sort sort, Setting setting) {
    RelationBound bound = skip(Sort.parametersOf(sort), setting).bound();
    unwritten.add(bound);
    return bound;
  }

  private List<RelationBound> hidden(List<Slots.Slot> relations, Setting setting) {
    return relations.stream().map(relation -> hidden(relation.sort(), setting)).toList();
  }

  private List<Var> variables(Layout layout, String name) {
    return variables(layout, OcamlText.atom(name));
  }

  private List<Var> variables(Layout layout, OcamlText name) {
    List<Var> variables = layout.slots().fresh("").individuals();
    words.name(layout, name, variables);
    return variables;
  }

  private Part relations(Layout layout, Setting setting) {
    if (layout instanceof FunctionLayout arrow) {
      return function(List.of(arrow.parameter()), arrow.signature(), setting, false);
    }
    if (layout instanceof Summary list && list.element().isPresent()) {
      return elements(list.element().get(), list, setting);
    }
    if (layout instanceof Product product
        && product.type() instanceof Type.Tuple tuple
        && tuple.record().isEmpty()) {
      List<Part> parts = product.parts().stream().map(part -> relations(part, setting)).toList();
      return new Part(
          parts.stream().flatMap(part -> part.bounds().stream()).toList(),
          () ->
              IntStream.range(0, parts.size())
                  .mapToObj(
                      i ->
                          TypeWriter.bracketed(
                              parts.get(i).type().get(), product.parts().get(i).type(), true))
                  .collect(Collectors.joining(" * ")));
    }
    return new Part(hidden(layout.slots().relations(), setting), () -> TypeText.of(layout.type()));
  }

  private Part elements(Layout element, Layout list, Setting setting) {
    String name = words.unused("e");
    List<Var> variables = variables(element, name);
    Setting inside = setting.after(variables, List.of());
    List<RelationBound> bounds = new ArrayList<>(List.of(inside.bound()));
    bounds.addAll(hidden(element.slots().relations(), inside));
    return new Part(
        bounds,
        () -> {
          List<Formula> said = new ArrayList<>(Formula.conjuncts(writer.read(bounds.get(0))));
          said.removeIf(
              fact ->
                  bounds.get(0).isPromise()
                      && Collections.disjoint(FreeVariables.of(fact), variables));
          Formula each = Formula.and(said);
          return each.equals(Formula.TRUE)
              ? TypeText.of(list.type())
              : writer.refined(name, TypeText.parameter(element.type()), variables, each) + " list";
        });
  }

  private Part function(
      List<Layout> first, Signature firstSignature, Setting start, boolean outermost) {
    List<Layout> layouts = new ArrayList<>(first);
    Signature signature = firstSignature;
    while (!signature.staged() && signature.result() instanceof FunctionLayout next) {
      layouts.add(next.parameter());
      signature = next.signature();
    }
    Setting inputs = start;
    List<Named> parameters = new ArrayList<>();
    for (Layout layout : layouts) {
      String given = outermost ? declared.get(parameters.size()).name() : "";
      String name =
          !given.isEmpty()
              ? given
              : layout.type() instanceof Variant variant && variant.style() == Variant.Style.LIST
                  ? words.unused("xs", "ys", "zs")
                  : words.unused("x", "y", "z", "u", "w");
      Named parameter =
          new Named(name, layout, variables(layout, name), relations(layout, inputs.argument()));
      if (outermost) {
        declaredVariables.addAll(parameter.variables());
      }
      parameters.add(parameter);
      inputs = inputs.after(parameter.variables(), parameter.part().bounds());
    }
    inputs =
        inputs.after(
            state(signature.reads(), false, outermost),
            hidden(signature.state().slots().relations(), inputs.argument()));
    return stage(parameters, signature, inputs, outermost);
  }

  /**
   * Variables for the content of places, which are named only where the name is that of the cell.
   */
  private List<Var> state(List<Location> places, boolean after, boolean outermost) {
    return places.stream()
        .flatMap(
            place ->
                (outermost
                            && !takesCells
                            && place.layout() instanceof ScalarLayout
                            && place.text().filter(this::isUnshadowed).isPresent()
                        ? variables(
                            place.layout(),
                            after
                                ? OcamlText.compound("new " + place.text().get())
                                : OcamlText.atom(place.text().get()))
                        : place.layout().slots().fresh("").individuals())
                    .stream())
        .toList();
  }

  private boolean isUnshadowed(String text) {
    return declared.stream()
        .noneMatch(p -> text.equals("!" + p.name()) || text.startsWith(p.name() + "."));
  }

  private Part stage(
      List<Named> parameters, Signature signature, Setting inputs, boolean outermost) {
    String name = inputs.depth() == 0 ? words.unused("r", "v", "result") : words.unused("v", "w");
    List<Var> variables = variables(signature.result(), name);
    Setting outputs =
        inputs
            .after(variables, List.of())
            .after(
                state(
                    signature.writes(),
                    true,
                    outermost && !(signature.result() instanceof FunctionLayout)),
                List.of());
    Named result =
        new Named(name, signature.result(), variables, relations(signature.result(), outputs));
    List<RelationBound> bounds = new ArrayList<>(List.of(outputs.bound()));
    bounds.addAll(result.part().bounds());
    signature
        .writes()
        .forEach(place -> bounds.addAll(hidden(place.layout().slots().relations(), outputs)));
    Optional<RelationBound> fails =
        signature
            .raised()
            .map(Product::slots)
            .map(
                slots -> {
                  Setting raised = inputs.after(slots.fresh("").individuals(), List.of());
                  RelationBound bound = raised.bound();
                  bounds.add(bound);
                  bounds.addAll(hidden(slots.relations(), raised));
                  return bound;
                });
    Stage stage =
        new Stage(
            parameters,
            result,
            bounds.get(0),
            fails,
            inputs.depth() == 0,
            signature.raised().filter(layout -> !layout.parts().isEmpty()).isPresent());
    return new Part(bounds, () -> writer.write(stage, outermost));
  }
}
