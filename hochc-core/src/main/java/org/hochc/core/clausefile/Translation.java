package org.hochc.core.clausefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hochc.core.guards.Com;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.source.BadInput;
import org.hochc.core.source.Diagnostic;
import org.hochc.core.source.Span;

/**
 * Turns well-sorted expressions into trees of the logic. It enforces what makes a goal term: a
 * relation occurs only under conjunction, disjunction, existential quantifiers and abstraction.
 */
final class Translation {
  private final Signature signature;
  private final Map<Expr.Name, Var> variables;
  private boolean inEquivalence;

  Translation(Signature signature, Map<Expr.Name, Var> variables) {
    this.signature = signature;
    this.variables = variables;
  }

  static BadInput notHorn(Span span, String rule) {
    return new BadInput(Diagnostic.Kind.TYPE, span, "not Horn: " + rule);
  }

  /**
   * The variable or the declared relation that a name stands for; none for an operation on data.
   */
  Optional<Var> variable(Expr.Name name) {
    return Optional.ofNullable(variables.get(name)).or(() -> signature.relation(name));
  }

  /** Whether an expression is a relation, or a relation applied to arguments. */
  boolean isAtom(Expr expr) {
    Expr head = expr instanceof Expr.Apply apply ? apply.head() : expr;
    return head instanceof Expr.Name name
        && variable(name).filter(v -> !v.isIndividual()).isPresent();
  }

  /** A line of the goal. An assertion stands for the goal that it fails. */
  Goal query(Expr expr) {
    return expr.bare() instanceof Expr.Assertion assertion
        ? violation(assertion.subject(), assertion.type())
        : goal(expr);
  }

  private Goal violation(Expr subject, Expr.Type type) {
    return subject instanceof Expr.Bind bind && bind.kind() == Expr.Binding.FORALL
        ? Goal.exists(bound(bind), violation(bind.body(), type))
        : Com.of(type(type), goal(subject));
  }

  Goal goal(Expr written) {
    Expr expr = written.bare();
    if (expr instanceof Expr.Name name) {
      return new Goal.Ref(variable(name).orElseThrow());
    }
    if (expr instanceof Expr.Apply apply && !(apply.head() instanceof Expr.Tester)) {
      Goal head = goal(apply.head());
      return Goal.apply(head, arguments(Goal.sortOf(head), apply.arguments()));
    }
    if (expr instanceof Expr.Junction junction) {
      List<Goal> operands = junction.operands().stream().map(this::goal).toList();
      return junction.conjunction() ? Goal.and(operands) : disjunction(operands);
    }
    if (expr instanceof Expr.Implies implies) {
      Formula premise =
          formula(implies.premise(), "to the left of an implication in a body or a goal");
      return disjunction(List.of(Goal.of(Formula.not(premise)), goal(implies.conclusion())));
    }
    if (expr instanceof Expr.Bind bind && bind.kind() != Expr.Binding.FORALL) {
      return bind.kind() == Expr.Binding.LAMBDA
          ? Goal.lambda(bound(bind), goal(bind.body()))
          : existential(bind);
    }
    return Goal.of(formula(expr, "under a universal quantifier in a body or a goal"));
  }

  List<Argument> arguments(Sort sort, List<Expr> arguments) {
    List<Sort> sorts = Sort.parametersOf(sort);
    return IntStream.range(0, arguments.size())
        .<Argument>mapToObj(
            i ->
                sorts.get(i) instanceof Sort.Individual
                    ? term(arguments.get(i))
                    : goal(arguments.get(i)))
        .toList();
  }

  /** A disjunction of constraints is one constraint, which no search needs to split. */
  private static Goal disjunction(List<Goal> operands) {
    List<Formula> cases = new ArrayList<>();
    for (Goal operand : operands) {
      List<Formula> conjuncts = new ArrayList<>();
      for (Goal conjunct : Goal.conjuncts(operand)) {
        if (!(conjunct instanceof Goal.Constraint constraint)) {
          return Goal.or(operands);
        }
        conjuncts.add(constraint.formula());
      }
      cases.add(Formula.and(conjuncts));
    }
    return Goal.of(Formula.or(cases));
  }

  private Goal existential(Expr.Bind bind) {
    Goal body = goal(bind.body());
    List<Var> unguarded = new ArrayList<>();
    for (Expr.Binder binder : bind.binders()) {
      Var variable = variable(binder.name()).orElseThrow();
      if (binder.guard().isPresent()) {
        body = new Goal.Guarded(variable, type(binder.guard().orElseThrow()), body);
      } else {
        unguarded.add(variable);
      }
    }
    return Goal.exists(unguarded, body);
  }

  private List<Var> bound(Expr.Bind bind) {
    return bind.binders().stream().map(binder -> variable(binder.name()).orElseThrow()).toList();
  }

