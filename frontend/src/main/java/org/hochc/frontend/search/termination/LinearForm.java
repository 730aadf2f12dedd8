package org.hochc.frontend.search.termination;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.termination.RankTerm;

/**
 * A candidate for one component of a rank: a small sum of features, or its absolute value, plus a
 * constant.
 */
record LinearForm(List<Summand> summands, boolean absolute, long constant) {
  static final LinearForm ZERO = new LinearForm(List.of(), false, 0);

  /** A multiple of the feature at an index. */
  record Summand(int feature, int factor) {}

  /** The forms over some features, simplest first. */
  static List<LinearForm> over(List<Integer> features) {
    List<LinearForm> all = new ArrayList<>();
    for (int i = 0; i < features.size(); i++) {
      Summand first = new Summand(features.get(i), 1);
      addSigned(List.of(first), all);
      all.add(new LinearForm(List.of(first), true, 0));
      for (int j = i + 1; j < features.size(); j++) {
        Summand second = new Summand(features.get(j), 1);
        addSigned(List.of(first, second), all);
        addSigned(List.of(first, new Summand(second.feature(), 2)), all);
        addSigned(List.of(new Summand(first.feature(), 2), second), all);
        all.add(new LinearForm(List.of(first, new Summand(second.feature(), -1)), true, 0));
        for (int third : features.subList(j + 1, features.size())) {
          addSigned(List.of(first, second, new Summand(third, 1)), all);
        }
      }
    }
    all.sort(Comparator.comparingInt(LinearForm::cost));
    return all;
  }

  private static void addSigned(List<Summand> summands, List<LinearForm> all) {
    for (int signs = 0; signs < 1 << summands.size(); signs++) {
      List<Summand> signed = new ArrayList<>();
      for (Summand summand : summands) {
        signed.add(
            new Summand(
                summand.feature(),
                (signs >> signed.size() & 1) == 0 ? summand.factor() : -summand.factor()));
      }
      all.add(new LinearForm(signed, false, 0));
    }
  }

  /** How much harder it is to read, and to prove, than a constant. */
  int cost() {
    int weight = summands.stream().mapToInt(summand -> Math.abs(summand.factor())).sum();
    return (weight > 2 ? 2 * weight + 2 : 2 * weight) + (absolute ? 3 : 0);
  }

  LinearForm plus(long more) {
    return new LinearForm(summands, absolute, constant + more);
  }

  long valueAt(List<Long> features) {
    long sum = 0;
    for (Summand summand : summands) {
      sum += summand.factor() * features.get(summand.feature());
    }
    return (absolute ? Math.abs(sum) : sum) + constant;
  }

  /** The term, which starts with what is added, as {@code hi - lo} and {@code 100 - n} do. */
  RankTerm term(List<RankTerm> features) {
    boolean constantFirst =
        !absolute && summands.stream().allMatch(summand -> summand.factor() < 0);
    RankTerm sum = constantFirst ? RankTerm.of(constant) : null;
    for (Summand summand :
        summands.stream().sorted(Comparator.comparing(each -> each.factor() < 0)).toList()) {
      RankTerm feature = features.get(summand.feature());
      int size = Math.abs(summand.factor());
      RankTerm multiple =
          size == 1 ? feature : RankTerm.of(Primitive.MULTIPLY, RankTerm.of(size), feature);
      sum =
          sum == null
              ? multiple
              : RankTerm.of(
                  summand.factor() < 0 ? Primitive.SUBTRACT : Primitive.ADD, sum, multiple);
    }
    RankTerm whole =
        absolute ? Features.absolute(Objects.requireNonNull(sum)) : Objects.requireNonNull(sum);
    return constantFirst || constant == 0
        ? whole
        : RankTerm.of(
            constant < 0 ? Primitive.SUBTRACT : Primitive.ADD,
            whole,
            RankTerm.of(Math.abs(constant)));
  }
}
