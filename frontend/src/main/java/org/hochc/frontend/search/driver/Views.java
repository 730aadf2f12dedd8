package org.hochc.frontend.search.driver;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.View;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.search.measure.Selections;
import org.hochc.frontend.search.view.Offer;
import org.hochc.frontend.trusted.encode.Encoding;
import org.hochc.frontend.trusted.encode.data.Loss;
import org.hochc.frontend.trusted.encode.data.Precision;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.verdict.Reductions;

/** The views of a program, cheapest first. Each is made when it is first asked for. */
public final class Views {
  private static final List<Offer> ORDER = Offer.ORDER;

  private final Reductions reductions;
  private final Selections measures;
  private final Deadline deadline;
  private final Set<Loss> losses = EnumSet.noneOf(Loss.class);
  private final List<Optional<Encoding>> made = new ArrayList<>();

  private Views(Reductions reductions, Deadline deadline) {
    this.reductions = reductions;
    this.measures = new Selections(reductions.flow(), deadline);
    this.deadline = deadline;
  }

  public static Views of(Program program, Deadline deadline) {
    return of(program, Optional.empty(), deadline);
  }

  /** With a focus, the views in which only a failure at that place counts. */
  public static Views of(Program program, Optional<Span> focus, Deadline deadline) {
    return new Views(new Reductions(program, focus, deadline), deadline);
  }

  public Reductions reductions() {
    return reductions;
  }

  public Flow flow() {
    return reductions.flow();
  }

  /** The view that every program has. */
  public Encoding first() {
    return get(0).orElseThrow();
  }

  /** Every view that differs from those before it. */
  public List<Encoding> all() {
    return IntStream.range(0, count()).mapToObj(this::get).flatMap(Optional::stream).toList();
  }

  /** The views for the portfolio. One that would keep nothing new is empty. */
  public List<Supplier<Optional<View>>> suppliers() {
    return IntStream.range(0, count())
        .<Supplier<Optional<View>>>mapToObj(i -> () -> get(i).map(Encoding::view))
        .toList();
  }

  /** Those up to the first that keeps sizes alone and lets integers wrap, if they do. */
  public List<Supplier<Optional<View>>> coarsest() {
    return suppliers().subList(0, count() - ORDER.size() + 1);
  }

  /** The encoding of a view, if one of the suppliers gave it. */
  public synchronized Optional<Encoding> encodingOf(View view) {
    return made.stream()
        .flatMap(Optional::stream)
        .filter(encoding -> encoding.view().equals(view))
        .findFirst();
  }

  private int count() {
    return ORDER.size() + (reductions.wraps() ? 1 : 0);
  }

  private synchronized Optional<Encoding> get(int index) {
    while (made.size() <= index) {
      Optional<Encoding> next = make(made.size() - (count() - ORDER.size()));
      next.ifPresent(encoding -> losses.addAll(encoding.losses()));
      made.add(next);
    }
    return made.get(index);
  }

  /** Where integers wrap, the view before all those of the list tries to show that none does. */
  private Optional<Encoding> make(int position) {
    if (position < 0) {
      Precision sizes = Offer.withoutOverflow();
      return Optional.of(reductions.encodeWithoutOverflow(sizes, deadline));
    }
    return ORDER
        .get(position)
        .of(flow(), losses, measures)
        .map(view -> reductions.encode(view, deadline));
  }
}
