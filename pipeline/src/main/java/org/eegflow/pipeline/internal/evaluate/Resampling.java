package org.eegflow.pipeline.internal.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Uncertainty from whole groups, since the windows of a group are not independent. */
final class Resampling {
  private static final int RESAMPLES = 2000;
  private static final int EXACT_GROUPS = 14;
  private static final int FLIPS = 1 << EXACT_GROUPS;
  private static final double TAIL = 0.025;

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
   * The middle 95 % of the accuracies of groups drawn with replacement; one group tells nothing.
   */
  static ClassifierResult.Interval interval(List<Count> groups, String unit, long seed) {
    if (groups.size() < 2) {
      return new ClassifierResult.Interval(0, 1, groups.size(), unit);
    }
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
    int cut = (int) (TAIL * RESAMPLES);
    return new ClassifierResult.Interval(
        accuracies[cut], accuracies[RESAMPLES - 1 - cut], groups.size(), unit);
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
