package org.hochc.core.search.guess;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;

/** The integer coordinates of an unknown's tuples, and the directions in which to bound them. */
final class Space {
  private static final int MAX_PRODUCTS = 2;
  private static final int MAX_FOR_PAIRS = 16;
  private static final int MAX_FOR_TRIPLES = 8;
  private static final List<BigInteger> SIGNS = List.of(BigInteger.ONE, BigInteger.ONE.negate());

  /**
   * A sum of coordinates, by index. The bounds worth a try are next to its landmarks or, for one
   * coordinate alone, next to the clauses' constants.
   */
  record Direction(
      Map<Integer, BigInteger> weights,
      NavigableSet<BigInteger> landmarks,
      NavigableSet<BigInteger> constants) {
    /** The greatest bound worth a try that a value meets. */
    Optional<BigInteger> threshold(BigInteger value) {
      BigInteger reach = value.add(BigInteger.ONE);
      Stream<BigInteger> near = Stream.ofNullable(landmarks.floor(reach));
      if (weights.size() == 1) {
        near =
            Stream.concat(
                near,
                weights.containsValue(BigInteger.ONE)
                    ? Stream.ofNullable(constants.floor(reach))
                    : Stream.ofNullable(constants.ceiling(reach.negate())).map(BigInteger::negate));
      }
      return near.max(BigInteger::compareTo)
          .map(landmark -> landmark.add(BigInteger.ONE).min(value));
    }

    BigInteger at(BigInteger[] point) {
      BigInteger value = BigInteger.ZERO;
      for (Map.Entry<Integer, BigInteger> weight : weights.entrySet()) {
        BigInteger coordinate = point[weight.getKey()];
        value =
            value.add(
                weight.getValue().equals(BigInteger.ONE)
                    ? coordinate
                    : weight.getValue().multiply(coordinate));
      }
      return value;
    }

    /** The row for this sum less a constant. */
    BigInteger[] less(BigInteger constant, int size) {
      BigInteger[] row = new BigInteger[size + 1];
      Arrays.setAll(
          row, i -> i == size ? constant.negate() : weights.getOrDefault(i, BigInteger.ZERO));
      return row;
    }
  }

  private final List<Term> coordinates;
  private final Map<Map<Integer, BigInteger>, Direction> found = new LinkedHashMap<>();
  private final List<Direction> directions;
  private final NavigableSet<BigInteger> constants;

  Space(Unknown unknown, ClauseConditions conditions, Vocabulary vocabulary) {
    coordinates =
        Stream.concat(
                conditions.parameters(unknown).stream()
                    .map(v -> v.sort().equals(Sort.INT) ? v : new Term.Size(v)),
                conditions.products(unknown).limit(vocabulary.hasPolynomials() ? 0 : MAX_PRODUCTS))
            .toList();
    constants = conditions.constants();
    int size = coordinates.size();
    addSums(Map.of(), 0, 1);
    conditions.tests(unknown).forEach(this::addTest);
    if (size <= MAX_FOR_PAIRS) {
      addSums(Map.of(), 0, 2);
    }
    if (size <= MAX_FOR_TRIPLES && vocabulary == Vocabulary.TRIPLES) {
      addSums(Map.of(), 0, 3);
    }
    directions = List.copyOf(found.values());
  }

  /** Whether a number is small, or is one that the clauses mention. */
  boolean isFamiliar(BigInteger number) {
    return number.bitLength() <= 2
        || constants.contains(number)
        || constants.contains(number.negate());
  }

  List<Term> coordinates() {
    return coordinates;
  }

  /** The simplest first. */
  List<Direction> directions() {
    return directions;
  }

  private void addSums(Map<Integer, BigInteger> sofar, int from, int length) {
    if (sofar.size() == length) {
      direction(sofar);
      return;
    }
    for (int i = from; i < coordinates.size(); i++) {
      for (BigInteger sign : SIGNS) {
        Map<Integer, BigInteger> longer = new TreeMap<>(sofar);
        longer.put(i, sign);
        addSums(longer, i + 1, length);
      }
    }
  }

  private void addTest(Formula test) {
    if (test instanceof Formula.Compare c
        && c.left().sort().equals(Sort.INT)
        && coordinates.containsAll(Linear.difference(c).coefficients().keySet())) {
      for (BigInteger sign : SIGNS) {
        Linear sum = Linear.difference(c).times(sign);
        Map<Integer, BigInteger> weights = new TreeMap<>();
        sum.coefficients()
            .forEach((term, weight) -> weights.put(coordinates.indexOf(term), weight));
        direction(weights).landmarks().add(sum.constant().negate());
      }
    }
  }

  private Direction direction(Map<Integer, BigInteger> weights) {
    return found.computeIfAbsent(
        weights, w -> new Direction(w, new TreeSet<>(Set.of(BigInteger.ZERO)), constants));
  }
}
