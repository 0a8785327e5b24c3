package org.eegflow.methods.internal.markov;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One channel of a window under many binnings that differ little, as the folds of an evaluation's
 * do.
 *
 * @param base the bins under the median binning
 * @param variants the bins under each binning
 * @param touched for each binning, ascending, the times at which a sample or the next one has left
 *     its base bin
 */
record Rebinned(byte[] base, byte[][] variants, int[][] touched) {
  static Rebinned of(float[] samples, List<Binning> binnings) {
    List<Binning> byEdge =
        binnings.stream().sorted(Comparator.comparingDouble(Binning::edge)).toList();
    byte[] base = byEdge.get(byEdge.size() / 2).of(samples);
    byte[] narrowest = byEdge.get(0).of(samples);
    byte[] widest = byEdge.get(byEdge.size() - 1).of(samples);
    int[] unsettled =
        IntStream.range(0, samples.length).filter(t -> narrowest[t] != widest[t]).toArray();
    byte[][] variants = new byte[binnings.size()][];
    int[][] touched = new int[binnings.size()][];
    int[] times = new int[2 * unsettled.length];
    for (int v = 0; v < variants.length; v++) {
      byte[] variant = base;
      int count = 0;
      for (int t : unsettled) {
        byte bin = binnings.get(v).of(samples[t]);
        if (bin != base[t]) {
          variant = count == 0 ? base.clone() : variant;
          variant[t] = bin;
          if (t > 0 && (count == 0 || times[count - 1] != t - 1)) {
            times[count++] = t - 1;
          }
          times[count++] = t;
        }
      }
      variants[v] = variant;
      touched[v] = Arrays.copyOf(times, count);
    }
    return new Rebinned(base, variants, touched);
  }
}
