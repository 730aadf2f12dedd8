package org.hochc.core.trusted.clausefile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Span;

/** Resolves the names of one item of a file, and finds the sort of each of its variables. */
final class SortInference {
  private record Symbol(Phrase.Name name, OpenSort sort) {}

  private final Signature signature;
  private final Optional<String> unboundAdvice;
  private final Map<String, Symbol> scope = new HashMap<>();
  private final Map<Phrase.Name, Symbol> occurrences = new LinkedHashMap<>();
  private final Map<Phrase.Name, Var> resolved = new HashMap<>();

  /** Each {@code true} or {@code false} that may be a constructor, as its sort will tell. */
  private final List<Symbol> truthOrData = new ArrayList<>();

  private boolean inRefinement;

  private SortInference(Signature signature, Optional<String> unboundAdvice) {
    this.signature = signature;
    this.unboundAdvice = unboundAdvice;
  }

  /** The variable at each name of a clause, whose free variables are universal. */
  static Map<Phrase.Name, Var> ofClause(Signature signature, Phrase clause) {
    SortInference inference = new SortInference(signature, Optional.empty());
    return inference.run(clause.span(), () -> inference.proposition(clause));
  }

  /** The variable at each name of a closed term of a sort. */
  static Map<Phrase.Name, Var> ofClosed(Signature signature, Phrase term, Sort sort, String place) {
    SortInference inference =
        new SortInference(
            signature, Optional.of("bind it with E or \\, or declare it in the environment"));
    return inference.run(term.span(), () -> inference.check(term, OpenSort.of(sort), place));
  }

  /** The variable at each name of equations and their goal, where no sort is declared. */
  static Map<Phrase.Name, Var> ofEquations(Map<Phrase.Name, Phrase> equations, Phrase goal) {
    SortInference inference = new SortInference(new Signature(), Optional.of("it has no equation"));
    return inference.run(goal.span(), () -> inference.equations(equations, goal));
  }

  /** The variable at each name of a closed type. */
  static Map<Phrase.Name, Var> ofType(Signature signature, Phrase.Type type) {
    SortInference inference =
        new SortInference(
            signature,
            Optional.of(
                "a refinement may mention the individual parameters of the types around it"));
    return inference.run(type.span(), () -> inference.type(type));
  }

  private Map<Phrase.Name, Var> run(Span span, Runnable judgement) {
    Map<Symbol, Var> variables = new HashMap<>();
    try {
      judgement.run();
      truthOrData.forEach(this::settle);
      occurrences.forEach(
          (name, symbol) ->
              resolved.put(
                  name,
                  variables.computeIfAbsent(
                      symbol, s -> new Var(s.name().text(), s.sort().close()))));
    } catch (OpenSort.TooLarge e) {
      throw new BadInput(
          Diagnostic.Kind.LIMIT, span, "a sort here has more than " + OpenSort.LARGEST + " parts");
    }
    return resolved;
  }

  private void equations(Map<Phrase.Name, Phrase> equations, Phrase goal) {
    Map<Symbol, Phrase> definitions = new LinkedHashMap<>();
    equations.forEach(
        (name, term) ->
            definitions.put(new Symbol(name, OpenSort.open(OpenSort.Family.RELATIONAL)), term));
    within(
        List.copyOf(definitions.keySet()),
        () -> {
          definitions.forEach(
              (symbol, term) -> check(term, symbol.sort(), "by its uses, " + symbol.name().text()));
          check(goal, OpenSort.of(Sort.PROP), "the goal");
        });
  }

  private void settle(Symbol word) {
    DataType type = signature.requireConstructor(word.name()).type();
    if (!word.sort().unify(OpenSort.of(Sort.PROP)) && !word.sort().unify(OpenSort.of(type))) {
      throw Signature.illSorted(
          word.name().span(),
          "this must be "
              + word.sort().describe()
              + ", but is a proposition or a value of "
              + type.name());
    }
  }

  private void proposition(Phrase phrase) {
    check(phrase, OpenSort.of(Sort.PROP), "a formula");
  }

  private void check(Phrase phrase, OpenSort expected, String place) {
    OpenSort found = infer(phrase);
    if (!found.unify(expected)) {
      String advice =
          phrase instanceof Phrase.Name name && resolved.containsKey(name)
              ? " (" + name.text() + " is declared in the environment)"
              : "";
      throw Signature.illSorted(
          phrase.span(),
          place + " must be " + expected.describe() + ", but this is " + found.describe() + advice);
    }
  }

