package org.hochc.frontend.search.measure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Formula.Rel;
import org.hochc.core.logic.Term;
import org.hochc.frontend.search.measure.Anatomy.Item;
import org.hochc.frontend.trusted.equations.Constraints;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * The built-in measures, such as being ascending and the least key, which any recursive type has
 * whether or not the program defines them.
 */
final class Stock {
  /** How the keys of a value may lie. */
  enum Arrangement {
    ASCENDING("ascending", Rel.LE, false),
    STRICTLY_ASCENDING("strictly_ascending", Rel.LT, false),
    DESCENDING("descending", Rel.GE, false),
    STRICTLY_DESCENDING("strictly_descending", Rel.GT, false),
    MIN_HEAP("min_heap", Rel.LE, true),
    MAX_HEAP("max_heap", Rel.GE, true);

    private final String word;
    private final Rel relation;

    /** Whether it relates each key to those below it, and not to those on its right. */
    private final boolean downwards;

    Arrangement(String word, Rel relation, boolean downwards) {
      this.word = word;
      this.relation = relation;
      this.downwards = downwards;
    }
  }

  private record Key(Variant type, String name) {}

  private static final Term ZERO = Term.of(0);

  private final Catalogue catalogue;
  private final Anatomy anatomy;
  private final Map<Key, Candidate> made = new HashMap<>();

  Stock(Catalogue catalogue, Anatomy anatomy) {
    this.catalogue = catalogue;
    this.anatomy = anatomy;
  }

  private Candidate define(
      Variant type, String name, boolean truth, Function<Variant.Constructor, Term> equation) {
    Candidate candidate = made.get(new Key(type, name));
    if (candidate == null) {
      candidate = catalogue.stock(type, name, truth);
      made.put(new Key(type, name), candidate);
      candidate.define(type.constructors().stream().map(equation).toList());
    }
    return candidate;
  }

  private Term read(Item item, Function<Variant, Candidate> measure) {
    return item.isChild()
        ? catalogue.measure(item.constructor(), item.path(), measure.apply(item.child()))
        : catalogue.slot(item.constructor(), item.path(), 0);
  }

  Candidate least(Variant type) {
    return define(
        type,
        "least",
        false,
        c -> combine(c, this::least, (a, b) -> Formula.compare(Rel.LT, b, a)));
  }

  Candidate greatest(Variant type) {
    return define(
        type,
        "greatest",
        false,
        c -> combine(c, this::greatest, (a, b) -> Formula.compare(Rel.GT, b, a)));
  }

  private interface Preference {
    Formula prefersSecond(Term first, Term second);
  }

  /** One key of a node or of its children; zero if there is none. */
  private Term combine(
      Variant.Constructor constructor,
      Function<Variant, Candidate> measure,
      Preference preference) {
    Term best = ZERO;
    Formula found = Formula.FALSE;
    for (Item item : anatomy.sequence(constructor)) {
      Term next = read(item, measure);
      Formula better = Formula.or(Formula.not(found), preference.prefersSecond(best, next));
      // A child without keys reads as zero, so the first needs no test.
      best =
          found.equals(Formula.FALSE)
              ? next
              : Term.ite(Formula.and(hasKey(item), better), next, best);
      found = Formula.or(found, hasKey(item));
    }
    return best;
  }

  /** Whether there is a key at an item or below it, which its constructor usually tells. */
  private Formula hasKey(Item item) {
    if (!item.isChild()) {
      return Formula.TRUE;
    }
    List<Variant.Constructor> possible =
        item.child().constructors().stream().filter(c -> !anatomy.sequence(c).isEmpty()).toList();
    return possible.stream().anyMatch(c -> anatomy.keys(c).isEmpty())
        ? Constraints.isSet(read(item, this::inhabited))
        : Formula.or(
            possible.stream()
                .map(c -> catalogue.isBuiltBy(item.constructor(), item.path(), c))
                .toList());
  }

  private Candidate inhabited(Variant type) {
    return define(
        type,
        "has_key",
        true,
        c -> Constraints.flag(Formula.or(anatomy.sequence(c).stream().map(this::hasKey).toList())));
  }

  Candidate arranged(Variant type, Arrangement how) {
    return define(type, how.word, true, c -> Constraints.flag(arranged(c, how)));
  }

  private Formula arranged(Variant.Constructor constructor, Arrangement how) {
    boolean upwards = how.relation == Rel.LE || how.relation == Rel.LT;
    List<Item> sequence = anatomy.sequence(constructor);
    List<Formula> facts = new ArrayList<>();
    for (int i = 0; i < sequence.size(); i++) {
      Item first = sequence.get(i);
      if (first.isChild()) {
        facts.add(Constraints.isSet(read(first, child -> arranged(child, how))));
      }
      for (Item second : how.downwards ? below(first, sequence) : after(i, sequence)) {
        facts.add(
            Formula.implies(
                Formula.and(hasKey(first), hasKey(second)),
                Formula.compare(
                    how.relation,
                    read(first, upwards ? this::greatest : this::least),
                    read(second, upwards ? this::least : this::greatest))));
      }
    }
    return Formula.and(facts);
  }

  private static List<Item> below(Item item, List<Item> sequence) {
    return item.isChild() ? List.of() : sequence.stream().filter(Item::isChild).toList();
  }

  /** The items that follow one, up to the next key; the order carries on from there. */
  private static List<Item> after(int index, List<Item> sequence) {
    int end = index + 1;
    while (end < sequence.size() && sequence.get(end).isChild()) {
      end++;
    }
    return sequence.subList(index + 1, Math.min(end + 1, sequence.size()));
  }
}
