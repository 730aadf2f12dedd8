package org.hochc.frontend.trusted.encode.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Members;
import org.hochc.frontend.trusted.encode.data.Representation;
import org.hochc.frontend.trusted.encode.data.ScalarLayout;
import org.hochc.frontend.trusted.encode.value.Drawn;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Packed;
import org.hochc.frontend.trusted.encode.value.Product;
import org.hochc.frontend.trusted.encode.value.Ranges;
import org.hochc.frontend.trusted.encode.value.Storage;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.flow.Shape;
import org.hochc.frontend.trusted.ir.Type;

/**
 * Keeps an array of integers as a relation between any two of its elements, each after its index,
 * following Monniaux and Gonnord (SAS 2016). It holds of every two real elements, the same one
 * twice included. So it holds of an element that is read together with any other, which a read adds
 * to it; and a write changes only the pairs that have its index.
 */
public final class Pairs implements Representation {
  private static final Layout INTEGER = new ScalarLayout(Type.INT, false);
  private static final Members PAIRS = new Members(Product.of(Collections.nCopies(4, INTEGER)), 0);

  private record Element(Term index, Term value) {}

  /** A read or a write. If it has not happened, its element is of no array of the run. */
  private record Access(Formula happened, Element element) {
    Access under(Formula test) {
      return new Access(Formula.and(test, happened), element);
    }

    /** What holds if it has happened. */
    Goal implies(Goal... facts) {
      return Goal.or(Goal.of(Formula.not(happened)), Goal.and(facts));
    }
  }

  /**
   * An array as what has happened to an earlier one. Without this, each read would copy the
   * relation three times.
   *
   * @param seen elements of the earlier array
   */
  private record Log(Goal earlier, List<Access> seen, List<Access> written) {
    Goal holdsOf(Element a, Element b) {
      return Goal.apply(earlier, List.of(a.index(), a.value(), b.index(), b.value()));
    }

    /** The value now, of an element of the earlier array. */
    Term now(Element old) {
      Term value = old.value();
      for (Access write : written) {
        Formula here =
            Formula.and(write.happened(), Formula.equal(old.index(), write.element().index()));
        value = Term.ite(here, write.element().value(), value);
      }
      return value;
    }

    /** What the relation says of an element of the earlier array, given those that were read. */
    Goal allows(Element read) {
      List<Goal> facts = new ArrayList<>();
      if (seen.stream().noneMatch(known -> known.happened().equals(Formula.TRUE))) {
        facts.add(holdsOf(read, read));
      }
      for (Access known : seen) {
        Element other = known.element();
        facts.add(known.implies(holdsOf(read, other), holdsOf(other, read), agree(read, other)));
      }
      return Goal.and(facts);
    }
  }

  private final IdentityHashMap<Symbolic, Log> logs = new IdentityHashMap<>();

  @Override
  public Optional<Function<Layout, Storage>> storage(
      Shape region, boolean single, Layouts layouts) {
    Type element = region.part(0).type();
    return single && (element.equals(Type.INT) || element.equals(Type.CHAR))
        ? Optional.of(layout -> new Related())
        : Optional.empty();
  }

  private Log logOf(Symbolic content) {
    Log log = logs.get(content);
    return log != null
        ? log
        : new Log(PAIRS.pack(content).relations().get(0), List.of(), List.of());
  }

  private Symbolic contentOf(Log log) {
    List<Var> pair = PAIRS.element().slots().fresh("x").individuals();
    List<Var> old =
        log.written().isEmpty()
            ? List.of(pair.get(1), pair.get(3))
            : List.of(Var.integer("old"), Var.integer("old"));
    Element first = new Element(pair.get(0), old.get(0));
    Element second = new Element(pair.get(2), old.get(1));
    List<Goal> facts = new ArrayList<>(List.of(log.holdsOf(first, second), agree(first, second)));
    for (Access known : log.seen()) {
      Element read = known.element();
      facts.add(
          known.implies(
              log.holdsOf(first, read),
              log.holdsOf(read, second),
              agree(first, read),
              agree(read, second)));
    }
    facts.add(Goal.of(Formula.equal(pair.get(1), log.now(first))));
    facts.add(Goal.of(Formula.equal(pair.get(3), log.now(second))));
    Goal body = Goal.exists(log.written().isEmpty() ? List.of() : old, Goal.and(facts));
    Symbolic content = new Packed(List.of(), List.of(Goal.lambda(pair, body)));
    logs.put(content, log);
    return content;
  }