  private OpenSort infer(Phrase phrase) {
    return switch (phrase.kind()) {
      case NAME -> name((Phrase.Name) phrase);
      case NUMERAL -> OpenSort.of(Sort.INT);
      case TESTER, SELECTOR -> application(phrase.span(), phrase, List.of());
      case BRACKETED -> infer(((Phrase.Bracketed) phrase).inner());
      case APPLY -> {
        Phrase.Apply apply = (Phrase.Apply) phrase;
        yield application(apply.span(), apply.head(), apply.arguments());
      }
      case ARITH -> {
        Phrase.Arith arith = (Phrase.Arith) phrase;
        yield operands(
            arith.left(), arith.right(), OpenSort.of(Sort.INT), "an operand of arithmetic");
      }
      case COMPARE -> comparison((Phrase.Compare) phrase);
      case ITE -> conditional((Phrase.Ite) phrase);
      case NOT -> {
        requireKeyword("not", phrase);
        yield connective(List.of(((Phrase.Not) phrase).operand()));
      }
      case JUNCTION -> connective(((Phrase.Junction) phrase).operands());
      case IMPLIES -> {
        // The head says most about a clause's variables, so the body takes the blame for a clash.
        Phrase.Implies implies = (Phrase.Implies) phrase;
        yield connective(List.of(implies.conclusion(), implies.premise()));
      }
      case IFF -> connective(List.of(((Phrase.Iff) phrase).left(), ((Phrase.Iff) phrase).right()));
      case BIND -> binding((Phrase.Bind) phrase);
      case ASSERTION -> {
        Phrase.Assertion assertion = (Phrase.Assertion) phrase;
        assertion(assertion.subject(), assertion.type());
        yield OpenSort.of(Sort.PROP);
      }
    };
  }

  private OpenSort comparison(Phrase.Compare compare) {
    boolean equation = compare.rel() == Formula.Rel.EQ || compare.rel() == Formula.Rel.NE;
    OpenSort sort = equation ? OpenSort.open(OpenSort.Family.INDIVIDUAL) : OpenSort.of(Sort.INT);
    operands(compare.left(), compare.right(), sort, "each side of this comparison");
    return OpenSort.of(Sort.PROP);
  }

  private OpenSort conditional(Phrase.Ite ite) {
    requireKeyword("if", ite);
    proposition(ite.condition());
    OpenSort sort = OpenSort.open(OpenSort.Family.INDIVIDUAL);
    return operands(ite.then(), ite.otherwise(), sort, "a branch of this conditional");
  }

  private OpenSort connective(List<Phrase> operands) {
    operands.forEach(this::proposition);
    return OpenSort.of(Sort.PROP);
  }

  private OpenSort operands(Phrase left, Phrase right, OpenSort sort, String place) {
    check(left, sort, place);
    check(right, sort, place);
    return sort;
  }

  /** In {@code A x. H : T} the quantifier covers the type too. */
  private void assertion(Phrase subject, Phrase.Type type) {
    if (subject instanceof Phrase.Bind bind && bind.binding() == Phrase.Binding.FORALL) {
      within(symbols(bind), () -> assertion(bind.body(), type));
    } else {
      check(subject, OpenSort.of(signature.relationalSort(type)), "the subject of this assertion");
      type(type);
    }
  }

  private OpenSort name(Phrase.Name name) {
    if (!scope.containsKey(name.text())) {
      Optional<Var> relation = signature.relation(name);
      // A refinement has no place for a relation, even one that is called true.
      if (relation.isPresent() && !(inRefinement && name.isTruth())) {
        resolved.put(name, relation.get());
        return OpenSort.of(relation.get().sort());
      }
      if (name.isTruth()) {
        return truth(name);
      }
      if (signature.constructor(name).isPresent()) {
        return application(name.span(), name, List.of());
      }
      unboundAdvice.ifPresent(
          advice -> {
            throw Signature.illSorted(name.span(), name.text() + " is not bound; " + advice);
          });
    }
    Symbol symbol =
        scope.computeIfAbsent(
            name.text(), free -> new Symbol(name, OpenSort.open(OpenSort.Family.ANY)));
    occurrences.put(name, symbol);
    return symbol.sort();
  }

  private OpenSort truth(Phrase.Name name) {
    if (signature.constructor(name).filter(c -> c.fields().isEmpty()).isEmpty()) {
      return OpenSort.of(Sort.PROP);
    }
    Symbol word = new Symbol(name, OpenSort.open(OpenSort.Family.ANY));
    truthOrData.add(word);
    return word.sort();
  }

  /** The parser took the word for a keyword, which is not what was meant if it is also bound. */
  private void requireKeyword(String word, Phrase phrase) {
    if (scope.containsKey(word) && phrase.span().text().startsWith(word)) {
      throw new BadInput(
          Diagnostic.Kind.SYNTAX,
          phrase.span(),
          word + " is a keyword here, and also a bound variable; rename the variable");
    }
  }

