package org.eegflow.methods.internal.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One channel of a window under many binnings that differ little, as the folds of an evaluation's
 * do. Most of them give the same bins.
 *
 * @param base the bins under the median binning
 * @param variants the different results
 * @param variantOf which of them each binning gives
 */
record RebinnedChannel(byte[] base, List<Variant> variants, int[] variantOf) {
  /** Bins, and the ascending times at which a sample or the next one has left its base bin. */
  record Variant(byte[] bins, int[] touched) {}

  static RebinnedChannel of(float[] samples, List<Binning> binnings) {
    List<Binning> byEdge =
        binnings.stream().sorted(Comparator.comparingDouble(Binning::edge)).toList();
    Binning median = byEdge.get(byEdge.size() / 2);
    byte[] base = median.of(samples);
    byte[] narrowest = byEdge.get(0).of(samples);
    byte[] widest = byEdge.get(byEdge.size() - 1).of(samples);
    int[] unsettled =
        IntStream.range(0, samples.length).filter(t -> narrowest[t] != widest[t]).toArray();
    List<Variant> variants = new ArrayList<>();
    // As the edge moves, samples only go one way, so their total shift identifies the variant.
    Map<Integer, Integer> byTotalShift = new HashMap<>();
    int[] variantOf = new int[binnings.size()];
    for (int v = 0; v < variantOf.length; v++) {
      Binning binning = binnings.get(v);
      int totalShift = 0;
      for (int t : unsettled) {
        totalShift += Math.abs(binning.of(samples[t]) - base[t]);
      }
      variantOf[v] =
          byTotalShift.computeIfAbsent(
              binning.edge() < median.edge() ? -totalShift : totalShift, key -> variants.size());
      if (variantOf[v] == variants.size()) {
        variants.add(variant(samples, binning, base, unsettled));
      }
    }
    return new RebinnedChannel(base, variants, variantOf);
  }

  private static Variant variant(float[] samples, Binning binning, byte[] base, int[] unsettled) {
    byte[] bins = base.clone();
    int[] times = new int[2 * unsettled.length];
    int count = 0;
    for (int t : unsettled) {
      bins[t] = binning.of(samples[t]);
      if (bins[t] != base[t]) {
        if (t > 0 && (count == 0 || times[count - 1] != t - 1)) {
          times[count++] = t - 1;
        }
        times[count++] = t;
      }
    }
    return new Variant(bins, Arrays.copyOf(times, count));
  }
}
