package org.hochc.core.trusted.clausefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.guards.Com;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Span;

/**
 * Turns well-sorted expressions into trees of the logic. It enforces what makes a goal term: a
 * relation occurs only under conjunction, disjunction, existential quantifiers and abstraction.
 */
final class Translation {
  private final Signature signature;
  private final Map<Phrase.Name, Var> variables;
  private boolean inEquivalence;

  Translation(Signature signature, Map<Phrase.Name, Var> variables) {
    this.signature = signature;
    this.variables = variables;
  }

  static BadInput notHorn(Span span, String rule) {
    return new BadInput(Diagnostic.Kind.TYPE, span, "not Horn: " + rule);
  }

  /**
   * The variable or the declared relation that a name stands for; none for a truth value or an
   * operation on data.
   */
  Optional<Var> variable(Phrase.Name name) {
    return Optional.ofNullable(variables.get(name));
  }

  /** Whether an expression is a relation, or a relation applied to arguments. */
  boolean isAtom(Phrase phrase) {
    Phrase head = phrase instanceof Phrase.Apply apply ? apply.head() : phrase;
    return head instanceof Phrase.Name name
        && variable(name).filter(v -> !v.isIndividual()).isPresent();
  }

  /** A line of the goal. An assertion stands for the goal that it fails. */
  Goal query(Phrase phrase) {
    return phrase.bare() instanceof Phrase.Assertion assertion
        ? violation(assertion.subject(), assertion.type())
        : goal(phrase);
  }

  private Goal violation(Phrase subject, Phrase.Type type) {
    return subject instanceof Phrase.Bind bind && bind.binding() == Phrase.Binding.FORALL
        ? Goal.exists(bound(bind), violation(bind.body(), type))
        : Com.of(type(type), goal(subject));
  }

  Goal goal(Phrase phrase) {
    return switch (phrase.kind()) {
      case NAME ->
          variable((Phrase.Name) phrase)
              .<Goal>map(Goal.Ref::new)
              .orElseGet(() -> constraint(phrase));
      case BRACKETED -> goal(phrase.bare());
      case APPLY -> application((Phrase.Apply) phrase);
      case JUNCTION -> {
        Phrase.Junction junction = (Phrase.Junction) phrase;
        List<Goal> operands = junction.operands().stream().map(this::goal).toList();
        yield junction.conjunction() ? Goal.and(operands) : disjunction(operands);
      }
      case IMPLIES -> {
        Phrase.Implies implies = (Phrase.Implies) phrase;
        Formula premise =
            formula(implies.premise(), "to the left of an implication in a body or a goal");
        yield disjunction(List.of(Goal.of(Formula.not(premise)), goal(implies.conclusion())));
      }
      case BIND -> binding((Phrase.Bind) phrase);
      case COMPARE, NOT, IFF, ASSERTION -> constraint(phrase);
      case NUMERAL, TESTER, SELECTOR, ARITH, ITE -> throw illSorted(phrase);
    };
  }

  /** Sort inference has refused such a phrase. */
  private static IllegalArgumentException illSorted(Phrase phrase) {
    return new IllegalArgumentException("ill sorted: " + phrase.span().text());
  }

  private Goal constraint(Phrase phrase) {
    return Goal.of(formula(phrase, "under a universal quantifier in a body or a goal"));
  }

  private Goal application(Phrase.Apply apply) {
    if (apply.head() instanceof Phrase.Tester) {
      return constraint(apply);
    }
    Goal head = goal(apply.head());
    return Goal.apply(head, arguments(Goal.sortOf(head), apply.arguments()));
  }

  private Goal binding(Phrase.Bind bind) {
    return switch (bind.binding()) {
      case EXISTS -> existential(bind);
      case FORALL -> constraint(bind);
      case LAMBDA -> Goal.lambda(bound(bind), goal(bind.body()));
    };
  }

