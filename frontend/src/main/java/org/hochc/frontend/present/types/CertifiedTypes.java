package org.hochc.frontend.present.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Projection;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.portfolio.Certificate;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.encode.Encoding;
import org.hochc.frontend.trusted.encode.clause.Weight;
import org.hochc.frontend.trusted.encode.data.FunctionLayout;
import org.hochc.frontend.trusted.encode.data.Signature;
import org.hochc.frontend.trusted.encode.evaluate.FunctionGraph;
import org.hochc.frontend.trusted.encode.value.Slots;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;

/** Gathers what a certificate says of the copies of a function's relations. */
final class CertifiedTypes {
  private static final int MOST_COPIES = 4;
  private static final int LARGEST_EXACT = 60;
  private static final int LARGEST_PROJECTED = 600;
  private static final int MOST_PARAMETERS = 100;

  /** A known function, given for the parameter at a position, and its first arguments. */
  private record Given(int position, FunctionGraph function, List<Term> arguments) {
    Choice choice() {
      return new Choice(
          position,
          function.relations(),
          arguments.stream()
              .map(term -> Optional.of(term).filter(Term.Num.class::isInstance))
              .toList());
    }
  }

  /** What is the same in two uses that are given one function: all but the names of variables. */
  private record Choice(int position, List<Var> function, List<Optional<Term>> numerals) {}

  /** A type for one relation of a function, which holds when it is given some known functions. */
  private record Use(int relation, RefinementType type, List<Given> given) {}

  private final Program program;
  private final Encoding encoding;
  private final Entailment entailment;
  private final Map<Var, List<Certificate.Instance>> instances;
  private final Map<Var, FunctionGraph> owners = new HashMap<>();
  private final Map<Integer, List<FunctionGraph>> graphs = new HashMap<>();

  CertifiedTypes(
      Program program,
      Encoding encoding,
      Optional<Certificate> certificate,
      Entailment entailment) {
    this.entailment = entailment;
    this.program = program;
    this.encoding = encoding;
    this.instances = certificate.map(Certificate::instances).orElse(Map.of());
    for (FunctionGraph graph : encoding.graphs()) {
      graph.relations().forEach(relation -> owners.put(relation, graph));
      graphs
          .computeIfAbsent(graph.function().variable().index(), index -> new ArrayList<>())
          .add(graph);
    }
  }

  /** The types of a function; none if the view has no relations for it. */
  List<ShownType> typesOf(Program.Entry entry) {
    return graphs.getOrDefault(entry.variable().index(), List.<FunctionGraph>of()).stream()
        .filter(graph -> Slots.of(graph.parameters()).sorts().size() <= MOST_PARAMETERS)
        .filter(graph -> !isOpenToCallbacks(graph))
        .limit(MOST_COPIES)
        .flatMap(graph -> typesOf(graph, entry).stream())
        .toList();
  }

  /**
   * Whether a function that is given to this one could change cells that this one uses. The proof
   * knows only what those in the program do, which a type cannot say.
   */
  private boolean isOpenToCallbacks(FunctionGraph graph) {
    Signature signature = graph.signature();
    boolean shares = !signature.reads().isEmpty() || !signature.writes().isEmpty();
    List<Type> callbacks =
        Type.parametersOf(graph.function().lambda().type()).stream()
            .filter(TypeContents::holdsFunctions)
            .toList();
    return !callbacks.isEmpty()
        && (shares
            || (encoding.flow().usesCells(graph.function().lambda())
                && callbacks.stream().anyMatch(CertifiedTypes::canBeHandedCells)));
  }

  private static boolean canBeHandedCells(Type callback) {
    return TypeContents.mentions(
        callback,
        type ->
            type instanceof Type.Arrow arrow
                && TypeContents.mentions(
                    arrow.parameter(),
                    part -> part instanceof Type.Arrow || TypeContents.isMutable(part)));
  }

  /** A definition that is a small constraint is its own best type, whatever the proof needed. */
  private Optional<RefinementType> exactType(Var relation) {
    LogicProgram.Definition definition =
        Objects.requireNonNull(encoding.definitions().get(relation));
    RefinementType top = undemanding(relation.sort());
    return Optional.of(definition.body())
        .filter(body -> !Weight.exceeds(body, LARGEST_PROJECTED))
        .flatMap(CertifiedTypes::constraint)
        .filter(formula -> Subterms.count(formula) <= LARGEST_EXACT)
        .map(
            formula ->
                new RefinementType(
                    top.parameters(),
                    Substitution.of(definition.parameters(), Argument.of(top.variables()))
                        .apply(formula)));
  }

