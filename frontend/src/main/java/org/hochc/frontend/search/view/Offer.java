package org.hochc.frontend.search.view;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.frontend.search.measure.Selections;
import org.hochc.frontend.trusted.encode.data.Loss;
import org.hochc.frontend.trusted.encode.data.Precision;
import org.hochc.frontend.trusted.encode.view.Elements;
import org.hochc.frontend.trusted.encode.view.OneIndex;
import org.hochc.frontend.trusted.encode.view.Pairs;
import org.hochc.frontend.trusted.encode.view.Positions;
import org.hochc.frontend.trusted.encode.view.Sequences;
import org.hochc.frontend.trusted.encode.view.Sizes;
import org.hochc.frontend.trusted.encode.view.Terms;
import org.hochc.frontend.trusted.flow.Flow;

/** Makes a view, if it would keep something of a program that the views before it lost. */
public interface Offer {
  /** All the views, in the order in which the search adds them. */
  List<Offer> ORDER =
      List.of(
          (flow, lost, measures) -> Sizes.view(),
          (flow, lost, measures) -> measures.view(Selections.Kind.OWN, lost),
          (flow, lost, measures) -> measures.view(Selections.Kind.ORDERS, lost),
          (flow, lost, measures) -> Sequences.view(flow),
          (flow, lost, measures) -> Elements.view(lost),
          (flow, lost, measures) -> Positions.viewOfArrays(lost),
          (flow, lost, measures) -> Pairs.view(lost),
          (flow, lost, measures) -> OneIndex.view(flow, lost),
          (flow, lost, measures) -> Positions.viewWithoutArrays(lost),
          (flow, lost, measures) -> measures.view(Selections.Kind.BOTH, lost),
          (flow, lost, measures) -> measures.view(Selections.Kind.LAST_KEY, lost),
          (flow, lost, measures) -> measures.view(Selections.Kind.COUNTS, lost),
          (flow, lost, measures) -> Terms.view(flow, lost));

  Optional<Precision> of(Flow flow, Set<Loss> lost, Selections measures);
}
