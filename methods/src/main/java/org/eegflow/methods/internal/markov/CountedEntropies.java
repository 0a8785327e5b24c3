package org.eegflow.methods.internal.markov;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The entropies under one binning, counted afresh. */
final class CountedEntropies implements Entropies {
  private final byte[][] binned;
  private final int bins;
  private final int[][] steps;
  private final Map<Variable, double[][]> singles = new EnumMap<>(Variable.class);
  private @Nullable BinTables tables;

  CountedEntropies(byte[][] binned, int bins) {
    this.binned = binned;
    this.bins = bins;
    steps =
        Arrays.stream(binned)
            .map(channel -> Variable.STEP.series(channel, bins))
            .toArray(int[][]::new);
  }

  @Override
  public int binnings() {
    return 1;
  }

  @Override
  public double[][] of(Variable variable) {
    return singles.computeIfAbsent(variable, this::single);
  }

  private double[][] single(Variable variable) {
    int observations = variable.observations(binned[0].length);
    Dirichlet prior = Dirichlet.of(variable.values(bins), observations);
    LongToDoubleFunction entropy = prior.entropy(observations);
    double[][] entropies = new double[binned.length][1];
    for (int channel = 0; channel < binned.length; channel++) {
      int[] cells = new int[variable.values(bins)];
      for (int time = 0; time < observations; time++) {
        cells[variable.at(binned[channel], bins, time)]++;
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
    if (second == Variable.STEP) {
      return stepAgainstStep(prior.gains(), entropy);
    }
    BinTables counted = tables == null ? new BinTables(binned, steps, bins) : tables;
    tables = counted;
    double[][] entropies = new double[binned.length][binned.length];
    for (int i = 0; i < binned.length; i++) {
      for (int j = first == second ? i + 1 : 0; j < binned.length; j++) {
        entropies[i][j] = entropy.applyAsDouble(counted.weight(first, second, i, j));
      }
    }
    return entropies;
  }

  /** Too many cells to visit them all: each observation adds its gain as it is counted. */
  private double[][] stepAgainstStep(long[] gains, LongToDoubleFunction entropy) {
    int channels = binned.length;
    int[][] numbered = new int[channels][steps[0].length];
    int[] kinds = new int[channels];
    Arrays.setAll(kinds, i -> renumber(steps[i], numbered[i]));
    int most = Arrays.stream(kinds).max().orElseThrow();

    double[][] entropies = new double[channels][channels];
    int[] cells = new int[most * most];
    for (int i = 0; i < channels; i++) {
      for (int j = i + 1; j < channels; j++) {
        Arrays.fill(cells, 0, kinds[i] * kinds[j], 0);
        entropies[i][j] =
            entropy.applyAsDouble(
                Dirichlet.count(numbered[i], kinds[j], numbered[j], cells, gains));
      }
    }
    return entropies;
  }

  /**
   * Numbers the steps that occur from 0, which keeps their table small, and returns how many do.
   */
  private int renumber(int[] series, int[] numbered) {
    int[] numbers = new int[bins * bins];
    for (int step : series) {
      numbers[step] = 1;
    }
    int kinds = 0;
    for (int step = 0; step < numbers.length; step++) {
      int occurs = numbers[step];
      numbers[step] = kinds;
      kinds += occurs;
    }
    for (int t = 0; t < series.length; t++) {
      numbered[t] = numbers[series[t]];
    }
    return kinds;
  }
}
