package org.hochc.core.present.notation;

import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.clausefile.Signature;

/** Writes trees on one line, in ASCII, under names that stay the same from one tree to the next. */
final class Notation {
  /** How tightly a form binds, loosest first. */
  enum Level {
    BINDER,
    OR,
    AND,
    NOT,
    COMPARISON,
    SUM,
    PRODUCT,
    MINUS,
    APPLICATION,
    ATOM
  }

  /** Variables and constructors share a name space. */
  private sealed interface Named {
    String hint();
  }

  private record Variable(Var variable) implements Named {
    @Override
    public String hint() {
      return variable.name();
    }
  }

  private record Builder(DataType.Constructor constructor) implements Named {
    @Override
    public String hint() {
      return constructor.name();
    }
  }

  private final Names<Named> names;
  private final Polarity polarity;
  private final Names<DataType> sorts = Names.legal(Signature.BUILT_IN_SORTS);
  private final StringBuilder out = new StringBuilder();

  /** A notation in which no bound variable takes the name of a free one, or of a constructor. */
  Notation(Collection<Var> free, Collection<DataType> dataTypes) {
    this(Names.legal(Names.KEYWORDS), Polarity.HORN, free, dataTypes);
  }

  private Notation(
      Names<Named> names, Polarity polarity, Collection<Var> free, Collection<DataType> dataTypes) {
    this.names = names;
    this.polarity = polarity;
    sorts.declare(dataTypes, DataType::name);
    names.declare(
        dataTypes.stream().flatMap(type -> type.constructors().stream()).map(Builder::new).toList(),
        Named::hint);
    names.reserve(Names.TRUTH_VALUES);
    names.declare(free.stream().map(Variable::new).toList(), Named::hint);
  }

  /**
   * A notation for people to read: it has a file's own names and symbols, and may not read back.
   */
  static Notation asWritten(
      Polarity polarity, Collection<Var> free, Collection<DataType> dataTypes) {
    return new Notation(Names.asWritten(), polarity, free, dataTypes);
  }

  String name(Var variable) {
    return names.of(new Variable(variable), variable.name());
  }

  String name(DataType.Constructor constructor) {
    return names.of(new Builder(constructor), constructor.name());
  }

  /** What has been written since the last call. */
  String take() {
    String text = out.toString();
    out.setLength(0);
    return text;
  }

  void text(String text) {
    out.append(text);
  }

  void within(List<Var> binders, Runnable body) {
    names.within(binders.stream().map(Variable::new).toList(), Named::hint, body);
  }

  String sort(Sort sort) {
    if (sort instanceof Sort.Arrow arrow) {
      String from = sort(arrow.from());
      return (arrow.from() instanceof Sort.Arrow ? "(" + from + ")" : from)
          + " -> "
          + sort(arrow.to());
    }
    if (sort instanceof DataType type) {
      return sorts.of(type, type.name());
    }
    return sort.equals(Sort.PROP) ? "bool" : "int";
  }

  void type(RefinementType type) {
    List<Var> individuals = type.variables().stream().filter(Var::isIndividual).toList();
    within(
        individuals,
        () -> {
          for (RefinementType.Parameter parameter : type.parameters()) {
            if (parameter instanceof RefinementType.Relational relational) {
              text("(");
              type(relational.type());
              text(") -> ");
            } else {
              text(name(parameter.variable()) + ":" + sort(parameter.variable().sort()) + " -> ");
            }
          }
          text("bool[");
          formula(type.refinement(), Level.BINDER);
          text("]");
        });
  }

  void argument(Argument argument, Level level) {
    if (argument instanceof Term term) {
      term(term, level);
    } else {
      goal((Goal) argument, level);
    }
  }

  private void goal(Goal goal, Level level) {
    switch (goal.kind()) {
      case REF -> text(name(((Goal.Ref) goal).variable()));
      case CONSTRAINT -> formula(((Goal.Constraint) goal).formula(), level);
      case AND -> connective(Level.AND, ((Goal.And) goal).operands(), level, this::goal);
      case OR -> connective(Level.OR, ((Goal.Or) goal).operands(), level, this::goal);
      case EXISTS -> {
        Goal.Exists exists = (Goal.Exists) goal;
        binder(
            polarity.quantifier(), exists.variables(), level, inner -> goal(exists.body(), inner));
      }
      case GUARDED -> form(Level.BINDER, level, () -> guarded((Goal.Guarded) goal));
      case LAMBDA -> {
        Goal.Lambda lambda = (Goal.Lambda) goal;
        binder("\\", lambda.parameters(), level, inner -> goal(lambda.body(), inner));
      }
      case APPLY -> {
        Goal.Apply apply = (Goal.Apply) goal;
        application(() -> goal(apply.head(), Level.APPLICATION), apply.arguments(), level);
      }
    }
  }

  private void guarded(Goal.Guarded guarded) {
    within(
        List.of(guarded.variable()),
        () -> {
          text("E " + name(guarded.variable()) + ": (");
          type(guarded.guard());
          text("). ");
          goal(guarded.body(), Level.BINDER);
        });
  }

