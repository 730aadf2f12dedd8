package org.hochc.core.trusted.sorting;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** Checks that a tree is closed and well sorted. */
public final class SortChecker {
  private static final class IllSorted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    IllSorted(String rule) {
      super(rule, null, false, false);
    }
  }

  private final Set<Var> scope = new HashSet<>();

  private SortChecker() {}

  /** The first rule that the program breaks, if any. */
  public static Optional<String> fault(LogicProgram program) {
    return faultOf(checker -> checker.program(program));
  }

  /** The first rule broken by the judgement that the closed type refines the sort, if any. */
  public static Optional<String> fault(RefinementType type, Sort sort) {
    return faultOf(checker -> checker.refines(type, sort));
  }

  private static Optional<String> faultOf(Consumer<SortChecker> judgement) {
    try {
      judgement.accept(new SortChecker());
      return Optional.empty();
    } catch (IllSorted e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new IllSorted(rule);
    }
  }

  private void program(LogicProgram program) {
    for (LogicProgram.Definition definition : program.definitions()) {
      require(scope.add(definition.relation()), definition.relation() + " is defined twice");
    }
    for (LogicProgram.Definition definition : program.definitions()) {
      require(
          definition.relation().sort().equals(Sort.relation(Var.sorts(definition.parameters()))),
          "the parameters of " + definition.relation() + " do not match its sort");
      under(definition.parameters(), () -> proposition(definition.body()));
    }
    proposition(program.goal());
  }

  private void under(List<Var> binders, Runnable body) {
    require(new HashSet<>(binders).size() == binders.size(), "a binder repeats a variable");
    binders.forEach(binder -> wellFormed(binder.sort()));
    List<Var> added = binders.stream().filter(binder -> !scope.contains(binder)).toList();
    scope.addAll(added);
    body.run();
    added.forEach(scope::remove);
  }

  private static void wellFormed(Sort sort) {
    switch (sort.kind()) {
      case INT, DATA, PROP -> {}
      case ARROW -> {
        Sort.Arrow arrow = (Sort.Arrow) sort;
        require(!(arrow.to() instanceof Sort.Individual), "a sort with an arrow must end in bool");
        wellFormed(arrow.from());
        wellFormed(arrow.to());
      }
    }
  }

  private void occurs(Var variable, boolean asIndividual) {
    if (!scope.contains(variable)) {
      throw new IllSorted(variable + " is not bound");
    }
    if (variable.isIndividual() != asIndividual) {
      throw new IllSorted(variable + " is not " + (asIndividual ? "an individual" : "a relation"));
    }
  }

  private void refines(RefinementType type, Sort sort) {
    require(type.sort().equals(sort), "the type does not refine the sort");
    under(
        type.variables(),
        () -> {
          for (RefinementType.Parameter parameter : type.parameters()) {
            if (parameter instanceof RefinementType.Relational relational) {
              refines(relational.type(), relational.variable().sort());
            } else {
              occurs(parameter.variable(), true);
            }
          }
          formula(type.refinement());
        });
  }

  private void proposition(Goal goal) {
    goal(goal);
    require(
        Goal.sortOf(goal).equals(Sort.PROP),
        "a relation lacks arguments where a proposition must stand");
  }

  private void goal(Goal goal) {
    switch (goal.kind()) {
      case REF -> occurs(((Goal.Ref) goal).variable(), false);
      case CONSTRAINT -> formula(((Goal.Constraint) goal).formula());
      case AND -> ((Goal.And) goal).operands().forEach(this::proposition);
      case OR -> ((Goal.Or) goal).operands().forEach(this::proposition);
      case EXISTS -> {
        Goal.Exists exists = (Goal.Exists) goal;
        under(exists.variables(), () -> proposition(exists.body()));
      }
      case GUARDED -> {
        Goal.Guarded guarded = (Goal.Guarded) goal;
        refines(guarded.guard(), guarded.variable().sort());
        under(List.of(guarded.variable()), () -> proposition(guarded.body()));
      }
      case LAMBDA -> {
        Goal.Lambda lambda = (Goal.Lambda) goal;
        under(lambda.parameters(), () -> goal(lambda.body()));
      }
      case APPLY -> application((Goal.Apply) goal);
    }
  }

  private void application(Goal.Apply apply) {
    goal(apply.head());
    List<Sort> expected = Sort.parametersOf(Goal.sortOf(apply.head()));
    require(apply.arguments().size() <= expected.size(), "a relation has too many arguments");
    for (int i = 0; i < apply.arguments().size(); i++) {
      if (apply.arguments().get(i) instanceof Goal relation) {
        goal(relation);
        require(Goal.sortOf(relation).equals(expected.get(i)), "an argument has the wrong sort");
      } else {
        term((Term) apply.arguments().get(i), expected.get(i));
      }
    }
  }

  private void formula(Formula formula) {
    switch (formula.kind()) {
      case COMPARE -> {
        Formula.Compare compare = (Formula.Compare) formula;
        boolean equation = compare.rel() == Formula.Rel.EQ || compare.rel() == Formula.Rel.NE;
        Sort sort = equation ? compare.left().sort() : Sort.INT;
        term(compare.left(), sort);
        term(compare.right(), sort);
      }
      case IS -> {
        Formula.Is is = (Formula.Is) formula;
        term(is.of(), is.constructor().type());
      }
      case NOT -> formula(((Formula.Not) formula).operand());
      case AND -> ((Formula.And) formula).operands().forEach(this::formula);
      case OR -> ((Formula.Or) formula).operands().forEach(this::formula);
      case EXISTS -> {
        Formula.Exists exists = (Formula.Exists) formula;
        require(
            exists.variables().stream().allMatch(Var::isIndividual),
            "a constraint quantifies over a relation");
        under(exists.variables(), () -> formula(exists.body()));
      }
      case BOOL -> {}
    }
  }

  private void term(Term term, Sort expected) {
    require(term.sort().equals(expected), "a term has the wrong sort");
    switch (term.kind()) {
      case VAR -> occurs((Var) term, true);
      case ARITH -> {
        Term.Arith arith = (Term.Arith) term;
        term(arith.left(), Sort.INT);
        term(arith.right(), Sort.INT);
      }
      case ITE -> {
        Term.Ite ite = (Term.Ite) term;
        formula(ite.condition());
        term(ite.then(), expected);
        term(ite.otherwise(), expected);
      }
      case CONSTRUCT -> {
        Term.Construct construct = (Term.Construct) term;
        List<Sort.Individual> sorts = construct.constructor().fields();
        require(
            sorts.size() == construct.fields().size(),
            "a constructor has the wrong number of fields");
        for (int i = 0; i < sorts.size(); i++) {
          term(construct.fields().get(i), sorts.get(i));
        }
      }
      case SELECT -> {
        Term.Select select = (Term.Select) term;
        term(select.of(), select.constructor().type());
      }
      case SIZE -> {
        Term.Size size = (Term.Size) term;
        require(size.of().sort() instanceof DataType, "only values of data types have a size");
        term(size.of(), size.of().sort());
      }
      case NUM -> {}
    }
  }
}
