package org.eegflow.methods.internal.markov;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;

/**
 * The entropies under many similar binnings. Each table is counted once; each binning then moves
 * the few observations that change cell. The bits are those of {@link CountedEntropies}.
 */
final class MovedEntropies implements Entropies {
  private final List<Rebinned> channels;
  private final int bins;
  private final int samples;

  MovedEntropies(List<Rebinned> channels, int bins) {
    this.channels = channels;
    this.bins = bins;
    samples = channels.get(0).base().length;
  }

  @Override
  public int binnings() {
    return channels.get(0).variants().length;
  }

  @Override
  public double[][] of(Variable variable) {
    // A variable against itself fills only the diagonal, which is its own histogram.
    Table table = new Table(variable, variable, variable.values(bins));
    double[][] entropies = new double[channels.size()][binnings()];
    for (int i = 0; i < entropies.length; i++) {
      table.fill(i, i, entropies[i], 0);
    }
    return entropies;
  }

  @Override
  public double[][] joint(Variable first, Variable second) {
    Table table = new Table(first, second, first.values(bins) * second.values(bins));
    double[][] entropies = new double[channels.size()][channels.size() * binnings()];
    for (int i = 0; i < entropies.length; i++) {
      for (int j = first == second ? i + 1 : 0; j < entropies.length; j++) {
        if (i != j) {
          table.fill(i, j, entropies[i], j * binnings());
        }
      }
    }
    return entropies;
  }

  /** The counts of two variables, for one pair of channels after another. */
  private final class Table {
    private final Variable first;
    private final Variable second;
    private final int[][] rows;
    private final int[][] columns;
    private final int width;
    private final int[] cells;
    private final long[] gains;
    private final LongToDoubleFunction entropy;
    private final int[] moves = new int[2 * samples];
    private int moved;

    Table(Variable first, Variable second, int priorCells) {
      this.first = first;
      this.second = second;
      rows =
          channels.stream()
              .map(channel -> first.series(channel.base(), bins))
              .toArray(int[][]::new);
      columns =
          channels.stream()
              .map(channel -> second.series(channel.base(), bins))
              .toArray(int[][]::new);
      width = second.values(bins);
      cells = new int[first.values(bins) * width];
      Dirichlet prior = Dirichlet.of(priorCells, samples);
      gains = prior.gains();
      entropy = prior.entropy(first.observations(samples));
    }

    /** Writes the entropy under each binning to {@code out}, from {@code at}. */
    void fill(int i, int j, double[] out, int at) {
      Arrays.fill(cells, 0);
      long base = Dirichlet.count(rows[i], width, columns[j], cells, gains);
      for (int binning = 0; binning < binnings(); binning++) {
        out[at + binning] = entropy.applyAsDouble(base + move(i, j, binning));
        while (moved > 0) {
          cells[moves[--moved]]--;
          cells[moves[--moved]]++;
        }
      }
    }

    /**
     * Moves each observation that either channel touches, once, and returns the change in weight.
     */
    private long move(int i, int j, int binning) {
      int[] own = channels.get(i).touched()[binning];
      int[] other = channels.get(j).touched()[binning];
      byte[] rowBins = channels.get(i).variants()[binning];
      byte[] columnBins = channels.get(j).variants()[binning];
      int end = rows[i].length;
      long change = 0;
      int a = 0;
      int b = 0;
      while (true) {
        int ownTime = a < own.length ? own[a] : end;
        int otherTime = b < other.length ? other[b] : end;
        int time = Math.min(ownTime, otherTime);
        if (time >= end) {
          return change;
        }
        a += ownTime == time ? 1 : 0;
        b += otherTime == time ? 1 : 0;
        int from = rows[i][time] * width + columns[j][time];
        int to = first.at(rowBins, bins, time) * width + second.at(columnBins, bins, time);
        change -= gains[--cells[from]];
        change += gains[cells[to]++];
        moves[moved++] = from;
        moves[moved++] = to;
      }
    }
  }
}