  private static Formula fills(Term index, Term found, Term length, Term value) {
    Formula inside =
        Formula.and(Ranges.natural(index), Formula.compare(Formula.Rel.LT, index, length));
    return Formula.implies(inside, Formula.equal(found, value));
  }

  /** An array has one element at an index. */
  private static Goal agree(Element a, Element b) {
    return Goal.of(
        Formula.implies(Formula.equal(a.index(), b.index()), Formula.equal(a.value(), b.value())));
  }

  private static List<Access> plus(List<Access> accesses, Element another) {
    return Stream.concat(accesses.stream(), Stream.of(new Access(Formula.TRUE, another))).toList();
  }

  private final class Related implements Storage {
    @Override
    public Layout layout() {
      return PAIRS;
    }

    @Override
    public boolean learns() {
      return true;
    }

    @Override
    public Symbolic make(Symbolic content, Term length, Symbolic element) {
      List<Var> pair = PAIRS.element().slots().fresh("x").individuals();
      Term value = Symbolic.term(element);
      // Saying nothing of what is out of bounds leaves no accident for a proof to explain.
      Formula both =
          Formula.and(
              fills(pair.get(0), pair.get(1), length, value),
              fills(pair.get(2), pair.get(3), length, value));
      return new Packed(List.of(), List.of(Goal.lambda(pair, Goal.of(both))));
    }

    @Override
    public Drawn<Found> read(Symbolic content, Spot spot, Target target) {
      Log log = logOf(content);
      for (Access known : log.seen()) {
        if (known.happened().equals(Formula.TRUE) && known.element().index().equals(spot.index())) {
          return Drawn.freely(new Found(new Symbolic.Scalar(log.now(known.element())), content));
        }
      }
      Element read = new Element(spot.index(), Var.integer(target.name()));
      Symbolic learnt = contentOf(new Log(log.earlier(), plus(log.seen(), read), log.written()));
      return new Drawn<>(new Found(new Symbolic.Scalar(log.now(read)), learnt), log.allows(read));
    }

    @Override
    public Symbolic write(Symbolic content, Spot spot, Symbolic element) {
      Log log = logOf(content);
      return contentOf(
          new Log(
              log.earlier(),
              log.seen(),
              plus(log.written(), new Element(spot.index(), Symbolic.term(element)))));
    }

    /**
     * Alternatives that start from one array become one log, each one's accesses under its test.
     */
    @Override
    public Optional<Symbolic> merge(List<Formula> tests, List<Symbolic> contents) {
      List<Log> all = contents.stream().map(Pairs.this::logOf).toList();
      Log first = all.get(0);
      if (all.stream().allMatch(first::equals)
          || !all.stream().allMatch(log -> log.earlier().equals(first.earlier()))) {
        return Optional.empty();
      }
      return Optional.of(
          contentOf(
              new Log(
                  first.earlier(),
                  merged(tests, all.stream().map(Log::seen).toList()),
                  merged(tests, all.stream().map(Log::written).toList()))));
    }
  }

  private static List<Access> merged(List<Formula> tests, List<List<Access>> alternatives) {
    List<Access> shared = sharedStart(alternatives);
    List<Access> all = new ArrayList<>(shared);
    for (int i = 0; i < tests.size(); i++) {
      for (Access own : alternatives.get(i).stream().skip(shared.size()).toList()) {
        all.add(own.under(tests.get(i)));
      }
    }
    return all;
  }

  private static <T> List<T> sharedStart(List<List<T>> lists) {
    List<T> first = lists.get(0);
    return IntStream.range(0, first.size())
        .takeWhile(
            i ->
                lists.stream()
                    .allMatch(list -> i < list.size() && list.get(i).equals(first.get(i))))
        .mapToObj(first::get)
        .toList();
  }
}
