package org.hochc.frontend.search.induction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.frontend.trusted.equations.Constraints;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.induction.Descent;
import org.hochc.frontend.trusted.induction.Step;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Simplifies forms by the assumptions of a case, by rewrite rules, and by unfolding the calls on
 * constructors. It records the steps that the checker needs to repeat that.
 */
final class FormRewriter {
  private static final int DEEPEST = 300;
  private static final int LARGEST_FORM = 2_000;

  private final Forms forms;
  private final Descent descent;
  private final Effort effort;
  private final List<RewriteRule> rules;

  private final Set<Step> steps = new LinkedHashSet<>();

  private final Map<Form, Form> known = new HashMap<>();

  /** The values that are known to be built by a constructor, and are written as that. */
  private final Map<Form, Variant.Constructor> opened = new HashMap<>();

  private final Map<Form, Form> normal = new HashMap<>();

  private int depth;

  FormRewriter(Forms forms, Descent descent, List<RewriteRule> rules, Effort effort) {
    this.forms = forms;
    this.descent = descent;
    this.rules = rules;
    this.effort = effort;
  }

  /** One that knows the same, with no steps yet. */
  FormRewriter branch() {
    FormRewriter branch = new FormRewriter(forms, descent, rules, effort);
    branch.known.putAll(known);
    branch.opened.putAll(opened);
    return branch;
  }

  List<Step> steps() {
    return List.copyOf(steps);
  }

  void note(Step step) {
    steps.add(step);
  }

  /** Rewrites one form to another from now on. */
  void learn(Form form, Form value) {
    known.put(form, value);
    normal.clear();
  }

  /** Writes a value as a constructor applied to its fields from now on. */
  void open(Form value, Variant.Constructor constructor) {
    opened.put(value, constructor);
    normal.clear();
  }

  void forget(Form form) {
    known.remove(form);
    opened.remove(form);
    normal.clear();
  }

  boolean isOpened(Form value) {
    return opened.containsKey(value);
  }

  Form simplify(Form form) {
    Form result = normal.get(form);
    if (result == null) {
      effort.require(++depth <= DEEPEST && form.size() <= LARGEST_FORM);
      effort.spend(1);
      result = form.kind() == Head.Kind.IF ? decide(form) : reduce(form);
      depth--;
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
    for (RewriteRule rule : rules) {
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
      cases.add(forms.substitute(simple, Map.of(Patterns.atomIn(simple), forms.truth(holds))));
    }
    return cases.stream().allMatch(this::isTrue);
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
