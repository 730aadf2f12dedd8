package org.hochc.frontend.search.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.value.Ranges;
import org.hochc.frontend.trusted.encode.view.Probe;
import org.hochc.frontend.trusted.equations.Constraints;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.equations.Theory;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Turns a function of the program into a measure. The function is a form with a hole for the list
 * or tree. Its equation at a constructor is that form with the constructor in the hole, unfolded,
 * and each call on a child that is left is a measure in turn.
 */
final class OwnMeasures {
  private static final int LARGEST_MEASURE = 14;
  private static final int LARGEST_EQUATION = 600;
  private static final int MOST = 200;

  /** Ends the work on a form that is no fold. */
  private static final class NoFold extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NoFold() {
      super(null, null, false, false);
    }
  }

  private final Forms forms;
  private final Catalogue catalogue;
  private final ProphecyChoice prophecyChoice;
  private final MeasureNames names;
  private final Map<Form, Variable> holders;
  private final Map<Type, Form> holes = new HashMap<>();
  private final Map<Form, Candidate> candidates = new HashMap<>();

  OwnMeasures(Theory theory, Catalogue catalogue, ProphecyChoice prophecyChoice) {
    this.forms = theory.forms();
    this.catalogue = catalogue;
    holders = theory.run().holders();
    this.prophecyChoice = prophecyChoice;
    names = new MeasureNames(theory, this::hole);
  }

  Form hole(Type type) {
    return holes.computeIfAbsent(type, key -> forms.unknown("hole", key));
  }

  /** The measures that make up a value which depends on a hole, as far as they are folds. */
  List<Candidate> of(Form value) {
    return scalars(value)
        .map(this::candidate)
        .filter(candidate -> catalogue.closure(List.of(candidate)).isPresent())
        .toList();
  }

  private Stream<Form> scalars(Form value) {
    return switch (value.type().kind()) {
      case BASE -> Constraints.isScalar(value.type()) ? Stream.of(value) : Stream.empty();
      case TUPLE -> forms.components(value).stream().flatMap(this::scalars);
      case VARIANT ->
          ((Variant) value.type())
              .constructors().stream()
                  .flatMap(
                      c ->
                          Stream.concat(
                              Stream.of(forms.is(c, value)).filter(f -> f.kind() == Head.Kind.IS),
                              forms.fields(c, value).stream().flatMap(this::scalars)));
      case ARROW, CELL, ARRAY -> Stream.empty();
    };
  }

  private Candidate candidate(Form measure) {
    Candidate known = candidates.get(measure);
    if (known != null) {
      return known;
    }
    Form hole = measure.unknowns().stream().filter(holes::containsValue).findFirst().orElseThrow();
    Variant type = (Variant) hole.type();
    Candidate candidate =
        new Candidate(type, names.of(measure, hole), measure.type().equals(Type.BOOL));
    candidates.put(measure, candidate);
    if (measure.size() <= LARGEST_MEASURE && candidates.size() <= MOST) {
      try {
        candidate.define(
            type.constructors().stream().map(c -> equation(candidate, measure, hole, c)).toList());
      } catch (NoFold e) {
        // It stays without equations, and whatever reads it is left out.
      }
    }
    return candidate;
  }

  private Term equation(
      Candidate candidate, Form measure, Form hole, Variant.Constructor constructor) {
    List<Form> fields = fieldsOf(constructor);
    Unrolling unrolling = new Unrolling(forms);
    Form body =
        unrolling.of(
            forms.substitute(
                measure, List.of(hole), List.of(forms.construct(constructor, fields))));
    if (!unrolling.isFaithful()) {
      candidate.rename("");
    }
    return written(body, constructor, fields);
  }

  /** New unknowns for the fields of a constructor. */
  List<Form> fieldsOf(Variant.Constructor constructor) {
    return constructor.fields().stream().map(type -> forms.unknown("field", type)).toList();
  }

  /** A form of the fields of a constructor as a term, if it only asks for measures of them. */
  Optional<Term> termOf(Form form, Variant.Constructor constructor, List<Form> fields) {
    try {
      return Optional.of(written(form, constructor, fields));
    } catch (NoFold e) {
      return Optional.empty();
    }
  }

  private Term written(Form form, Variant.Constructor constructor, List<Form> fields) {
    if (form.size() > LARGEST_EQUATION) {
      throw new NoFold();
    }
    return new Constraints(atom -> atom(atom, constructor, fields))
        .term(forms.rewrite(form, this::spelt));
  }

  /** Equality at a variant that does not recurse, by its cases. */
  private Form spelt(Form form) {
    if (!isOperation(form, Primitive.EQUAL)
        || !(form.argument(0).type() instanceof Variant variant)
        || Parameters.isData(variant)) {
      return form;
    }
    Form any = forms.truth(false);
    for (Variant.Constructor c : variant.constructors()) {
      Form all = forms.and(forms.is(c, form.argument(0)), forms.is(c, form.argument(1)));
      List<Form> left = forms.fields(c, form.argument(0));
      List<Form> right = forms.fields(c, form.argument(1));
      for (int i = 0; i < left.size(); i++) {
        all = forms.and(all, forms.rewrite(forms.equal(left.get(i), right.get(i)), this::spelt));
      }
      any = forms.or(all, any);
    }
    return any;
  }

  private static boolean isOperation(Form form, Primitive primitive) {
    return form.head() instanceof Head.Operation operation && operation.primitive() == primitive;
  }

  private Term atom(Form atom, Variant.Constructor constructor, List<Form> fields) {
    if (isOperation(atom, Primitive.EQUAL) && atom.argument(0).type().equals(Type.STRING)) {
      return Constraints.flag(sameText(atom, constructor, fields));
    }
    List<Form> data =
        atom.parts().stream()
            .filter(part -> Parameters.isData(part.type()))
            .filter(part -> fields.contains(rootOf(part)) && pathTo(part, fields).isPresent())
            .toList();
    if (data.isEmpty() || (atom.kind() == Head.Kind.IS && atom.argument(0).equals(data.get(0)))) {
      return flat(atom, constructor, fields);
    }
    Form child = data.get(0);
    Form measure = forms.substitute(atom, List.of(child), List.of(hole(child.type())));
    if (measure.unknowns().stream().anyMatch(fields::contains)) {
      throw new NoFold();
    }
    return catalogue.measure(constructor, pathTo(child, fields).orElseThrow(), candidate(measure));
  }

  /** As the encoding has it: the same number and length, or both empty. */
  private Formula sameText(Form equality, Variant.Constructor constructor, List<Form> fields) {
    List<Term> numbers =
        equality.arguments().stream().map(s -> slot(s, 0, constructor, fields)).toList();
    List<Term> lengths =
        equality.arguments().stream().map(s -> slot(s, 1, constructor, fields)).toList();
    return Formula.and(
        Formula.equal(lengths.get(0), lengths.get(1)),
        Formula.or(
            Formula.equal(numbers.get(0), numbers.get(1)),
            Formula.equal(lengths.get(0), Term.of(0))));
  }

  private Term flat(Form atom, Variant.Constructor constructor, List<Form> fields) {
    if (atom.head() instanceof Head.Is test) {
      Variant.Constructor tested = test.constructor();
      Term tag = slot(atom.argument(0), 0, constructor, fields);
      return Constraints.flag(
          Ranges.selects(tag, tested.index(), tested.type().constructors().size()));
    }
    if (isOperation(atom, Primitive.STRING_LENGTH) || isOperation(atom, Primitive.ARRAY_LENGTH)) {
      return slot(atom.argument(0), 1, constructor, fields);
    }
    return slot(atom, 0, constructor, fields);
  }

  /** A slot of a part of a field or of a prophesied value. What no run looks at is zero. */
  private Term slot(Form part, int slot, Variant.Constructor constructor, List<Form> fields) {
    Form root = rootOf(part);
    if (fields.contains(root)) {
      return catalogue.slot(constructor, pathTo(part, fields).orElseThrow(NoFold::new), slot);
    }
    if (prophecyChoice.isProphesied(root)) {
      List<Integer> path = pathTo(part, List.of(root)).orElseThrow(NoFold::new);
      return prophecyChoice.prophecy(root, new Probe(path.subList(1, path.size()), slot));
    }
    Variable holder = holders.get(root);
    if (holder != null && root.kind() == Head.Kind.UNKNOWN) {
      Form prophesied = prophecyChoice.heldBy(holder, holder.name());
      return slot(
          forms.substitute(part, List.of(root), List.of(prophesied)), slot, constructor, fields);
    }
    if (root.head() instanceof Head.Literal literal) {
      return prophecyChoice.prophecy(
          prophecyChoice.heldBy(literal.constant(), ""), new Probe(List.of(), slot));
    }
    if (part.parts().stream()
            .anyMatch(
                p -> p.kind() == Head.Kind.SELECT && p.argument(0).kind() == Head.Kind.CONSTRUCT)
        || (root.kind() == Head.Kind.UNKNOWN && !holders.containsKey(root))) {
      return Term.of(0);
    }
    throw new NoFold();
  }

  private static Form rootOf(Form part) {
    return part.kind() == Head.Kind.PROJECT || part.kind() == Head.Kind.SELECT
        ? rootOf(part.argument(0))
        : part;
  }

  /** The way from a tuple of roots to a part of one, unless it leads through recursive data. */
  private static Optional<List<Integer>> pathTo(Form part, List<Form> roots) {
    if (roots.contains(part)) {
      return Optional.of(List.of(roots.indexOf(part)));
    }
    if (part.arguments().isEmpty() || Parameters.isData(part.argument(0).type())) {
      return Optional.empty();
    }
    List<Integer> steps =
        part.head() instanceof Head.Select select
            ? List.of(select.constructor().index(), select.index())
            : List.of(((Head.Project) part.head()).index());
    return pathTo(part.argument(0), roots)
        .map(start -> Stream.concat(start.stream(), steps.stream()).toList());
  }
}