  private void formula(Formula formula, Level level) {
    switch (formula.kind()) {
      case BOOL -> text(String.valueOf(((Formula.Bool) formula).value()));
      case COMPARE -> {
        Formula.Compare compare = (Formula.Compare) formula;
        infix(
            Level.COMPARISON,
            level,
            compare.left(),
            Polarity.symbol(compare.rel()),
            compare.right());
      }
      case IS -> {
        Formula.Is is = (Formula.Is) formula;
        operation(name(is.constructor()) + "?", List.of(is.of()), level);
      }
      case NOT ->
          form(
              Level.NOT,
              level,
              () -> {
                text("not ");
                formula(((Formula.Not) formula).operand(), Level.ATOM);
              });
      case AND -> connective(Level.AND, ((Formula.And) formula).operands(), level, this::formula);
      case OR -> connective(Level.OR, ((Formula.Or) formula).operands(), level, this::formula);
      case EXISTS -> {
        Formula.Exists exists = (Formula.Exists) formula;
        binder(
            polarity == Polarity.HORN ? "E " : "∃",
            exists.variables(),
            level,
            inner -> formula(exists.body(), inner));
      }
    }
  }

  private void term(Term term, Level level) {
    switch (term.kind()) {
      case VAR -> text(name((Var) term));
      case NUM -> {
        BigInteger value = ((Term.Num) term).value();
        form(value.signum() < 0 ? Level.MINUS : Level.ATOM, level, () -> text(value.toString()));
      }
      case ARITH -> arithmetic((Term.Arith) term, level);
      case ITE -> form(Level.BINDER, level, () -> conditional((Term.Ite) term));
      case CONSTRUCT -> {
        Term.Construct construct = (Term.Construct) term;
        operation(name(construct.constructor()), construct.fields(), level);
      }
      case SELECT -> {
        Term.Select select = (Term.Select) term;
        operation(
            name(select.constructor()) + "@" + (select.index() + 1), List.of(select.of()), level);
      }
      case SIZE -> operation("size", List.of(((Term.Size) term).of()), level);
    }
  }

  private void conditional(Term.Ite ite) {
    text("if ");
    formula(ite.condition(), Level.OR);
    text(" then ");
    term(ite.then(), Level.OR);
    text(" else ");
    term(ite.otherwise(), Level.BINDER);
  }

  private void operation(String name, List<Term> operands, Level level) {
    application(() -> text(name), operands, level);
  }

  private void arithmetic(Term.Arith arith, Level level) {
    if (arith.op() == Term.Op.SUB && arith.left().equals(Term.of(0))) {
      form(
          Level.MINUS,
          level,
          () -> {
            text("-");
            term(arith.right(), Level.APPLICATION);
          });
    } else {
      boolean sum = arith.op() == Term.Op.ADD || arith.op() == Term.Op.SUB;
      infix(
          sum ? Level.SUM : Level.PRODUCT,
          level,
          arith.left(),
          polarity.symbol(arith.op()),
          arith.right());
    }
  }

  private void infix(Level own, Level level, Term left, String symbol, Term right) {
    form(
        own,
        level,
        () -> {
          term(left, own);
          text(" " + symbol + " ");
          term(
              right,
              own == Level.SUM ? Level.PRODUCT : own == Level.PRODUCT ? Level.MINUS : Level.SUM);
        });
  }

  private <T> void connective(
      Level own, List<T> operands, Level level, BiConsumer<T, Level> write) {
    if (operands.isEmpty()) {
      text(String.valueOf(own == Level.AND));
      return;
    }
    form(
        own,
        level,
        () -> {
          for (int i = 0; i < operands.size(); i++) {
            text(i == 0 ? "" : polarity.connective(own == Level.AND));
            write.accept(operands.get(i), own);
          }
        });
  }

  private void application(Runnable head, List<? extends Argument> arguments, Level level) {
    form(
        arguments.isEmpty() ? Level.ATOM : Level.APPLICATION,
        level,
        () -> {
          head.run();
          for (Argument argument : arguments) {
            text(" ");
            argument(argument, Level.ATOM);
          }
        });
  }

  void binder(String symbol, List<Var> variables, Level level, Consumer<Level> body) {
    if (variables.isEmpty()) {
      body.accept(level);
      return;
    }
    Runnable scope =
        () -> {
          switch (polarity) {
            case HORN -> sorted(symbol, variables);
            case DUAL -> variables.forEach(variable -> text(symbol + name(variable) + ". "));
          }
          body.accept(Level.BINDER);
        };
    form(Level.BINDER, level, () -> within(variables, scope));
  }

  /** Writes one binder for each run of variables of the same sort. */
  private void sorted(String symbol, List<Var> variables) {
    for (int i = 0; i < variables.size(); i++) {
      Sort sort = variables.get(i).sort();
      text(i > 0 && variables.get(i - 1).sort().equals(sort) ? ", " : symbol);
      text(name(variables.get(i)));
      if (i + 1 == variables.size() || !variables.get(i + 1).sort().equals(sort)) {
        text(": " + sort(sort) + ". ");
      }
    }
  }

  /** Writes a form, in brackets if it binds less tightly than its place asks. */
  private void form(Level own, Level place, Runnable body) {
    boolean bracketed = own.compareTo(place) < 0;
    text(bracketed ? "(" : "");
    body.run();
    text(bracketed ? ")" : "");
  }
}
