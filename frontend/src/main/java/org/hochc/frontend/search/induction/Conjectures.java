package org.hochc.frontend.search.induction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;

/**
 * Guesses the lemma that a stuck case needs, by generalisation. The lemma says that the assumptions
 * of the case cannot all hold. It keeps as few of them, and replaces as many subterms by variables,
 * as random tests allow.
 */
final class Conjectures {
  /** A claim, and the values of its unknowns at which it is wanted. */
  record Conjecture(Form claim, Map<Form, Form> values) {}

  private static final int MOST_FACTS = 4;

  private record Name(Type type, int number) {}

  private final Forms forms;
  private final Predicate<Form> plausible;
  private final Predicate<Form> variable;
  private final Map<Name, Form> names = new HashMap<>();

  Conjectures(Forms forms, Predicate<Form> plausible, Predicate<Form> variable) {
    this.forms = forms;
    this.plausible = plausible;
    this.variable = variable;
  }

  /** The conjectures to try, the most general first. */
  List<Conjecture> of(Situation situation) {
    List<Form> facts =
        situation.facts().stream()
            .filter(fact -> !situation.isOpening(fact) || hasCall(fact))
            .filter(fact -> !situation.isExpansion(fact))
            .toList();
    Map<Form, Form> fields = new LinkedHashMap<>();
    for (Form part : Patterns.exposed(facts)) {
      if (part.kind() == Head.Kind.SELECT
          && situation.rewriter().isOpened(part.argument(0))
          && !hasCall(part)) {
        fields.put(part, forms.unknown("field", part.type()));
      }
    }
    Map<Form, Form> meanings = new HashMap<>();
    fields.forEach((part, unknown) -> meanings.put(unknown, part));
    List<Form> general = facts.stream().map(fact -> forms.substitute(fact, fields)).toList();
    List<Conjecture> conjectures = new ArrayList<>();
    for (List<Form> variant : fertilised(general)) {
      if (plausible.test(claim(variant))) {
        List<Form> needed = fewest(variant);
        List<Form> wide = fewest(widened(variant, meanings));
        wide = widened(wide, meanings);
        unfixed(wide, meanings).ifPresent(wider -> conjectures.add(named(wider, meanings)));
        conjectures.add(named(wide, meanings));
        conjectures.add(named(widened(needed, meanings), meanings));
        conjectures.add(named(needed, meanings));
      }
    }
    return conjectures.stream()
        .distinct()
        .filter(guess -> hasCall(guess.claim()) && isShort(guess.claim()))
        .toList();
  }

  private static boolean hasCall(Form form) {
    return !Patterns.calls(form.parts()).isEmpty();
  }

  /** Trials seldom meet many conditions at once, so they say little of a long claim. */
  private static boolean isShort(Form claim) {
    return claim.parts().stream()
            .filter(part -> part.kind() == Head.Kind.IF && !Patterns.isNegation(part))
            .count()
        < MOST_FACTS;
  }

  private Form claim(List<Form> facts) {
    Form all = forms.truth(true);
    for (int i = facts.size() - 1; i >= 0; i--) {
      all = forms.and(facts.get(i), all);
    }
    return forms.not(all);
  }

  /**
   * The facts with an equality used in one side of a disequality and then dropped; and as they are.
   */
  private List<List<Form>> fertilised(List<Form> facts) {
    List<List<Form>> variants = new ArrayList<>();
    for (Form given : facts.stream().filter(fact -> Patterns.is(Primitive.EQUAL, fact)).toList()) {
      int small = given.argument(0).size() <= given.argument(1).size() ? 0 : 1;
      Map<Form, Form> use = Map.of(given.argument(small), given.argument(1 - small));
      for (Form goal : facts) {
        Form atom = Patterns.atomOf(goal);
        if (atom.equals(goal) || !Patterns.is(Primitive.EQUAL, atom)) {
          continue;
        }
        for (int side = 0; side < 2; side++) {
          Form changed = forms.substitute(atom.argument(side), use);
          Form other = atom.argument(1 - side);
          if (Patterns.calls(changed.parts()).stream().anyMatch(other.parts()::contains)
              && !changed.equals(atom.argument(side))) {
            List<Form> variant = new ArrayList<>(facts);
            variant.set(facts.indexOf(goal), forms.not(forms.equal(changed, other)));
            variant.remove(given);
            variants.add(variant);
          }
        }
      }
    }
    variants.sort(Comparator.comparingInt(variant -> claim(variant).size()));
    List<List<Form>> all = new ArrayList<>(variants.subList(0, Math.min(1, variants.size())));
    all.add(facts);
    return all;
  }

