package org.hochc.frontend.measure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Var;
import org.hochc.frontend.encode.data.Precision;
import org.hochc.frontend.encode.view.Elements;
import org.hochc.frontend.encode.view.Folds;
import org.hochc.frontend.encode.view.Ghosts;
import org.hochc.frontend.encode.view.Measured;
import org.hochc.frontend.ir.Variant;
import org.hochc.frontend.pure.Theory;

/**
 * The sets of measures to try on a program. Clauses get harder quickly as vectors grow, so the first
 * set is only what the program itself asks of its data, and each later one adds one kind of measure.
 */
public final class Selections {
  /** What a set adds to the program's own measures. */
  public enum Kind {
    OWN("own measures"),
    ORDERS("measures of order"),
    TOTALS("measures of size"),
    WITNESS("measures at a witness"),
    EXTREMES("measures of extremes");

    private final String view;

    Kind(String view) {
      this.view = view;
    }
  }

  private static final int LONGEST_VECTOR = 10;

  private final Theory theory;
  private final Deadline deadline;
  private final Catalogue catalogue = new Catalogue();
  private final Foretelling foretelling;
  private final Anatomy anatomy;
  private final Stock stock;
  private final Demand demand;
  private final List<Candidate> derived;
  private final Set<Candidate> own;
  private final Set<Set<Candidate>> offered = new HashSet<>();

  public Selections(Theory theory, Deadline deadline) {
    this.theory = theory;
    this.deadline = deadline;
    foretelling = new Foretelling(theory.forms());
    anatomy = new Anatomy(theory);
    stock = new Stock(catalogue, anatomy);
    OwnMeasures measures = new OwnMeasures(theory, catalogue, foretelling);
    derived = DerivedFields.of(theory, measures, catalogue, anatomy);
    demand = new Demand(theory, foretelling, measures);
    own = demand.measures(false);
  }

  /** The view of one kind, unless it would keep no more than sizes do, or than one made before. */
  public Optional<Precision> view(Kind kind) {
    List<Candidate> wanted =
        switch (kind) {
          case OWN -> joined(own, derived);
          case ORDERS -> joined(orders(), own, derived);
          case TOTALS -> joined(own, derived, transferred(own), ofEach(stock::size, false));
          case WITNESS -> witnessed();
          case EXTREMES ->
              joined(
                  own,
                  ofEach(stock::size, false),
                  ofEach(stock::least, true),
                  ofEach(stock::greatest, true),
                  ofEach(stock::root, true),
                  ofEach(stock::sum, true));
        };
    Set<Candidate> selection = affordable(wanted);
    Set<Candidate> distinct = new HashSet<>(catalogue.standIns(selection).values());
    boolean onlySizes = distinct.stream().allMatch(c -> c.equals(stock.size(c.type())));
    if (onlySizes || !offered.add(distinct)) {
      return Optional.empty();
    }
    if (System.getenv("MEASURES") != null) System.err.println(kind + " " + catalogue.standIns(selection).values().stream().distinct().map(c -> "\n   " + c.type() + ":" + c.name() + " " + c.equations().toString().replaceAll("(left|right|op|rel|operands|condition|then|otherwise|value)=|Num|Compare|Arith", "")).toList());
    Map<Variant, Folds> folds = catalogue.folds(anatomy.types(), selection);
    Set<Var> variables =
        selection.stream().flatMap(c -> Catalogue.variablesOf(c).stream()).collect(Collectors.toSet());
    Ghosts ghosts = new Ghosts(foretelling.among(variables));
    return Optional.of(
        new Precision(
            kind.view,
            kind != Kind.OWN && kind != Kind.ORDERS,
            List.of(ghosts, new Measured(folds, ghosts.ghosts()), new Elements())));
  }

  private List<Candidate> witnessed() {
    Set<Candidate> measures = demand.measures(true);
    return joined(measures, derived, transferred(measures));
  }

  /** The orders that runs keep, with their extremes. A flag that the program has is not added. */
private List<Candidate> orders() {
 Arrangements trials = new Arrangements(catalogue);
 List<Candidate> measures = new ArrayList<>();
 for (Candidate flag : trials.kept(theory, anatomy, stock, deadline)) {
   measures.add(own.stream().filter(mine -> trials.agree(mine, flag)).findFirst().orElse(flag));
   if (flag.type().style() == Variant.Style.LIST) {
     measures.addAll(List.of(stock.least(flag.type()), stock.greatest(flag.type())));
   }
 }
 return measures;
}

  private List<Candidate> transferred(Set<Candidate> measures) {
    return measures.stream().flatMap(m -> Transfer.of(m, catalogue, anatomy).stream()).toList();
  }

  private List<Candidate> ofEach(Function<Variant, Candidate> measure, boolean ofKeys) {
    return anatomy.types().stream().filter(t -> !ofKeys || anatomy.hasKeys(t)).map(measure).toList();
  }

  @SafeVarargs
  private static List<Candidate> joined(Collection<Candidate>... groups) {
    List<Candidate> all = new ArrayList<>();
    for (Collection<Candidate> group : groups) {
      all.addAll(group);
    }
    return all;
  }

  /** As many of some measures as fit, the first first, with all that they read. */
  private Set<Candidate> affordable(List<Candidate> wanted) {
    Set<Candidate> selection = new LinkedHashSet<>();
    for (Candidate candidate : wanted) {
      deadline.check();
      Set<Candidate> more = new LinkedHashSet<>(selection);
      catalogue.closure(List.of(candidate)).ifPresent(more::addAll);
      if (catalogue.standIns(more).values().stream()
          .distinct()
          .collect(Collectors.groupingBy(Candidate::type, Collectors.counting()))
          .values()
          .stream()
          .allMatch(count -> count <= LONGEST_VECTOR)) {
        selection = more;
      }
    }
    return selection;
  }
}