  private OpenSort application(Span span, Phrase head, List<Phrase> arguments) {
    Optional<List<OpenSort>> function =
        head instanceof Phrase.Name name && scope.containsKey(name.text())
            ? Optional.empty()
            : signature.operation(head);
    if (function.isPresent()) {
      List<OpenSort> sorts = function.get();
      if (arguments.size() != sorts.size() - 1) {
        throw arity(span, head, sorts.size() - 1, arguments.size());
      }
      for (int i = 0; i < arguments.size(); i++) {
        check(arguments.get(i), sorts.get(i), argument(i, head));
      }
      return sorts.get(arguments.size());
    }
    OpenSort rest = infer(head);
    for (int i = 0; i < arguments.size(); i++) {
      OpenSort from = OpenSort.open(OpenSort.Family.ANY);
      OpenSort to = OpenSort.open(OpenSort.Family.RELATIONAL);
      if (!rest.unify(OpenSort.arrow(from, to))) {
        throw i > 0
            ? arity(span, head, i, arguments.size())
            : Signature.illSorted(
                span, title(head) + " is " + rest.describe() + ", so it takes no arguments");
      }
      check(arguments.get(i), from, argument(i, head));
      rest = to;
    }
    return rest;
  }

  private static BadInput arity(Span span, Phrase head, int expected, int given) {
    return Signature.illSorted(
        span,
        title(head)
            + " takes "
            + expected
            + (expected == 1 ? " argument" : " arguments")
            + ", but has "
            + given);
  }

  private static String argument(int index, Phrase head) {
    return "argument " + (index + 1) + " of " + title(head);
  }

  private static String title(Phrase head) {
    return head instanceof Phrase.Name
            || head instanceof Phrase.Tester
            || head instanceof Phrase.Selector
        ? head.span().text()
        : "this term";
  }

  private OpenSort binding(Phrase.Bind bind) {
    List<Symbol> symbols = symbols(bind);
    if (bind.binding() != Phrase.Binding.LAMBDA) {
      within(symbols, () -> proposition(bind.body()));
      return OpenSort.of(Sort.PROP);
    }
    OpenSort body = OpenSort.open(OpenSort.Family.RELATIONAL);
    within(symbols, () -> check(bind.body(), body, "the body of an abstraction"));
    OpenSort sort = body;
    for (int i = symbols.size() - 1; i >= 0; i--) {
      sort = OpenSort.arrow(symbols.get(i).sort(), sort);
    }
    return sort;
  }

  private List<Symbol> symbols(Phrase.Bind bind) {
    List<Symbol> symbols = new ArrayList<>();
    for (Phrase.Binder binder : bind.binders()) {
      OpenSort sort =
          binder
              .type()
              .map(type -> OpenSort.of(signature.sort(type)))
              .orElseGet(() -> OpenSort.open(OpenSort.Family.ANY));
      symbols.add(new Symbol(binder.name(), sort));
    }
    for (Phrase.Type guard :
        bind.binders().stream().flatMap(binder -> binder.guard().stream()).distinct().toList()) {
      if (bind.binding() != Phrase.Binding.EXISTS) {
        throw Signature.illSorted(
            guard.span(),
            "only an existential quantifier can be guarded by a type; give a sort here");
      }
      within(symbols, () -> type(guard));
    }
    return symbols;
  }

  /** Every individual parameter is in scope in the whole type. */
  private void type(Phrase.Type type) {
    List<Symbol> symbols = new ArrayList<>();
    for (Phrase.Parameter parameter : type.parameters()) {
      parameter
          .label()
          .ifPresent(
              label ->
                  symbols.add(new Symbol(label, OpenSort.of(signature.sort(parameter.type())))));
    }
    within(
        symbols,
        () -> {
          type.parameters().forEach(parameter -> type(parameter.type()));
          boolean outer = inRefinement;
          inRefinement = true;
          type.refinement().ifPresent(this::proposition);
          inRefinement = outer;
        });
  }

  private void within(List<Symbol> symbols, Runnable body) {
    Map<String, Optional<Symbol>> shadowed = new HashMap<>();
    for (Symbol symbol : symbols) {
      Phrase.Name name = symbol.name();
      occurrences.put(name, symbol);
      if (shadowed.put(name.text(), Optional.ofNullable(scope.put(name.text(), symbol))) != null) {
        throw Signature.illSorted(name.span(), name.text() + " is bound twice here");
      }
    }
    body.run();
    shadowed.forEach(
        (name, outer) ->
            outer.ifPresentOrElse(symbol -> scope.put(name, symbol), () -> scope.remove(name)));
  }
}
