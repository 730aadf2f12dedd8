package org.hochc.frontend.induct;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.frontend.ir.Primitive;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.ir.Variant;
import org.hochc.frontend.pure.Constraints;
import org.hochc.frontend.pure.Form;
import org.hochc.frontend.pure.Forms;
import org.hochc.frontend.pure.Head;
import org.hochc.frontend.theorem.Descent;
import org.hochc.frontend.theorem.Step;

/**
 * Some assumptions, each simplified by the others, by the rules, and by unfolding the calls on
 * constructors. It notes the steps from which arithmetic can retrace that.
 */
final class Situation {
  private static final int DEEPEST_OPENING = 2;
  private static final int PATIENCE = 12;
  private static final int LARGEST_FORM = 2_000;

  private final Forms forms;
  private final Descent descent;
  private final List<Rule> rules;
  private final Effort effort;
  private final Set<Form> facts = new LinkedHashSet<>();
  private final Set<Step> steps = new LinkedHashSet<>();

  /** What each fact lets be rewritten, and to what. */
  private final Map<Form, Form> keys = new HashMap<>();

  private final Map<Form, Form> known = new HashMap<>();

  /** The values that are known to be built by a constructor, and are written as that. */
  private final Map<Form, Variant.Constructor> opened = new HashMap<>();

  private final Map<Form, Form> normal = new HashMap<>();

  /** The calls that were unfolded on demand, and are to give way to their bodies. */
  private final Set<Form> expanded = new HashSet<>();

  private boolean absurd;
  private int turns;

  Situation(Forms forms, Descent descent, List<Rule> rules, Effort effort) {
    this.forms = forms;
    this.descent = descent;
    this.rules = rules;
    this.effort = effort;
  }

  /** The same situation, with no steps yet. */
  Situation branch() {
    Situation branch = new Situation(forms, descent, rules, effort);
    branch.facts.addAll(facts);
    branch.keys.putAll(keys);
    branch.known.putAll(known);
    branch.opened.putAll(opened);
    branch.expanded.addAll(expanded);
    return branch;
  }

  boolean isAbsurd() {
    return absurd;
  }

  List<Form> facts() {
    return List.copyOf(facts);
  }

  List<Step> steps() {
    return List.copyOf(steps);
  }

  void note(Step step) {
    steps.add(step);
  }

  /** Unfolds a call whose argument is no constructor. */
  void expand(Form call) {
    steps.add(new Step.Unfolding(call));
    expanded.add(simplify(call));
    assume(forms.or(forms.not(descent.guard(call)), forms.equal(call, forms.unfold(call))));
  }

  /** Whether a fact only says how a call was unfolded. */
  boolean isExpansion(Form fact) {
    return expanded.contains(keys.getOrDefault(fact, fact));
  }

  boolean isOpened(Form value) {
    return opened.containsKey(value);
  }

  /** Whether a fact only says how a value is written. */
  boolean isOpening(Form fact) {
    return isOpened(keys.getOrDefault(fact, fact));
  }

  void assume(Form assumption) {
    Deque<Form> pending = new ArrayDeque<>(List.of(assumption));
    for (turns = 0; !pending.isEmpty() && !absurd; turns++) {
      effort.spend(1);
      Form fact = simplify(pending.pop());
      boolean choice = fact.kind() == Head.Kind.IF && !Patterns.isNegation(fact);
      if (fact.kind() == Head.Kind.LITERAL) {
        absurd = fact.is(false);
      } else if (choice && (fact.argument(1).is(false) || fact.argument(2).is(false))) {
        boolean holds = fact.argument(2).is(false);
        pending.push(fact.argument(holds ? 1 : 2));
        pending.push(holds ? fact.argument(0) : forms.not(fact.argument(0)));
      } else if (facts.add(fact) && isLiteral(fact)) {
        learn(fact, pending);
      }
    }
  }

  static boolean isLiteral(Form fact) {
    return Patterns.atomOf(fact).parts().stream().noneMatch(part -> part.kind() == Head.Kind.IF);
  }

  /** Lets a literal rewrite the other facts, which are then assumed anew. */
  private void learn(Form literal, Deque<Form> pending) {
    Form key = keyOf(literal);
    for (Form other : facts()) {
      if (!other.equals(literal) && other.parts().contains(key)) {
        facts.remove(other);
        Optional.ofNullable(keys.remove(other))
            .filter(old -> !old.equals(key))
            .ifPresent(this::forget);
        pending.add(other);
      }
    }
    keys.put(literal, key);
    normal.clear();
  }

  private void forget(Form key) {
    known.remove(key);
    opened.remove(key);
  }

