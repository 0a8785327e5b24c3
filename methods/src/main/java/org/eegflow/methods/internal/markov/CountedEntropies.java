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
      if (variable == Variable.STEP) {
        for (int step : steps[channel]) {
          cells[step]++;
        }
      } else {
        byte[] series = binned[channel];
        int first = variable == Variable.NEXT ? 1 : 0;
        for (int time = first; time < first + observations; time++) {
          cells[series[time]]++;
        }
      }
      entropies[channel][0] = entropy.applyAsDouble(prior.weight(cells));
    }
    return entropies;
  }

  @Override
  public double[][] joint(Variable first, Variable second) {
    int observations = first.observations(binned[0].length);
    Dirichlet prior = Dirichlet.of(first.values(bins) * second.values(bins), observations);
    if (second == Variable.STEP) {
      return new StepTables(steps, bins).entropies(prior);
    }
    BinTables counted = tables == null ? new BinTables(binned, steps, bins) : tables;
    tables = counted;
    LongToDoubleFunction entropy = prior.entropy(observations);
    double[][] entropies = new double[binned.length][binned.length];
    for (int i = 0; i < binned.length; i++) {
      for (int j = first == second ? i + 1 : 0; j < binned.length; j++) {
        entropies[i][j] = entropy.applyAsDouble(counted.weight(first, second, i, j));
      }
    }
    return entropies;
  }
}
