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
  private final Map<Variable, long[]> singles = new EnumMap<>(Variable.class);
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
    int observations = variable.observations(binned[0].length);
    LongToDoubleFunction entropy = prior(variable).entropy(observations);
    return Arrays.stream(weights(variable))
        .mapToObj(weight -> new double[] {entropy.applyAsDouble(weight)})
        .toArray(double[][]::new);
  }

  @Override
  public double[][] joint(Variable first, Variable second) {
    LongToDoubleFunction entropy =
        prior(first, second).entropy(first.observations(binned[0].length));
    long[][] weights = weights(first, second);
    double[][] entropies = new double[binned.length][binned.length];
    for (int i = 0; i < binned.length; i++) {
      for (int j = first == second ? i + 1 : 0; j < binned.length; j++) {
        entropies[i][j] = entropy.applyAsDouble(weights[i][j]);
      }
    }
    return entropies;
  }

  /** The prior of the table of these variables. */
  Dirichlet prior(Variable... variables) {
    int cells = 1;
    for (Variable variable : variables) {
      cells *= variable.values(bins);
    }
    return Dirichlet.of(cells, binned[0].length);
  }

  /** The summed weights behind {@link #of}. */
  long[] weights(Variable variable) {
    return singles.computeIfAbsent(variable, this::count);
  }

  /** The summed weights behind {@link #joint}. */
  long[][] weights(Variable first, Variable second) {
    if (second == Variable.STEP) {
      return new StepTables(steps, bins).weights(prior(first, second).gains());
    }
    if (!BinTables.suits(binned, bins)) {
      return countPairByPair(first, second);
    }
    BinTables counted = tables == null ? new BinTables(binned, steps, bins) : tables;
    tables = counted;
    return counted.weights(first, second);
  }

  private long[][] countPairByPair(Variable first, Variable second) {
    Dirichlet prior = prior(first, second);
    int width = second.values(bins);
    long[][] weights = new long[binned.length][binned.length];
    for (int i = 0; i < binned.length; i++) {
      int[] rows = first.series(binned[i], bins);
      for (int j = first == second ? i + 1 : 0; j < binned.length; j++) {
        int[] cells = new int[first.values(bins) * width];
        for (int time = 0; time < rows.length; time++) {
          cells[rows[time] * width + second.at(binned[j], bins, time)]++;
        }
        weights[i][j] = prior.weight(cells);
      }
    }
    return weights;
  }

  private long[] count(Variable variable) {
    Dirichlet prior = prior(variable);
    int first = variable == Variable.NEXT ? 1 : 0;
    int end = first + variable.observations(binned[0].length);
    long[] weights = new long[binned.length];
    for (int channel = 0; channel < binned.length; channel++) {
      int[] cells = new int[variable.values(bins)];
      if (variable == Variable.STEP) {
        for (int step : steps[channel]) {
          cells[step]++;
        }
      } else {
        for (int time = first; time < end; time++) {
          cells[binned[channel][time]]++;
        }
      }
      weights[channel] = prior.weight(cells);
    }
    return weights;
  }
}