  List<Argument> arguments(Sort sort, List<Phrase> arguments) {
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

  private Goal existential(Phrase.Bind bind) {
    Goal body = goal(bind.body());
    List<Var> unguarded = new ArrayList<>();
    for (Phrase.Binder binder : bind.binders()) {
      Var variable = variable(binder.name()).orElseThrow();
      if (binder.guard().isPresent()) {
        body = new Goal.Guarded(variable, type(binder.guard().orElseThrow()), body);
      } else {
        unguarded.add(variable);
      }
    }
    return Goal.exists(unguarded, body);
  }

  private List<Var> bound(Phrase.Bind bind) {
    return bind.binders().stream().map(binder -> variable(binder.name()).orElseThrow()).toList();
  }

  /** A constraint; {@code place} says why nothing else may stand here. */
  Formula formula(Phrase phrase, String place) {
    return switch (phrase.kind()) {
      case NAME -> truth((Phrase.Name) phrase, place);
      case BRACKETED -> formula(phrase.bare(), place);
      case APPLY -> test((Phrase.Apply) phrase, place);
      case COMPARE -> {
        Phrase.Compare compare = (Phrase.Compare) phrase;
        yield Formula.compare(compare.rel(), term(compare.left()), term(compare.right()));
      }
      case NOT -> Formula.not(formula(((Phrase.Not) phrase).operand(), "under a negation"));
      case JUNCTION -> {
        Phrase.Junction junction = (Phrase.Junction) phrase;
        List<Formula> operands =
            junction.operands().stream().map(operand -> formula(operand, place)).toList();
        yield junction.conjunction() ? Formula.and(operands) : Formula.or(operands);
      }
      case IMPLIES -> {
        Phrase.Implies implies = (Phrase.Implies) phrase;
        yield Formula.implies(
            formula(implies.premise(), place), formula(implies.conclusion(), place));
      }
      case IFF -> equivalence((Phrase.Iff) phrase);
      case BIND -> quantified((Phrase.Bind) phrase, place);
      case ASSERTION ->
          throw notHorn(phrase.span(), "an assertion of a type must be a whole line of the goal");
      case NUMERAL, TESTER, SELECTOR, ARITH, ITE -> throw illSorted(phrase);
    };
  }

  private static BadInput misplacedRelation(Phrase phrase, String place) {
    return notHorn(phrase.span(), "a relation may not occur " + place);
  }

  private Formula truth(Phrase.Name name, String place) {
    if (variable(name).isPresent()) {
      throw misplacedRelation(name, place);
    }
    return Formula.of(name.text().equals("true"));
  }

  private Formula test(Phrase.Apply apply, String place) {
    if (!(apply.head() instanceof Phrase.Tester tester)) {
      throw misplacedRelation(apply, place);
    }
    return new Formula.Is(
        signature.requireConstructor(tester.constructor()), term(apply.arguments().get(0)));
  }

  private Formula quantified(Phrase.Bind bind, String place) {
    Formula body = formula(bind.body(), place);
    List<Var> bound = bound(bind).stream().filter(Var::isIndividual).toList();
    return bind.binding() == Phrase.Binding.EXISTS
        ? Formula.exists(bound, body)
        : Formula.not(Formula.exists(bound, Formula.not(body)));
  }

  /** Two implications, which copy both sides. Inner equivalences compare bits, and copy nothing. */
  private Formula equivalence(Phrase.Iff iff) {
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

  private Term term(Phrase phrase) {
    return switch (phrase.kind()) {
      case NAME ->
          variable((Phrase.Name) phrase)
              .<Term>map(variable -> variable)
              .orElseGet(() -> operation(phrase, List.of()));
      case NUMERAL -> new Term.Num(((Phrase.Numeral) phrase).value());
      case BRACKETED -> term(phrase.bare());
      case APPLY -> {
        Phrase.Apply apply = (Phrase.Apply) phrase;
        yield operation(apply.head(), apply.arguments().stream().map(this::term).toList());
      }
      case ARITH -> {
        Phrase.Arith arith = (Phrase.Arith) phrase;
        yield Term.arith(arith.op(), term(arith.left()), term(arith.right()));
      }
      case ITE -> {
        Phrase.Ite ite = (Phrase.Ite) phrase;
        yield Term.ite(
            formula(ite.condition(), "in the condition of a term"),
            term(ite.then()),
            term(ite.otherwise()));
      }
      case TESTER, SELECTOR, COMPARE, NOT, JUNCTION, IMPLIES, IFF, BIND, ASSERTION ->
          throw illSorted(phrase);
    };
  }

  private Term operation(Phrase head, List<Term> arguments) {
    if (head instanceof Phrase.Selector selector) {
      return new Term.Select(
          signature.requireConstructor(selector.constructor()),
          selector.field().intValue() - 1,
          arguments.get(0));
    }
    Optional<DataType.Constructor> constructor = signature.constructor((Phrase.Name) head);
    if (constructor.isPresent()) {
      return new Term.Construct(constructor.get(), arguments);
    }
    if (!(arguments.get(0).sort() instanceof DataType)) {
      throw Signature.illSorted(head.span(), "only a value of a data type has a size");
    }
    return new Term.Size(arguments.get(0));
  }

  /** A refinement type, in which a bare {@code bool} is {@code bool[true]}. */
  RefinementType type(Phrase.Type type) {
    List<RefinementType.Parameter> parameters = new ArrayList<>();
    for (Phrase.Parameter parameter : type.parameters()) {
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
