package org.hochc.frontend.search.induction;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.induction.Descent;
import org.hochc.frontend.trusted.induction.Step;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Variant;

/** The assumptions of one case of a proof, each simplified with the others as rewrite rules. */
final class Situation {
  private static final int DEEPEST_OPENING = 2;
  private static final int PATIENCE = 12;

  private final Forms forms;
  private final Descent descent;
  private final FormRewriter rewriter;
  private final Effort effort;
  private final Set<Form> facts = new LinkedHashSet<>();

  /** What each fact lets be rewritten, and to what. */
  private final Map<Form, Form> keys = new HashMap<>();

  /** The calls that were unfolded on demand, and are to give way to their bodies. */
  private final Set<Form> expanded = new HashSet<>();

  private boolean absurd;
  private int turns;

  Situation(Forms forms, Descent descent, FormRewriter rewriter, Effort effort) {
    this.forms = forms;
    this.descent = descent;
    this.rewriter = rewriter;
    this.effort = effort;
  }

  /** The same situation, with no steps yet. */
  Situation branch() {
    Situation branch = new Situation(forms, descent, rewriter.branch(), effort);
    branch.facts.addAll(facts);
    branch.keys.putAll(keys);
    branch.expanded.addAll(expanded);
    return branch;
  }

  FormRewriter rewriter() {
    return rewriter;
  }

  boolean isAbsurd() {
    return absurd;
  }

  List<Form> facts() {
    return List.copyOf(facts);
  }

  /** Unfolds a call whose argument is no constructor. */
  void expand(Form call) {
    rewriter.note(new Step.Unfolding(call));
    expanded.add(rewriter.simplify(call));
    assume(forms.or(forms.not(descent.guard(call)), forms.equal(call, forms.unfold(call))));
  }

  /** Whether a fact only says how a call was unfolded. */
  boolean isExpansion(Form fact) {
    return expanded.contains(keys.getOrDefault(fact, fact));
  }

  /** Whether a fact only says how a value is written. */
  boolean isOpening(Form fact) {
    return rewriter.isOpened(keys.getOrDefault(fact, fact));
  }

  void assume(Form assumption) {
    Deque<Form> pending = new ArrayDeque<>(List.of(assumption));
    for (turns = 0; !pending.isEmpty() && !absurd; turns++) {
      effort.spend(1);
      Form fact = rewriter.simplify(pending.pop());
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
            .ifPresent(rewriter::forget);
        pending.add(other);
      }
    }
    keys.put(literal, key);
  }

  private Form keyOf(Form literal) {
    Form atom = Patterns.atomOf(literal);
    boolean holds = atom.equals(literal);
    if (atom.head() instanceof Head.Is test) {
      Form value = atom.argument(0);
      Optional<Variant.Constructor> builder =
          holds ? Optional.of(test.constructor()) : onlyOther(atom);
      rewriter.note(new Step.Opening(value));
      if (builder.isPresent()
          && (builder.get().fields().isEmpty() || depth(value) < DEEPEST_OPENING)) {
        rewriter.open(value, builder.get());
        return value;
      }
    }
    if (holds && Patterns.is(Primitive.EQUAL, atom)) {
      Optional<Map.Entry<Form, Form>> solved = Sums.solve(forms, atom);
      if (solved.isPresent()) {
        rewriter.learn(solved.get().getKey(), solved.get().getValue());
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
          rewriter.learn(from, atom.argument(1 - side));
          return from;
        }
      }
    }
    rewriter.learn(atom, forms.truth(holds));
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

  /** Takes a value to be built by a constructor, which the steps so far must show. */
  void open(Form value, Variant.Constructor constructor) {
    assume(forms.is(constructor, value));
    if (constructor.type().constructors().size() == 1 && !rewriter.isOpened(value)) {
      rewriter.open(value, constructor);
      List<Form> all = facts();
      all.forEach(fact -> Optional.ofNullable(keys.remove(fact)).ifPresent(rewriter::forget));
      facts.clear();
      all.forEach(this::assume);
    }
  }
}
