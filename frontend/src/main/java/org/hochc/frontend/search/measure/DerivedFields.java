package org.hochc.frontend.search.measure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.frontend.search.measure.Anatomy.Item;
import org.hochc.frontend.trusted.equations.Constraints;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.equations.Theory;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Finds the fields that a program computes from a node's children, such as a stored height or rank,
 * and measures whether they are right in every node.
 */
final class DerivedFields {
  private final Catalogue catalogue;
  private final Map<Item, Term> rules = new LinkedHashMap<>();
  private final Map<Variant, Candidate> flags = new HashMap<>();

  private DerivedFields(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  /** The measures. The fields are noted in the anatomy. */
  static List<Candidate> of(Theory theory, OwnMeasures own, Catalogue catalogue, Anatomy anatomy) {
    DerivedFields derived = new DerivedFields(catalogue);
    for (Form form : theory.bodies().stream().flatMap(body -> body.computed().stream()).toList()) {
      if (form.head() instanceof Head.Construct built
          && Parameters.isData(form.type())
          && built.constructor().type().style() != Variant.Style.LIST) {
        for (int i = 0; i < form.arguments().size(); i++) {
          Item item = new Item(built.constructor(), List.of(i), form.argument(i).type());
          if (item.type().equals(Type.INT) && !derived.rules.containsKey(item)) {
            rule(theory, own, form, item).ifPresent(rule -> derived.rules.put(item, rule));
          }
        }
      }
    }
    derived.rules.keySet().forEach(anatomy::derive);
    return derived.rules.keySet().stream()
        .map(item -> derived.flag(item.constructor().type()))
        .distinct()
        .toList();
  }

  /** A field as a term of the others, if it is computed from some child and from nothing else. */
  private static Optional<Term> rule(Theory theory, OwnMeasures own, Form node, Item item) {
    int index = item.path().get(0);
    List<Form> fields = own.fieldsOf(item.constructor());
    Map<Form, Form> others = new HashMap<>();
    for (int i = 0; i < fields.size(); i++) {
      if (i != index
          && node.argument(i).kind() != Head.Kind.LITERAL
          && others.put(node.argument(i), fields.get(i)) != null) {
        return Optional.empty();
      }
    }
    Form rule = theory.forms().substitute(node.argument(index), others);
    return fields.containsAll(rule.unknowns())
            && rule.unknowns().stream().anyMatch(field -> Parameters.isData(field.type()))
        ? own.termOf(rule, item.constructor(), fields)
        : Optional.empty();
  }

  private Candidate flag(Variant type) {
    Candidate flag = flags.get(type);
    if (flag == null) {
      flag = catalogue.stock(type, "consistent", true);
      flags.put(type, flag);
      flag.define(type.constructors().stream().map(this::equation).toList());
    }
    return flag;
  }

  private Term equation(Variant.Constructor constructor) {
    List<Formula> facts = new ArrayList<>();
    rules.forEach(
        (item, rule) -> {
          if (item.constructor().equals(constructor)) {
            facts.add(Formula.equal(catalogue.slot(constructor, item.path(), 0), rule));
          }
        });
    for (Item child : Anatomy.children(constructor)) {
      if (TypeContents.mentions(child.type(), constructor.type()::equals)) {
        Term below = catalogue.measure(constructor, child.path(), flag(child.child()));
        facts.add(Constraints.isSet(below));
      }
    }
    return Constraints.flag(Formula.and(facts));
  }
}
