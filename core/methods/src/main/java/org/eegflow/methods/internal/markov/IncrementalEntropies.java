package org.eegflow.methods.internal.markov;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;

/**
 * The entropies under many similar binnings. The tables' {@link Dirichlet} weights are summed once;
 * each binning then moves the few observations that change cell. The bits are those of {@link
 * CountedEntropies}.
 */
final class IncrementalEntropies implements Entropies {
  private final List<RebinnedChannel> channels;
  private final int bins;
  private final int samples;
  private final CountedEntropies base;
  private final Map<Variable, List<Observed>> observed = new EnumMap<>(Variable.class);

  /** A channel's variable under the base binning: its values, and for each a bit at its times. */
  private record Observed(int[] values, long[][] times) {}

  IncrementalEntropies(List<RebinnedChannel> channels, int bins) {
    this.channels = channels;
    this.bins = bins;
    samples = channels.get(0).base().length;
    base =
        new CountedEntropies(
            channels.stream().map(RebinnedChannel::base).toArray(byte[][]::new), bins);
  }

  @Override
  public int binnings() {
    return channels.get(0).variantOf().length;
  }

  @Override
  public double[][] of(Variable variable) {
    // A variable against itself fills only the diagonal, which is its own histogram.
    Table table = new Table(variable, variable, base.prior(variable));
    long[] weights = base.weights(variable);
    double[][] entropies = new double[channels.size()][binnings()];
    for (int i = 0; i < entropies.length; i++) {
      table.fill(i, i, weights[i], entropies[i], 0);
    }
    return entropies;
  }

  @Override
  public double[][] joint(Variable first, Variable second) {
    Table table = new Table(first, second, base.prior(first, second));
    long[][] weights = base.weights(first, second);
    double[][] entropies = new double[channels.size()][channels.size() * binnings()];
    for (int i = 0; i < entropies.length; i++) {
      for (int j = first == second ? i + 1 : 0; j < entropies.length; j++) {
        if (i != j) {
          table.fill(i, j, weights[i][j], entropies[i], j * binnings());
        }
      }
    }
    return entropies;
  }

  private List<Observed> observed(Variable variable) {
    return observed.computeIfAbsent(
        variable, key -> channels.stream().map(channel -> observe(key, channel.base())).toList());
  }

  private Observed observe(Variable variable, byte[] channel) {
    int[] values = variable.series(channel, bins);
    long[][] times = new long[variable.values(bins)][values.length / Long.SIZE + 1];
    for (int time = 0; time < values.length; time++) {
      times[values[time]][time / Long.SIZE] |= 1L << time;
    }
    return new Observed(values, times);
  }

  /**
   * The counts of two variables, for one pair of channels after another. A cell is counted only
   * when a move first reaches it.
   */
  private final class Table {
    private final Variable first;
    private final Variable second;
    private final List<Observed> rows;
    private final List<Observed> columns;
    private final int width;
    private final int[] cells;
    private final int[] countedFor;
    private final long[] gains;
    private final LongToDoubleFunction entropy;
    private final int[] moves = new int[2 * samples];
    private final double[] byVariants;
    private int pair;

    Table(Variable first, Variable second, Dirichlet prior) {
      this.first = first;
      this.second = second;
      rows = observed(first);
      columns = observed(second);
      width = second.values(bins);
      cells = new int[first.values(bins) * width];
      countedFor = new int[cells.length];
      gains = prior.gains();
      entropy = prior.entropy(first.observations(samples));
      int most =
          channels.stream().mapToInt(channel -> channel.variants().size()).max().orElseThrow();
      byVariants = new double[most * most];
    }

    /** Writes the entropy under each binning to {@code out}, from {@code at}. */
    void fill(int i, int j, long baseWeight, double[] out, int at) {
      pair++;
      RebinnedChannel own = channels.get(i);
      RebinnedChannel other = channels.get(j);
      int kinds = other.variants().size();
      Arrays.fill(byVariants, 0, own.variants().size() * kinds, Double.NaN);
      for (int binning = 0; binning < own.variantOf().length; binning++) {
        int a = own.variantOf()[binning];
        int b = other.variantOf()[binning];
        if (Double.isNaN(byVariants[a * kinds + b])) {
          long change =
              change(rows.get(i), own.variants().get(a), columns.get(j), other.variants().get(b));
          byVariants[a * kinds + b] = entropy.applyAsDouble(baseWeight + change);
        }
        out[at + binning] = byVariants[a * kinds + b];
      }
    }

    /** The change in weight if each observation that either channel touches is moved, once. */
    private long change(
        Observed row, RebinnedChannel.Variant own, Observed column, RebinnedChannel.Variant other) {
      int end = row.values().length;
      long change = 0;
      int moved = 0;
      for (int a = 0, b = 0; ; ) {
        int ownTime = a < own.touched().length ? own.touched()[a] : end;
        int otherTime = b < other.touched().length ? other.touched()[b] : end;
        int time = Math.min(ownTime, otherTime);
        if (time >= end) {
          break;
        }
        a += ownTime == time ? 1 : 0;
        b += otherTime == time ? 1 : 0;
        int from = cell(row, row.values()[time], column, column.values()[time]);
        int to =
            cell(
                row, first.at(own.bins(), bins, time), column, second.at(other.bins(), bins, time));
        change -= gains[--cells[from]];
        change += gains[cells[to]++];
        moves[moved++] = from;
        moves[moved++] = to;
      }
      while (moved > 0) {
        cells[moves[--moved]]--;
        cells[moves[--moved]]++;
      }
      return change;
    }

    /** The index of a cell, which then holds its count. */
    private int cell(Observed row, int rowValue, Observed column, int columnValue) {
      int cell = rowValue * width + columnValue;
      if (countedFor[cell] != pair) {
        countedFor[cell] = pair;
        cells[cell] = common(row.times()[rowValue], column.times()[columnValue]);
      }
      return cell;
    }
  }

  private static int common(long[] a, long[] b) {
    int count = 0;
    for (int k = 0; k < a.length; k++) {
      count += Long.bitCount(a[k] & b[k]);
    }
    return count;
  }
}
