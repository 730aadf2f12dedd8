package org.hochc.frontend.search.measure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.frontend.search.measure.Anatomy.Item;
import org.hochc.frontend.trusted.equations.Constraints;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Measures whether the value of a prophecy variable is among the keys of some data. A program that
 * looks a key up in a table seldom asks the same of the list from which it filled the table, but
 * its proof has to.
 */
final class Membership {
  private final Forms forms;
  private final Catalogue catalogue;
  private final Anatomy anatomy;
  private final OwnMeasures own;
  private final Form sought;
  private final Map<Variant, Candidate> flags = new HashMap<>();

  Membership(Forms forms, Catalogue catalogue, Anatomy anatomy, OwnMeasures own, Form sought) {
    this.forms = forms;
    this.catalogue = catalogue;
    this.anatomy = anatomy;
    this.own = own;
    this.sought = sought;
  }

  boolean concerns(Variant type) {
    return TypeContents.mentions(type, sought.type()::equals);
  }

  Candidate of(Variant type) {
    Candidate flag = flags.get(type);
    if (flag == null) {
      flag = new Candidate(type, "", true);
      flags.put(type, flag);
      flag.define(type.constructors().stream().map(this::equation).toList());
    }
    return flag;
  }

  private Term equation(Variant.Constructor constructor) {
    List<Form> fields = own.fieldsOf(constructor);
    List<Term> cases = new ArrayList<>();
    for (Item item : Anatomy.items(constructor, sought.type()::equals)) {
      if (item.isChild() && concerns(item.child())) {
        cases.add(catalogue.measure(constructor, item.path(), of(item.child())));
      } else if (item.type().equals(sought.type())
          && (!item.type().equals(Type.INT) || anatomy.keys(constructor).contains(item))) {
        Form part = fields.get(item.path().get(0));
        for (int step : item.path().subList(1, item.path().size())) {
          part = forms.project(part, step);
        }
        own.termOf(forms.equal(part, sought), constructor, fields).ifPresent(cases::add);
      }
    }
    return Constraints.flag(Formula.or(cases.stream().map(Constraints::isSet).toList()));
  }
}
