package org.eegflow.methods.internal.markov;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The entropies under one binning, counted afresh. */
final class CountedEntropies implements Entropies {
  private final byte[][] binned;
  private final int bins;
  private final Map<Variable, int[][]> series = new EnumMap<>(Variable.class);
  private final Map<Variable, List<Groups>> groups = new EnumMap<>(Variable.class);
  private @Nullable BinCounts counts;

  CountedEntropies(byte[][] binned, int bins) {
    this.binned = binned;
    this.bins = bins;
  }

  @Override
  public int binnings() {
    return 1;
  }

  @Override
  public double[][] of(Variable variable) {
    int observations = variable.observations(binned[0].length);
    Dirichlet prior = Dirichlet.of(variable.values(bins), observations);
    LongToDoubleFunction entropy = prior.entropy(observations);
    double[][] entropies = new double[binned.length][1];
    for (int channel = 0; channel < binned.length; channel++) {
      int[] cells = new int[variable.values(bins)];
      for (int value : series(variable)[channel]) {
        cells[value]++;
      }
      entropies[channel][0] = entropy.applyAsDouble(prior.weight(cells));
    }
    return entropies;
  }

  @Override
  public double[][] joint(Variable first, Variable second) {
    int observations = first.observations(binned[0].length);
    Dirichlet prior = Dirichlet.of(first.values(bins) * second.values(bins), observations);
    LongToDoubleFunction entropy = prior.entropy(observations);
    long[][] weights =
        second == Variable.STEP ? stepAgainstStep(prior) : againstBins(first, second, prior);
    double[][] entropies = new double[binned.length][binned.length];
    for (int i = 0; i < binned.length; i++) {
      for (int j = 0; j < binned.length; j++) {
        entropies[i][j] = entropy.applyAsDouble(weights[i][j]);
      }
    }
    return entropies;
  }

  private long[][] againstBins(Variable first, Variable second, Dirichlet prior) {
    BinCounts all = counts == null ? new BinCounts(binned, bins) : counts;
    counts = all;
    List<Groups> grouped =
        groups.computeIfAbsent(
            first,
            key ->
                Arrays.stream(series(first))
                    .map(each -> Groups.of(each, first.values(bins), all.stride()))
                    .toList());
    long[][] weights = new long[binned.length][];
    for (int i = 0; i < binned.length; i++) {
      weights[i] =
          all.weights(
              grouped.get(i), second == Variable.NEXT ? 1 : 0, first == second ? i + 1 : 0, prior);
    }
    return weights;
  }

  /** Too many cells to visit them all: each observation adds its gain as it is counted. */
  private long[][] stepAgainstStep(Dirichlet prior) {
    int channels = binned.length;
    int[][] steps = new int[channels][];
    int[] kinds = new int[channels];
    for (int i = 0; i < channels; i++) {
      steps[i] = series(Variable.STEP)[i].clone();
      kinds[i] = renumber(steps[i]);
    }
    long[][] weights = new long[channels][channels];
    int[] cells = new int[Arrays.stream(kinds).max().orElseThrow() * bins * bins];
    for (int i = 0; i < channels; i++) {
      for (int j = i + 1; j < channels; j++) {
        Arrays.fill(cells, 0, kinds[i] * kinds[j], 0);
        weights[i][j] = Dirichlet.count(steps[i], kinds[j], steps[j], cells, prior.gains());
      }
    }
    return weights;
  }

  /**
   * Numbers the steps that occur from 0, which keeps their table small, and returns how many do.
   */
  private int renumber(int[] steps) {
    int[] numbers = new int[bins * bins];
    int kinds = 0;
    for (int t = 0; t < steps.length; t++) {
      if (numbers[steps[t]] == 0) {
        numbers[steps[t]] = ++kinds;
      }
      steps[t] = numbers[steps[t]] - 1;
    }
    return kinds;
  }

  private int[][] series(Variable variable) {
    return series.computeIfAbsent(
        variable,
        key ->
            Arrays.stream(binned)
                .map(channel -> variable.series(channel, bins))
                .toArray(int[][]::new));
  }
}
