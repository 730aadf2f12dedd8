package org.hochc.core.search.guess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.logic.Term;

/** Leaves out the inequalities that follow from the equalities, or from two others by addition. */
final class Inequalities {
  /** Adding two rows adds their fingerprints. A collision can only lose an inequality. */
  private record Entry(int index, long fingerprint, BigInteger constant) {}

  private Inequalities() {}

  /** Each row says that its sum is at least zero. Of two that say the same, the earlier stays. */
  static List<BigInteger[]> essential(
      List<BigInteger[]> rows, Map<Integer, BigInteger[]> equalities) {
    Map<Long, Entry> tightest = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      reduce(i, rows.get(i), equalities)
          .ifPresent(
              entry ->
                  tightest.merge(
                      entry.fingerprint(),
                      entry,
                      (a, b) -> a.constant().compareTo(b.constant()) <= 0 ? a : b));
    }
    List<Entry> entries = new ArrayList<>(tightest.values());
    Collections.reverse(entries);
    for (Entry entry : entries) {
      if (follows(entry, tightest)) {
        tightest.remove(entry.fingerprint());
      }
    }
    return tightest.values().stream().map(entry -> rows.get(entry.index())).toList();
  }

  private static boolean follows(Entry entry, Map<Long, Entry> all) {
    for (Entry first : all.values()) {
      for (int times = 1; times <= 2 && first.fingerprint() != entry.fingerprint(); times++) {
        Entry second = all.get(times * entry.fingerprint() - first.fingerprint());
        if (second != null
            && second.fingerprint() != entry.fingerprint()
            && first
                    .constant()
                    .add(second.constant())
                    .compareTo(entry.constant().multiply(BigInteger.valueOf(times)))
                <= 0) {
          return true;
        }
      }
    }
    return false;
  }

  private static Optional<Entry> reduce(
      int index, BigInteger[] row, Map<Integer, BigInteger[]> equalities) {
    BigInteger[] reduced = row;
    for (Map.Entry<Integer, BigInteger[]> equality : equalities.entrySet()) {
      reduced = AffineHull.eliminate(reduced, equality.getValue(), equality.getKey());
    }
    int size = row.length - 1;
    BigInteger gcd = Arrays.stream(reduced, 0, size).reduce(BigInteger.ZERO, BigInteger::gcd);
    if (gcd.signum() == 0) {
      return Optional.empty();
    }
    long fingerprint = 0;
    for (int i = 0; i < size; i++) {
      fingerprint = fingerprint * 0x9E3779B97F4A7C15L + reduced[i].divide(gcd).longValue();
    }
    return Optional.of(new Entry(index, fingerprint, Term.Op.DIV.apply(reduced[size], gcd)));
  }
}
