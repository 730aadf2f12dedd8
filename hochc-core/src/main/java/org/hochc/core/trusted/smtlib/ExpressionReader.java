package org.hochc.core.trusted.smtlib;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.source.Scanned;
import org.hochc.core.trusted.source.Span;

/** Gives SMT-LIB expressions their meanings. */
public final class ExpressionReader {
  private static final Pattern NUMERAL = Pattern.compile("-?[0-9]+");
  private static final Pattern OTHER_LITERAL =
      Pattern.compile("[0-9]+\\.[0-9]+|#[xb]\\w+|\".*", Pattern.DOTALL);

  /** The variables of a quantifier, with what is known of them: their ranges or definitions. */
  private record Frame(List<Var> variables, List<Formula> facts) {}

  private final Lexicon lexicon;
  private final BiFunction<List<Var>, Formula, Formula> exists;
  private final Deque<Frame> frames = new ArrayDeque<>();
  private final Set<String> unfolding = new HashSet<>();
  private final Map<String, Lexicon.Operation> named = new HashMap<>();
  private final Set<Span> namings = new HashSet<>();
  private Map<String, Meaning> scope = new HashMap<>();

  /** {@code exists} makes each existential quantifier. */
  public ExpressionReader(Lexicon lexicon, BiFunction<List<Var>, Formula, Formula> exists) {
    this.lexicon = lexicon;
    this.exists = exists;
  }

  /** A whole formula, which the supplier makes by calls of this reader or of its functions. */
  public Formula whole(SExpression place, Supplier<Meaning> body) {
    return Formula.not(existential(() -> Formula.not(at(place, () -> body.get().formula()))));
  }

  /** The function that a {@code define-fun} defines. Its body is read anew at each use. */
  public Lexicon.Operation function(SExpression definition) {
    List<SExpression> parts = definition.items(5);
    String name = parts.get(1).text();
    List<SExpression> parameters = parts.get(2).items();
    return arguments -> {
      Domain.terms(parameters.stream().map(each -> lexicon.sort(each.item(1))).toList(), arguments);
      if (!unfolding.add(name)) {
        throw new Meaning.Misfit(name + " is defined by itself");
      }
      Meaning result =
          alone(parameters, arguments.stream().map(this::shared).toList(), parts.get(4));
      unfolding.remove(name);
      Domain.terms(List.of(lexicon.sort(parts.get(3))), List.of(result));
      return result;
    };
  }

  /** As {@link #within}, but with no other variable in scope. */
  private Meaning alone(List<SExpression> binders, List<Meaning> meanings, SExpression body) {
    Map<String, Meaning> outer = scope;
    scope = new HashMap<>();
    Meaning meaning = within(binders, meanings, body);
    scope = outer;
    return meaning;
  }

  /** The meaning of a body, where the first word of each binder has the meaning given. */
  Meaning within(List<SExpression> binders, List<Meaning> meanings, SExpression body) {
    Map<String, Optional<Meaning>> hidden = new HashMap<>();
    for (int i = 0; i < binders.size(); i++) {
      SExpression name = binders.get(i).items(2).get(0);
      if (hidden.put(name.text(), Optional.ofNullable(scope.put(name.text(), meanings.get(i))))
          != null) {
        throw name.illSorted(name.text() + " is bound twice here");
      }
    }
    Meaning meaning = meaning(body);
    hidden.forEach(
        (name, outer) ->
            outer.ifPresentOrElse(old -> scope.put(name, old), () -> scope.remove(name)));
    return meaning;
  }

  private static <T> T at(SExpression place, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (Meaning.Misfit e) {
      throw place.illSorted(String.valueOf(e.getMessage()));
    }
  }

  Meaning meaning(SExpression expression) {
    return at(
        expression,
        () -> expression instanceof SExpression.Word ? word(expression) : form(expression));
  }

  private Meaning word(SExpression word) {
    Meaning local = scope.get(word.text());
    String written = word.span().text();
    if (NUMERAL.matcher(written).matches()) {
      return new Meaning.Individual(new Term.Num(Scanned.number(word.span())));
    }
    if (OTHER_LITERAL.matcher(written).matches()) {
      throw word.unsupported("reals, bit vectors and strings");
    }
    if (local != null) {
      return local;
    }
    Lexicon.Operation term = lexicon.declares(word.text()) ? null : named.get(word.text());
    return term != null ? term.apply(List.of()) : lexicon.apply(word.text(), List.of());
  }

