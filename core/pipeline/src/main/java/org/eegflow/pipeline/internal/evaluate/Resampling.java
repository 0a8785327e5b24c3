package org.eegflow.pipeline.internal.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/** Uncertainty from whole groups, since the windows of a group are not independent. */
final class Resampling {
  private static final int RESAMPLES = 2000;
  private static final int EXACT_GROUPS = 14;
  private static final int FLIPS = 1 << EXACT_GROUPS;
  private static final double TAIL = 0.025;
  private static final double NORMAL_QUANTILE = 1.959964;
  private static final int MANY_GROUPS = 100;

  private Resampling() {}

  /** A group's right answers and all its answers; with a weight of one, a subject's accuracy. */
  record Count(double right, double weight) {
    Count plus(Count other) {
      return new Count(right + other.right, weight + other.weight);
    }

    double accuracy() {
      return right / weight;
    }
  }

  /**
   * A 95 % interval of the accuracy, from groups drawn with replacement; one group tells nothing.
   * It is never narrower than that of so many independent windows, so a perfect score keeps a
   * margin.
   */
  static ClassifierResult.Interval interval(
      List<Count> groups, int windows, String unit, long seed) {
    if (groups.size() < 2) {
      return new ClassifierResult.Interval(0, 1, groups.size(), unit);
    }
    double[] accuracies = resampled(groups, seed);
    int cut = (int) (tail(groups.size()) * RESAMPLES);
    double accuracy = groups.stream().reduce(Count::plus).orElseThrow().accuracy();
    return new ClassifierResult.Interval(
        Math.min(accuracies[cut], wilson(accuracy, windows, -NORMAL_QUANTILE)),
        Math.max(accuracies[RESAMPLES - 1 - cut], wilson(accuracy, windows, NORMAL_QUANTILE)),
        groups.size(),
        unit);
  }

  private static double[] resampled(List<Count> groups, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] accuracies = new double[RESAMPLES];
    for (int r = 0; r < RESAMPLES; r++) {
      double right = 0;
      double weight = 0;
      for (int i = 0; i < groups.size(); i++) {
        Count drawn = groups.get(random.nextInt(groups.size()));
        right += drawn.right();
        weight += drawn.weight();
      }
      accuracies[r] = right / weight;
    }
    Arrays.sort(accuracies);
    return accuracies;
  }

  /**
   * The share of resamples left out on each side. Leaving out 2.5 % gives too narrow an interval
   * with few groups, so it shrinks as a t interval widens (the expanded percentile interval).
   */
  private static double tail(int groups) {
    if (groups > MANY_GROUPS) {
      return TAIL;
    }
    double t = new TDistribution(groups - 1).inverseCumulativeProbability(TAIL);
    return new NormalDistribution().cumulativeProbability(t * Math.sqrt(groups / (groups - 1.0)));
  }

  /** One end of Wilson's score interval. */
  private static double wilson(double share, int count, double z) {
    double pull = z * z / count;
    double margin = z * Math.sqrt((share * (1 - share) + pull / 4) / count);
    return Math.max(0, Math.min(1, (share + pull / 2 + margin) / (1 + pull)));
  }

  /**
   * The two-sided p of a sign-flip test on the groups that both have: how often swapping the two
   * classifiers within groups gives a difference in accuracy at least as large. Exact for few
   * groups.
   */
  static <G> double pairedTest(Map<G, Count> first, Map<G, Count> second, long seed) {
    double[] differences =
        first.entrySet().stream()
            .mapToDouble(each -> difference(each.getValue(), second.get(each.getKey())))
            .filter(each -> each != 0)
            .toArray();
    double observed = Math.abs(Arrays.stream(differences).sum()) - 1e-9;
    boolean exact = differences.length <= EXACT_GROUPS;
    int flips = exact ? 1 << differences.length : FLIPS;
    SplittableRandom random = new SplittableRandom(seed);
    // Flip 0 changes nothing, so the observed difference is always counted and p is never 0.
    int asLarge = 1;
    for (int flip = 1; flip < flips; flip++) {
      double sum = 0;
      long signs = flip;
      for (int i = 0; i < differences.length; i++) {
        signs = !exact && i % Long.SIZE == 0 ? random.nextLong() : signs;
        sum += differences[i] * (1 - 2 * ((signs >>> (i % Long.SIZE)) & 1));
      }
      asLarge += Math.abs(sum) >= observed ? 1 : 0;
    }
    return (double) asLarge / flips;
  }

  private static double difference(Count first, @Nullable Count second) {
    return second == null
        ? 0
        : Math.min(first.weight(), second.weight()) * (first.accuracy() - second.accuracy());
  }
}