  private Form keyOf(Form literal) {
    Form atom = Patterns.atomOf(literal);
    boolean holds = atom.equals(literal);
    if (atom.head() instanceof Head.Is test) {
      Form value = atom.argument(0);
      Optional<Variant.Constructor> builder =
          holds ? Optional.of(test.constructor()) : onlyOther(atom);
      steps.add(new Step.Opening(value));
      if (builder.isPresent()
          && (builder.get().fields().isEmpty() || depth(value) < DEEPEST_OPENING)) {
        opened.put(value, builder.get());
        return value;
      }
    }
    if (holds && Patterns.is(Primitive.EQUAL, atom)) {
      Optional<Map.Entry<Form, Form>> solved = Sums.solve(forms, atom);
      if (solved.isPresent()) {
        known.put(solved.get().getKey(), solved.get().getValue());
        return solved.get().getKey();
      }
      // The side that other facts mention is worth rewriting, but that choice can go round in
      // circles.
      Comparator<Form> worth =
          Comparator.<Form, Boolean>comparing(expanded::contains)
              .thenComparing(
                  side ->
                      turns < PATIENCE
                          && facts.stream()
                              .anyMatch(
                                  fact -> !fact.equals(literal) && fact.parts().contains(side)))
              .thenComparingInt(Situation::weight)
              .thenComparingInt(Form::hashCode);
      int first = worth.compare(atom.argument(0), atom.argument(1)) > 0 ? 0 : 1;
      for (int side : List.of(first, 1 - first)) {
        Form from = atom.argument(side);
        if (weight(from) > 0 && !atom.argument(1 - side).parts().contains(from)) {
          known.put(from, atom.argument(1 - side));
          return from;
        }
      }
    }
    known.put(atom, forms.truth(holds));
    return atom;
  }

  /** The constructor that is left once a test has failed, if there is just one. */
  private Optional<Variant.Constructor> onlyOther(Form test) {
    Variant type = (Variant) test.argument(0).type();
    List<Variant.Constructor> left =
        type.constructors().stream()
            .filter(c -> !facts.contains(forms.not(forms.is(c, test.argument(0)))))
            .toList();
    return left.size() == 1 && type.style() != Variant.Style.EXCEPTION
        ? Optional.of(left.get(0))
        : Optional.empty();
  }

  /** How much is gained by rewriting a form away; nothing if it is a constructor or a sum. */
  private static int weight(Form form) {
    boolean solid =
        form.kind() == Head.Kind.CONSTRUCT || form.kind() == Head.Kind.LITERAL || Sums.isSum(form);
    return solid ? 0 : form.size() + (form.kind() == Head.Kind.CALL ? 10 : 0);
  }

  private static int depth(Form value) {
    if (value.kind() == Head.Kind.SELECT) {
      return depth(value.argument(0)) + (value.type().equals(value.argument(0).type()) ? 1 : 0);
    }
    return value.kind() == Head.Kind.PROJECT ? depth(value.argument(0)) : 0;
  }

  Form simplify(Form form) {
    Form result = normal.get(form);
    if (result == null) {
      effort.spend(form.size() > LARGEST_FORM ? form.size() : 1);
      result = form.kind() == Head.Kind.IF ? decide(form) : reduce(form);
      normal.put(form, result);
    }
    return result;
  }

  /** The branches of a conditional wait until its condition is decided. */
  private Form decide(Form choice) {
    Form condition = simplify(choice.argument(0));
    Form next = with(choice, List.of(condition, choice.argument(1), choice.argument(2)));
    return next.equals(choice) ? choice : simplify(next);
  }

  private Form reduce(Form form) {
    List<Form> arguments = form.arguments().stream().map(this::simplify).toList();
    Form next = with(form, arguments);
    if (arguments.size() == 1 && arguments.get(0).arguments().contains(next)) {
      // A part of what is simple is simple.
      return next;
    }
    if (!next.head().equals(form.head())) {
      return simplify(next);
    }
    if (next.type().equals(Type.BOOL)
        && next.kind() == Head.Kind.OPERATION
        && next.argument(0).type().equals(Type.INT)) {
      Form gap = Sums.normal(forms, forms.minus(next.argument(0), next.argument(1)));
      if (gap.kind() == Head.Kind.LITERAL) {
        return forms.rebuild(next, List.of(gap, forms.number(0)));
      }
    }
    if (Sums.isSum(next)) {
      return Sums.normal(forms, next);
    }
    if (next.head() instanceof Head.Call call
        && !known.containsKey(next)
        && !opened.containsKey(next)) {
      return rewritten(next).or(() -> unfolded(next, call)).map(this::simplify).orElse(next);
    }
    return closed(next).orElseGet(() -> lookUp(next));
  }

