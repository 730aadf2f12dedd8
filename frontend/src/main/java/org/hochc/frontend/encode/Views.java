package org.hochc.frontend.encode;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.portfolio.View;
import org.hochc.core.source.Span;
import org.hochc.frontend.encode.Precision.Data;
import org.hochc.frontend.encode.Precision.Loss;
import org.hochc.frontend.flow.Flow;
import org.hochc.frontend.flow.Types;
import org.hochc.frontend.ir.Program;

/** The views of a program, cheapest first. Each is made when it is first asked for. */
public final class Views {
  private static final List<Precision> ORDER =
      List.of(
          new Precision(Data.SIZES, false),
          new Precision(Data.ELEMENTS, false),
          new Precision(Data.ELEMENTS, true),
          new Precision(Data.POSITIONS, true),
          new Precision(Data.TERMS, true));

  private final Flow flow;
  private final Optional<Span> focus;
  private final Deadline deadline;
  private final Set<Loss> losses = EnumSet.noneOf(Loss.class);
  private final List<Optional<Encoding>> made = new ArrayList<>();

  private Views(Flow flow, Optional<Span> focus, Deadline deadline) {
    this.flow = flow;
    this.focus = focus;
    this.deadline = deadline;
  }

  public static Views of(Program program, Deadline deadline) {
    return new Views(Flow.of(program, deadline), Optional.empty(), deadline);
  }

  /** The views in which only a failure of one assertion counts. */
  public Views focusedOn(Span assertion) {
    return new Views(flow, Optional.of(assertion), deadline);
  }

  /** The view that every program has. */
  public Encoding first() {
    return get(0).orElseThrow();
  }

  /** Every view that differs from those before it. */
  public List<Encoding> all() {
    return IntStream.range(0, ORDER.size()).mapToObj(this::get).flatMap(Optional::stream).toList();
  }

  /** The views for the portfolio. One that would keep nothing new is empty. */
  public List<Supplier<Optional<View>>> suppliers() {
    return IntStream.range(0, ORDER.size())
        .<Supplier<Optional<View>>>mapToObj(i -> () -> get(i).map(Encoding::view))
        .toList();
  }

  /** The encoding of a view that one of the suppliers gave. */
  public synchronized Encoding encodingOf(View view) {
    return made.stream()
        .flatMap(Optional::stream)
        .filter(encoding -> encoding.view().name().equals(view.name()))
        .findFirst()
        .orElseThrow();
  }

  private synchronized Optional<Encoding> get(int index) {
    while (made.size() <= index) {
      Precision precision = ORDER.get(made.size());
      made.add(isWorthMaking(precision) ? Optional.of(encode(precision)) : Optional.empty());
    }
    return made.get(index);
  }

  private boolean isWorthMaking(Precision precision) {
    return switch (precision.data()) {
      case SIZES -> true;
      case ELEMENTS -> losses.contains(precision.inlined() ? Loss.CALLS : Loss.ELEMENTS);
      case POSITIONS -> losses.contains(Loss.POSITIONS);
      // A specification speaks of lengths, which terms do not have.
      case TERMS -> losses.contains(Loss.STRUCTURE) && !hasWrittenTypes();
    };
  }

  private boolean hasWrittenTypes() {
    Program program = flow.program();
    return Stream.concat(
            program.specifications().stream().map(Program.Specification::type),
            program.externals().stream().flatMap(external -> external.contract().stream()))
        .anyMatch(Types::saysSomething);
  }

  private Encoding encode(Precision precision) {
    Encoder encoder = new Encoder(flow, precision, focus, deadline);
    Encoding encoding = encoder.encode();
    losses.addAll(encoder.losses);
    return encoding;
  }
}
