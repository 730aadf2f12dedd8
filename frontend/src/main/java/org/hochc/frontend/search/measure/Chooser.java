package org.hochc.frontend.search.measure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.view.Folds;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Forms;
import org.hochc.frontend.trusted.equations.Theory;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Puts together each set of measures, from the program's own, the stock, and those derived from
 * them.
 */
final class Chooser {
  private static final int LONGEST_VECTOR = 10;

  private final Arrangements arrangements;
  private final Deadline deadline;
  private final Catalogue catalogue;
  private final ProphecyChoice prophecyChoice;
  private final Anatomy anatomy;
  private final Stock stock;
  private final Forms forms;
  private final OwnMeasures written;
  private final Demand demand;
  private final List<Candidate> derived;
  private final Set<Candidate> own;
  private final Set<Set<Candidate>> offered = new HashSet<>();

  Chooser(Theory theory, Set<String> names, Deadline deadline) {
    catalogue = new Catalogue(names);

    this.deadline = deadline;
    prophecyChoice = new ProphecyChoice(theory.forms());
    anatomy = new Anatomy(theory);
    stock = new Stock(catalogue, anatomy);
    forms = theory.forms();
    written = new OwnMeasures(theory, catalogue, prophecyChoice);
    derived = DerivedFields.of(theory, written, catalogue, anatomy);
    arrangements = new Arrangements(theory, anatomy, stock, catalogue, deadline);
    demand = new Demand(theory, prophecyChoice, written);
    own = demand.measures(false);
  }

  /** The set of one kind, unless it would keep no more than sizes do, or than one made before. */
  Optional<Selections.Selection> choose(Selections.Kind kind) {
    List<Candidate> wanted =
        switch (kind) {
          case OWN -> joined(own, derived);
          case ORDERS -> withExtremes(arrangements.kept());
          case BOTH -> withOwn(joined(withExtremes(arrangements.possible()), extremes()));
          case LAST_KEY -> spread(demand.measures(true));
          case COUNTS -> counted(demand.measures(true));
        };
    Set<Candidate> selection = affordable(wanted);
    Set<Candidate> distinct = new HashSet<>(catalogue.standIns(selection).values());
    boolean onlyLengths =
        distinct.stream()
            .allMatch(
                c ->
                    c.type().style() == Variant.Style.LIST && c.equals(catalogue.length(c.type())));
    if (onlyLengths || !offered.add(distinct)) {
      return Optional.empty();
    }
    Map<Variant, Folds> folds = catalogue.folds(anatomy.types(), selection);

    return Optional.of(
        new Selections.Selection(folds, prophecyChoice.among(variablesOf(selection))));
  }

  /** Some measures, with the same questions asked of the other data. */
  private List<Candidate> spread(Collection<Candidate> measures) {
    List<Candidate> all = joined(measures, derived, transferred(measures));
    for (Form sought : prophecyChoice.valuesAmong(variablesOf(measures))) {
      Membership membership = new Membership(forms, catalogue, anatomy, written, sought);
      for (Variant type : anatomy.types()) {
        List<Candidate> here = all.stream().filter(measure -> measure.type().equals(type)).toList();
        if (membership.concerns(type)
            && !prophecyChoice.valuesAmong(variablesOf(here)).contains(sought)) {
          all.add(membership.of(type));
        }
      }
    }
    return all;
  }

  /** How often the last key occurs, in place of whether it does. */
  private List<Candidate> counted(Set<Candidate> measures) {
    List<Candidate> counts =
        measures.stream().flatMap(m -> Transfer.counting(m, catalogue).stream()).toList();
    return counts.isEmpty() ? counts : joined(counts, transferred(counts));
  }

  private static Set<Var> variablesOf(Collection<Candidate> measures) {
    return measures.stream()
        .flatMap(m -> Catalogue.variablesOf(m).stream())
        .collect(Collectors.toSet());
  }

  /** Two lists in order are joined by way of their extremes. */
  private List<Candidate> withExtremes(Set<Candidate> orders) {
    List<Candidate> measures = new ArrayList<>();
    for (Candidate flag : orders) {
      measures.add(flag);
      if (anatomy.isAppended(flag.type())) {
        measures.addAll(List.of(stock.least(flag.type()), stock.greatest(flag.type())));
      }
    }
    return measures;
  }

  /** The program's measures but for those that say what an order of the stock does. */
  private List<Candidate> unordered() {
    return own.stream()
        .filter(
            mine -> arrangements.kept().stream().noneMatch(flag -> arrangements.agree(mine, flag)))
        .toList();
  }

  private List<Candidate> transferred(Collection<Candidate> measures) {
    return measures.stream().flatMap(m -> Transfer.of(m, catalogue, anatomy).stream()).toList();
  }

  /** Where no order is kept, the least and the greatest key of the data whose keys are compared. */
  private List<Candidate> extremes() {
    return anatomy.types().stream()
        .filter(type -> arrangements.kept().isEmpty() && anatomy.isCompared(type))
        .flatMap(type -> Stream.of(stock.least(type), stock.greatest(type)))
        .toList();
  }

  private List<Candidate> withOwn(List<Candidate> measures) {
    return measures.isEmpty() ? measures : joined(measures, unordered(), derived, transferred(own));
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