  /** The type that promises nothing, and asks nothing of its arguments. */
  private static RefinementType undemanding(Sort sort) {
    return new RefinementType(RefinementType.bottom(sort).parameters(), Formula.TRUE);
  }

  /** One type for each choice of known functions that the proof has made a copy for. */
  private List<ShownType> typesOf(FunctionGraph graph, Program.Entry entry) {
    List<Use> uses = new ArrayList<>();
    for (int i = 0; i < graph.relations().size(); i++) {
      Var relation = graph.relations().get(i);
      Optional<RefinementType> exact = exactType(relation);
      if (exact.isPresent()) {
        uses.add(new Use(i, exact.get(), List.of()));
      } else {
        for (Certificate.Instance instance :
            instances.getOrDefault(relation, List.of()).stream().limit(MOST_COPIES).toList()) {
          use(graph, i, instance).ifPresent(uses::add);
        }
      }
    }
    Map<List<Choice>, List<Use>> byChoice = new LinkedHashMap<>();
    uses.forEach(
        use ->
            byChoice
                .computeIfAbsent(
                    use.given().stream().map(Given::choice).toList(), key -> new ArrayList<>())
                .add(use));
    List<Use> general = byChoice.size() > 1 ? byChoice.remove(List.of()) : null;
    return byChoice.values().stream()
        .flatMap(
            group -> write(graph, entry, group, general == null ? List.of() : general).stream())
        .toList();
  }

  private Optional<ShownType> write(
      FunctionGraph graph, Program.Entry entry, List<Use> group, List<Use> general) {
    VariableNames words =
        new VariableNames(
            entry.variable().name(),
            entry.parameters().stream().map(Program.Parameter::name).toList());
    Map<Integer, TypeWriter.Fixed> fixed = new HashMap<>();
    List<Var> shared = new ArrayList<>();
    for (Given given : group.get(0).given()) {
      fixed.put(given.position(), describe(given, shared));
    }
    TypeTemplate template = new TypeTemplate(graph, entry, words, entailment, fixed, shared);
    for (Use use : Stream.concat(group.stream(), general.stream()).toList()) {
      List<Var> own =
          use.given().stream()
              .flatMap(given -> given.arguments().stream())
              .filter(Var.class::isInstance)
              .map(Var.class::cast)
              .toList();
      template.learn(
          use.relation(), Substitution.of(own, shared.subList(0, own.size())).apply(use.type()));
    }
    return template.text();
  }

  /** A partial application, in which new variables stand for the arguments. */
  private TypeWriter.Fixed describe(Given given, List<Var> variables) {
    Binding.Member member = given.function().function();
    Span span = member.lambda().span();
    String name = member.variable().name();
    List<Term> arguments = new ArrayList<>();
    for (Term argument : given.arguments()) {
      if (argument instanceof Var variable) {
        variables.add(variable.fresh());
      }
      arguments.add(argument instanceof Var ? variables.get(variables.size() - 1) : argument);
    }
    return new TypeWriter.Fixed(
        name.isEmpty()
            ? "<fun" + (program.inLibrary(span) ? "" : " of line " + span.line()) + ">"
            : Character.isLetter(name.charAt(0)) || name.charAt(0) == '_'
                ? name
                : "( " + name + " )",
        arguments.subList(given.function().captured().size(), arguments.size()));
  }

  /** An instance as a type of the first relation's sort, if its arguments can be described. */
  private Optional<Use> use(FunctionGraph graph, int relation, Certificate.Instance instance) {
    Map<Var, RefinementType> relational = new HashMap<>();
    instance
        .type()
        .parameters()
        .forEach(
            p -> {
              if (p instanceof RefinementType.Relational r) {
                relational.put(r.variable(), r.type());
              }
            });
    List<RefinementType.Parameter> parameters = new ArrayList<>();
    List<Formula> guards = new ArrayList<>();
    Map<Integer, Given> given = new TreeMap<>();
    Set<Var> seen = new HashSet<>();
    for (Argument argument : instance.arguments()) {
      if (argument instanceof Term term) {
        Var variable = term instanceof Var v && seen.add(v) ? v : new Var("x", term.sort());
        guards.add(Formula.equal(variable, term));
        parameters.add(new RefinementType.Individual(variable));
        continue;
      }
      Goal goal = (Goal) argument;
      Optional<RefinementType> type = typeOf(goal, relational, seen);
      if (type.isEmpty()) {
        Optional<Given> known = known(graph, parameters.size(), goal);
        if (known.isEmpty()
            || !given
                .computeIfAbsent(known.get().position(), p -> known.get())
                .equals(known.get())) {
          return Optional.empty();
        }
      }
      parameters.add(
          new RefinementType.Relational(
              new Var("p", Goal.sortOf(goal)),
              type.orElseGet(() -> RefinementType.top(Goal.sortOf(goal)))));
    }
    List<Given> distinct = given.values().stream().map(g -> separate(g, seen, guards)).toList();
    return Optional.of(
        new Use(
            relation,
            new RefinementType(
                parameters, Formula.implies(Formula.and(guards), instance.type().refinement())),
            distinct));
  }