  private Meaning form(SExpression form) {
    SExpression head = form.item(0);
    if (head.is("let")) {
      List<SExpression> bindings = form.items(3).get(1).items();
      return within(
          bindings,
          bindings.stream().map(each -> shared(meaning(each.item(1)))).toList(),
          form.item(2));
    }
    if (head.is("exists") || head.is("forall")) {
      return quantified(form, head.is("forall"));
    }
    if (head.is("!")) {
      return annotated(form);
    }
    if (head.is("as")) {
      return meaning(form.item(1));
    }
    if (head.is("match")) {
      throw head.unsupported("match expressions");
    }
    return application(head, form.rest().stream().map(this::meaning).toList());
  }

  private Meaning annotated(SExpression form) {
    Meaning meaning = meaning(form.item(1));
    for (int i = 2; i < form.items().size(); i++) {
      if (form.item(i).is(":named") && namings.add(form.item(i).span())) {
        name(form.item(i + 1), form.item(1));
      }
    }
    return meaning;
  }

  /**
   * A named term is read anew at each use. SMT-LIB asks that it be closed and that its name be new.
   * That is required here only if the name is used.
   */
  private void name(SExpression name, SExpression term) {
    if (name.text().equals("true") || name.text().equals("false")) {
      throw name.illSorted(name.text() + " cannot name a term");
    }
    Lexicon.Operation reading = lexicon.inThisScope(none -> alone(List.of(), List.of(), term));
    named.merge(
        name.text(),
        mentionsVariable(term)
            ? refusal(name.text() + " names a term that is not closed")
            : reading,
        (first, second) -> refusal(name.text() + " names two terms"));
  }

  private static Lexicon.Operation refusal(String message) {
    return none -> {
      throw new Meaning.Misfit(message);
    };
  }

  private boolean mentionsVariable(SExpression expression) {
    return expression instanceof SExpression.Word
        ? scope.containsKey(expression.text())
        : expression.items().stream().anyMatch(this::mentionsVariable);
  }

  private Meaning application(SExpression function, List<Meaning> arguments) {
    if (function.startsWith("_") && function.item(1).is("is")) {
      SExpression constructor = function.item(2);
      // Z3 may give the constructor with its sorts.
      return lexicon.test(
          (constructor instanceof SExpression.Sequence ? constructor.item(0) : constructor).text(),
          arguments);
    }
    if (function.startsWith("_") && function.item(1).is("divisible")) {
      Meaning remainder =
          lexicon.apply("mod", List.of(BuiltIns.only(arguments), meaning(function.item(2))));
      return new Meaning.Truth(Formula.equal(remainder.term(), Term.of(0)));
    }
    String name = (function.startsWith("as") ? function.item(1) : function).text();
    if (scope.containsKey(name)) {
      throw function.illSorted(name + " is a variable, so it takes no arguments");
    }
    return lexicon.apply(name, arguments);
  }

  private Meaning quantified(SExpression form, boolean universal) {
    List<SExpression> binders = form.items(3).get(1).items();
    UnaryOperator<Formula> sign = universal ? Formula::not : UnaryOperator.identity();
    Supplier<Formula> body =
        () -> {
          List<Meaning> variables = new ArrayList<>();
          for (SExpression binder : binders) {
            Domain domain = lexicon.sort(binder.item(1));
            variables.add(
                domain
                    .meaning()
                    .apply(variable(binder.item(0).text(), domain.sort(), domain.range())));
          }
          return sign.apply(within(binders, variables, form.item(2)).formula());
        };
    return new Meaning.Truth(sign.apply(existential(body)));
  }

  private Formula existential(Supplier<Formula> body) {
    Frame frame = new Frame(new ArrayList<>(), new ArrayList<>());
    frames.push(frame);
    frame.facts().add(body.get());
    frames.pop();
    return exists.apply(frame.variables(), Formula.and(frame.facts()));
  }

  /** A new variable of the innermost quantifier. */
  private Var variable(String name, Sort sort, Function<Term, Formula> fact) {
    Var variable = new Var(name, sort);
    frames.element().variables().add(variable);
    frames.element().facts().add(fact.apply(variable));
    return variable;
  }

  /**
   * A meaning that may be used many times. A heavy one gets a variable, as copies of copies would
   * grow without bound. It has just one value, so either kind of quantifier may bind it.
   */
  private Meaning shared(Meaning meaning) {
    if (meaning.weight() <= BuiltIns.LIGHT || lexicon.atoms().occurIn(meaning)) {
      return meaning;
    }
    boolean individual = meaning instanceof Meaning.Individual;
    Term value = individual ? meaning.term() : meaning.bit();
    Var name = variable("shared", value.sort(), variable -> Formula.equal(variable, value));
    return individual ? new Meaning.Individual(name) : new Meaning.Flag(name);
  }
}