  private Form with(Form form, List<Form> arguments) {
    boolean arithmetic =
        Sums.isSum(form) || (form.kind() == Head.Kind.IF && Constraints.isScalar(form.type()));
    if (!arithmetic && !arguments.equals(form.arguments())) {
      steps.add(new Step.Congruence(form, arguments));
    }
    return forms.rebuild(form, arguments);
  }

  private Form lookUp(Form form) {
    Variant.Constructor builder = opened.get(form);
    if (builder == null) {
      return known.getOrDefault(form, form);
    }
    List<Form> fields = forms.fields(builder, form);
    return with(forms.construct(builder, fields), fields.stream().map(this::lookUp).toList());
  }

  /** The value that a tuple or a constructor puts together again from all its parts. */
  private Optional<Form> closed(Form form) {
    if (form.arguments().isEmpty() || form.argument(0).arguments().size() != 1) {
      return Optional.empty();
    }
    Form whole = form.argument(0).argument(0);
    boolean again =
        whole.type().equals(form.type())
            && !opened.containsKey(whole)
            && (form.head() instanceof Head.Construct built
                ? form.arguments().equals(forms.fields(built.constructor(), whole))
                    && simplify(forms.is(built.constructor(), whole)).is(true)
                : form.kind() == Head.Kind.TUPLE
                    && form.arguments().equals(forms.components(whole)));
    if (again) {
      steps.add(new Step.Opening(whole));
    }
    return again ? Optional.of(whole) : Optional.empty();
  }

  private Optional<Form> rewritten(Form call) {
    for (Rule rule : rules) {
      Optional<Map<Form, Form>> values = Patterns.match(rule.pattern(), call, Map.of());
      Optional<Form> result =
          values
              .map(v -> forms.substitute(rule.replacement(), v))
              .filter(r -> !r.parts().contains(call));
      if (result.isPresent()) {
        steps.add(new Step.Use(rule.lemma(), values.get()));
        if (result.get().kind() == Head.Kind.CONSTRUCT && result.get().arguments().isEmpty()) {
          steps.add(new Step.Opening(call));
        }
        return result;
      }
    }
    return Optional.empty();
  }

  private Optional<Form> unfolded(Form call, Head.Call head) {
    List<Form> rank = descent.rankOf(call);
    List<Form> built = rank.stream().filter(part -> part.kind() == Head.Kind.CONSTRUCT).toList();
    boolean ready =
        Descent.isNumber(rank)
            ? Forms.numberIn(Sums.normal(forms, rank.get(0)))
                .filter(n -> n.bitLength() < 5)
                .isPresent()
            : !built.isEmpty()
                && (built.size() == rank.size()
                    || built.stream().anyMatch(b -> b.arguments().isEmpty()));
    if ((!ready && descent.reaches(head.function(), head.function()))
        || !isTrue(descent.guard(call))) {
      return Optional.empty();
    }
    steps.add(new Step.Unfolding(call));
    return Optional.of(forms.unfold(call));
  }

  /** Whether a guard holds, in each way that its conditions can go. */
  private boolean isTrue(Form guard) {
    Form simple = simplify(guard);
    if (simple.kind() != Head.Kind.IF) {
      return simple.is(true);
    }
    List<Form> cases = new ArrayList<>();
    for (boolean holds : List.of(true, false)) {
      cases.add(forms.substitute(simple, Map.of(atomIn(simple), forms.truth(holds))));
    }
    return cases.stream().allMatch(this::isTrue);
  }

  /** The first condition to be evaluated. */
  static Form atomIn(Form choice) {
    return choice.kind() == Head.Kind.IF ? atomIn(choice.argument(0)) : choice;
  }

  /** Takes a value to be built by a constructor, which the steps so far must show. */
  void open(Form value, Variant.Constructor constructor) {
    assume(forms.is(constructor, value));
    if (constructor.type().constructors().size() == 1 && !opened.containsKey(value)) {
      opened.put(value, constructor);
      normal.clear();
      List<Form> all = facts();
      all.forEach(fact -> Optional.ofNullable(keys.remove(fact)).ifPresent(this::forget));
      facts.clear();
      all.forEach(this::assume);
    }
  }

  /** The parts of a value that have been taken out of it, and are of its own type. */
  List<Form> partsOf(Form whole) {
    List<Form> parts = new ArrayList<>();
    Deque<Form> pending = new ArrayDeque<>(List.of(whole));
    while (!pending.isEmpty()) {
      Form next = pending.pop();
      Variant.Constructor builder = opened.get(next);
      List<Form> inner =
          builder != null
              ? forms.fields(builder, next)
              : next.type() instanceof Type.Tuple ? forms.components(next) : List.of();
      inner.stream().filter(part -> part.type().equals(whole.type())).forEach(parts::add);
      pending.addAll(inner);
    }
    return parts;
  }
}
