package org.eegflow.methods.internal.riemann;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eegflow.methods.State;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.linear.Matrices;

/**
 * Turns one {@link ChannelBlock} of a window into a matrix: spatial filters, then delayed copies
 * below and prototypes above, each where present, and the {@link Oas} covariance of all those rows.
 *
 * <p>For the delays see Carrara and Papadopoulo, "Classification of BCI-EEG based on the augmented
 * covariance matrix", 2024.
 */
final class BlockCovariance {
  private final ChannelBlock block;
  private final int delays;
  private final int lag;
  private final double[][] filters;
  private final double[][] prototypes;
  private final List<String> rows = new ArrayList<>();

  /** {@code evoked} is what {@link EvokedResponses} learnt, or empty. */
  BlockCovariance(ChannelBlock block, int delays, int lag, State evoked) {
    this.block = block;
    this.delays = delays;
    this.lag = lag;
    filters = evoked.has("filters") ? evoked.doubleRows("filters") : new double[0][];
    if (evoked.has("prototypes")) {
      prototypes =
          Arrays.stream(evoked.doubleRows("prototypes"))
              .map(row -> centre(Arrays.copyOfRange(row, delays * lag, row.length)))
              .toArray(double[][]::new);
      rows.addAll(evoked.texts("prototype-names"));
    } else {
      prototypes = new double[0][];
    }
    List<String> signals = filters.length > 0 ? evoked.texts("filter-names") : block.names();
    for (int delay = 0; delay <= delays; delay++) {
      for (String signal : signals) {
        rows.add(delay == 0 ? signal : signal + "[t-" + delay * lag + "]");
      }
    }
  }

  ChannelBlock block() {
    return block;
  }

  /** The name of each row of the matrix. */
  List<String> rows() {
    return rows;
  }

  double[][] of(float[][] window) {
    double[][] signals = block.centred(window);
    if (filters.length > 0) {
      signals = Matrices.multiply(filters, signals);
    }
    if (delays > 0) {
      signals = Series.delayed(signals, delays, lag);
      Arrays.stream(signals).forEach(BlockCovariance::centre);
    }
    double[][] stacked = Arrays.copyOf(prototypes, rows.size());
    System.arraycopy(signals, 0, stacked, prototypes.length, signals.length);
    return Oas.covariance(stacked);
  }

  private static double[] centre(double[] row) {
    double sum = 0;
    for (double value : row) {
      sum += value;
    }
    double mean = sum / row.length;
    for (int i = 0; i < row.length; i++) {
      row[i] -= mean;
    }
    return row;
  }
}