  private List<Form> fewest(List<Form> facts) {
    List<Form> kept = facts;
    for (Form fact : facts) {
      List<Form> fewer = kept.stream().filter(other -> !other.equals(fact)).toList();
      kept = plausible.test(claim(fewer)) ? fewer : kept;
    }
    return kept;
  }

  /** Each call that can be, the largest first, replaced by an unknown. */
  private List<Form> widened(List<Form> facts, Map<Form, Form> meanings) {
    List<Form> wide = facts;
    List<Form> parts = new ArrayList<>(claim(facts).parts());
    parts.removeIf(
        part -> part.type().equals(Type.BOOL) || part.unknowns().isEmpty() || part.size() == 1);
    parts.sort(Comparator.comparingInt(part -> -part.size()));
    for (Form part : parts) {
      if (claim(wide).parts().contains(part)) {
        Form unknown = forms.unknown("part", part.type());
        List<Form> wider =
            wide.stream().map(f -> forms.substitute(f, Map.of(part, unknown))).toList();
        if (plausible.test(claim(wider))) {
          meanings.put(unknown, forms.substitute(part, meanings));
          wide = wider;
        }
      }
    }
    return wide;
  }

  /**
   * A call's constant argument, such as an accumulator's start, replaced by an unknown: everywhere,
   * or with what the other side of an equation would then gain.
   */
  private Optional<List<Form>> unfixed(List<Form> facts, Map<Form, Form> meanings) {
    for (Form call : Patterns.calls(claim(facts).parts())) {
      for (Form start :
          call.arguments().stream()
              .filter(a -> a.arguments().isEmpty() && a.unknowns().isEmpty())
              .toList()) {
        Form unknown = forms.unknown("start", start.type());
        meanings.put(unknown, start);
        Form started =
            forms.rebuild(
                call, call.arguments().stream().map(a -> a.equals(start) ? unknown : a).toList());
        List<List<Form>> options =
            List.of(
                facts.stream().map(f -> forms.substitute(f, Map.of(start, unknown))).toList(),
                facts.stream().map(f -> shifted(f, call, started, unknown)).toList());
        Optional<List<Form>> found =
            options.stream().filter(o -> plausible.test(claim(o))).findFirst();
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** From {@code m (f [] x) <> n}, the fact {@code m (f s x) <> n + m s}. */
  private Form shifted(Form fact, Form call, Form started, Form start) {
    Form atom = Patterns.atomOf(fact);
    if (!Patterns.is(Primitive.EQUAL, atom)
        || !atom.argument(0).type().equals(Type.INT)
        || !call.type().equals(start.type())) {
      return forms.substitute(fact, Map.of(call, started));
    }
    int side = atom.argument(0).parts().contains(call) ? 0 : 1;
    Form measured = atom.argument(side);
    Form equation =
        forms.equal(
            forms.substitute(measured, Map.of(call, started)),
            forms.plus(atom.argument(1 - side), forms.substitute(measured, Map.of(call, start))));
    return forms.substitute(fact, Map.of(atom, equation));
  }

  /**
   * The claim with its unknowns renamed in order, so that it is the same form whenever it comes up.
   */
  private Conjecture named(List<Form> facts, Map<Form, Form> meanings) {
    Form claim = claim(facts);
    Map<Form, Form> renaming = new HashMap<>();
    Map<Form, Form> values = new LinkedHashMap<>();
    for (Form unknown : claim.unknowns().stream().filter(variable).toList()) {
      Form name =
          names.computeIfAbsent(
              new Name(unknown.type(), renaming.size()), key -> forms.unknown("v", key.type()));
      renaming.put(unknown, name);
      values.put(name, meanings.getOrDefault(unknown, unknown));
    }
    return new Conjecture(forms.substitute(claim, renaming), values);
  }
}