  /** The same function, with a variable of its own for each argument that is not a numeral. */
  private static Given separate(Given given, Set<Var> seen, List<Formula> guards) {
    List<Term> arguments = new ArrayList<>();
    for (Term term : given.arguments()) {
      Term own =
          term instanceof Term.Num || (term instanceof Var v && seen.add(v))
              ? term
              : new Var("x", term.sort());
      guards.add(Formula.equal(own, term));
      arguments.add(own);
    }
    return new Given(given.position(), given.function(), arguments);
  }

  /** The type that an argument has to have, unless it is a relation of the program. */
  private Optional<RefinementType> typeOf(
      Goal goal, Map<Var, RefinementType> relational, Set<Var> seen) {
    if (goal instanceof Goal.Ref ref && !encoding.definitions().containsKey(ref.variable())) {
      return seen.add(ref.variable())
          ? Optional.of(
              relational.getOrDefault(ref.variable(), RefinementType.top(ref.variable().sort())))
          : Optional.empty();
    }
    RefinementType top = undemanding(Goal.sortOf(goal));
    return constraint(Goal.apply(goal, Argument.of(top.variables())))
        .map(formula -> new RefinementType(top.parameters(), formula));
  }

  private static Optional<Formula> constraint(Goal goal) {
    return switch (goal.kind()) {
      case CONSTRAINT -> Optional.of(((Goal.Constraint) goal).formula());
      case EXISTS -> {
        Goal.Exists exists = (Goal.Exists) goal;
        yield constraint(exists.body()).map(body -> Projection.exists(exists.variables(), body));
      }
      case AND -> constraints(goal).map(Formula::and);
      case OR -> constraints(goal).map(Formula::or);
      case REF, GUARDED, LAMBDA, APPLY -> Optional.empty();
    };
  }

  private static Optional<List<Formula>> constraints(Goal goal) {
    List<Goal> operands = Subgoals.of(goal);
    return Optional.of(operands.stream().flatMap(operand -> constraint(operand).stream()).toList())
        .filter(formulas -> formulas.size() == operands.size());
  }

  /** The function that a relational argument belongs to, if it has only integers so far. */
  private Optional<Given> known(FunctionGraph graph, int slot, Goal goal) {
    int position = -1;
    for (int end = graph.captured().size(); end <= slot && position < graph.parameters().size(); ) {
      position++;
      end +=
          position < graph.parameters().size()
              ? graph.parameters().get(position).slots().sorts().size()
              : 0;
    }
    List<Var> rest = RefinementType.top(Goal.sortOf(goal)).variables();
    Goal call = Goal.apply(goal, Argument.of(rest));
    List<Argument> arguments = call instanceof Goal.Apply apply ? apply.arguments() : List.of();
    FunctionGraph function =
        (call instanceof Goal.Apply apply ? apply.head() : call) instanceof Goal.Ref head
            ? owners.get(head.variable())
            : null;
    int count = arguments.size() - rest.size();
    if (function == null
        || position < 0
        || position == graph.parameters().size()
        || !(graph.parameters().get(position) instanceof FunctionLayout arrow)
        || count < 0
        || !arguments.subList(count, arguments.size()).equals(Argument.of(rest))) {
      return Optional.empty();
    }
    int supplied =
        Type.parametersOf(function.function().lambda().type()).size()
            - Type.parametersOf(arrow.type()).size();
    boolean integers =
        count == function.captured().size() + supplied
            && supplied >= 0
            && supplied < function.parameters().size()
            && function.parameters().subList(0, supplied).stream()
                .allMatch(layout -> layout.type().equals(Type.INT))
            && arguments.subList(0, count).stream().allMatch(Term.class::isInstance);
    return integers
        ? Optional.of(
            new Given(
                position,
                function,
                arguments.subList(0, count).stream().map(Term.class::cast).toList()))
        : Optional.empty();
  }
}