  /** A constraint; {@code place} says why nothing else may stand here. */
  Formula formula(Expr written, String place) {
    Expr expr = written.bare();
    if (expr instanceof Expr.Truth truth) {
      return Formula.of(truth.value());
    }
    if (expr instanceof Expr.Compare compare) {
      return Formula.compare(compare.rel(), term(compare.left()), term(compare.right()));
    }
    if (expr instanceof Expr.Apply apply && apply.head() instanceof Expr.Tester tester) {
      return new Formula.Is(
          signature.requireConstructor(tester.constructor()), term(apply.arguments().get(0)));
    }
    if (expr instanceof Expr.Not not) {
      return Formula.not(formula(not.operand(), "under a negation"));
    }
    if (expr instanceof Expr.Junction junction) {
      List<Formula> operands =
          junction.operands().stream().map(operand -> formula(operand, place)).toList();
      return junction.conjunction() ? Formula.and(operands) : Formula.or(operands);
    }
    if (expr instanceof Expr.Implies implies) {
      return Formula.implies(
          formula(implies.premise(), place), formula(implies.conclusion(), place));
    }
    if (expr instanceof Expr.Iff iff) {
      return equivalence(iff);
    }
    if (expr instanceof Expr.Bind bind) {
      return quantified(bind, place);
    }
    if (expr instanceof Expr.Assertion) {
      throw notHorn(expr.span(), "an assertion of a type must be a whole line of the goal");
    }
    throw notHorn(expr.span(), "a relation may not occur " + place);
  }

  private Formula quantified(Expr.Bind bind, String place) {
    Formula body = formula(bind.body(), place);
    List<Var> bound = bound(bind).stream().filter(Var::isIndividual).toList();
    return bind.kind() == Expr.Binding.EXISTS
        ? Formula.exists(bound, body)
        : Formula.not(Formula.exists(bound, Formula.not(body)));
  }

  /** Two implications, which copy both sides. Inner equivalences compare bits, and copy nothing. */
  private Formula equivalence(Expr.Iff iff) {
    boolean inner = inEquivalence;
    inEquivalence = true;
    Formula left = formula(iff.left(), "in an equivalence");
    Formula right = formula(iff.right(), "in an equivalence");
    inEquivalence = inner;
    return inner
        ? Formula.equal(
            Term.ite(left, Term.of(1), Term.of(0)), Term.ite(right, Term.of(1), Term.of(0)))
        : Formula.and(Formula.implies(left, right), Formula.implies(right, left));
  }

  private Term term(Expr written) {
    Expr expr = written.bare();
    if (expr instanceof Expr.Name name) {
      return variable(name)
          .<Term>map(variable -> variable)
          .orElseGet(() -> operation(name, List.of()));
    }
    if (expr instanceof Expr.Numeral numeral) {
      return new Term.Num(numeral.value());
    }
    if (expr instanceof Expr.Arith arith) {
      return Term.arith(arith.op(), term(arith.left()), term(arith.right()));
    }
    if (expr instanceof Expr.Ite ite) {
      return Term.ite(
          formula(ite.condition(), "in the condition of a term"),
          term(ite.then()),
          term(ite.otherwise()));
    }
    if (expr instanceof Expr.Apply apply) {
      return operation(apply.head(), apply.arguments().stream().map(this::term).toList());
    }
    throw new AssertionError(expr);
  }

  private Term operation(Expr head, List<Term> arguments) {
    if (head instanceof Expr.Selector selector) {
      return new Term.Select(
          signature.requireConstructor(selector.constructor()),
          selector.field().intValue() - 1,
          arguments.get(0));
    }
    Optional<DataType.Constructor> constructor = signature.constructor((Expr.Name) head);
    if (constructor.isPresent()) {
      return new Term.Construct(constructor.get(), arguments);
    }
    if (!(arguments.get(0).sort() instanceof DataType)) {
      throw Signature.illSorted(head.span(), "only a value of a data type has a size");
    }
    return new Term.Size(arguments.get(0));
  }

  /** A refinement type, in which a bare {@code bool} is {@code bool[true]}. */
  RefinementType type(Expr.Type type) {
    List<RefinementType.Parameter> parameters = new ArrayList<>();
    for (Expr.Parameter parameter : type.parameters()) {
      Sort sort = signature.sort(parameter.type());
      Var variable =
          parameter
              .label()
              .flatMap(this::variable)
              .orElseGet(() -> new Var(sort instanceof Sort.Individual ? "x" : "p", sort));
      parameters.add(
          variable.isIndividual()
              ? new RefinementType.Individual(variable)
              : new RefinementType.Relational(variable, type(parameter.type())));
    }
    return new RefinementType(
        List.copyOf(parameters),
        type.refinement().map(r -> formula(r, "in a refinement")).orElse(Formula.TRUE));
  }
}
