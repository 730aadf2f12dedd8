package org.hochc.frontend.trusted.induction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.equations.Constraints;
import org.hochc.frontend.trusted.equations.Equation;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.equations.Outcome;
import org.hochc.frontend.trusted.equations.Theory;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Translates forms and the steps of a proof into integer arithmetic. The values of each type are
 * taken to be numbered. A form that is not arithmetic becomes a variable for its number, of which
 * nothing is known but what the steps say.
 */
public final class Statements {
  private final Forms forms;
  private final Descent descent;
  private final Set<Equation> defined;
  private final Map<Form, Var> atoms = new HashMap<>();
  private final Constraints constraints = new Constraints(this::atom);

  /** The unknowns that equations mention without taking them, which no lemma can vary. */
  private final Set<Form> rigid = new HashSet<>();

  public Statements(Theory theory, Descent descent) {
    this.forms = theory.forms();
    this.descent = descent;
    this.defined = Set.copyOf(theory.equations());
    theory
        .equations()
        .forEach(
            equation ->
                Stream.of(Outcome.Aspect.values())
                    .flatMap(aspect -> equation.body().outcome().of(aspect).unknowns().stream())
                    .filter(unknown -> !equation.parameters().contains(unknown))
                    .forEach(rigid::add));
  }

  private Term atom(Form form) {
    if (form.head() instanceof Head.Operation operation
        && operation.primitive() == Primitive.EQUAL) {
      return Constraints.flag(same(form.argument(0), form.argument(1)));
    }
    return atoms.computeIfAbsent(form, key -> Var.integer("value"));
  }

  public Formula holds(Form form) {
    return constraints.formula(form);
  }

  private Formula same(Form a, Form b) {
    require(a.type().equals(b.type()), "the types differ");
    if (a.equals(b)) {
      return Formula.TRUE;
    }
    return a.type().equals(Type.BOOL)
        ? Formula.and(Formula.implies(holds(a), holds(b)), Formula.implies(holds(b), holds(a)))
        : Formula.equal(constraints.term(a), constraints.term(b));
  }

  /** What a step says, within the proof of a claim by induction on a rank, if any. */
  public Formula of(Step step, Form claim, List<Form> rank) {
    return switch (step.kind()) {
      case UNFOLDING -> {
        Form call = ((Step.Unfolding) step).call();
        require(
            call.head() instanceof Head.Call head && defined.contains(head.function()),
            "no equation");
        yield Formula.implies(holds(descent.guard(call)), same(call, forms.unfold(call)));
      }
      case CONGRUENCE -> congruence((Step.Congruence) step);
      case OPENING -> opening(((Step.Opening) step).value());
      case USE -> holds(instance(((Step.Use) step).lemma().claim(), ((Step.Use) step).values()));
      case HYPOTHESIS -> {
        Map<Form, Form> values = ((Step.Hypothesis) step).values();
        Form smaller =
            descent.smaller(rank.stream().map(part -> instance(part, values)).toList(), rank);
        yield Formula.implies(holds(smaller), holds(instance(claim, values)));
      }
    };
  }

  private Formula congruence(Step.Congruence step) {
    List<Formula> equal = new ArrayList<>();
    for (int i = 0; i < step.form().arguments().size(); i++) {
      equal.add(same(step.form().argument(i), step.arguments().get(i)));
    }
    return Formula.implies(
        Formula.and(equal), same(step.form(), forms.rebuild(step.form(), step.arguments())));
  }

  private Formula opening(Form value) {
    if (!(value.type() instanceof Variant variant)) {
      return same(value, forms.tuple(forms.components(value), value.type()));
    }
    List<Formula> facts = new ArrayList<>();
    List<Formula> cases = new ArrayList<>();
    for (Variant.Constructor constructor : variant.constructors()) {
      Formula built = holds(forms.is(constructor, value));
      cases.add(built);
      facts.add(
          Formula.implies(
              built, same(value, forms.construct(constructor, forms.fields(constructor, value)))));
    }
    // The outside may have exceptions of its own, and a form has a value even if its type is empty.
    facts.add(
        variant.style() == Variant.Style.EXCEPTION || !TypeContents.hasFiniteParts(variant)
            ? Formula.TRUE
            : Formula.or(cases));
    return Formula.and(facts);
  }

  public boolean canVary(Form form) {
    return form.kind() == Head.Kind.UNKNOWN && !rigid.contains(form);
  }

  private Form instance(Form form, Map<Form, Form> values) {
    values.forEach(
        (unknown, value) ->
            require(canVary(unknown) && unknown.type().equals(value.type()), "no instance"));
    return forms.substitute(form, values);
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalArgumentException("a step of a proof is ill formed: " + fault);
    }
  }
}
