package org.eegflow.methods.internal.riemann;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eegflow.methods.internal.features.Series;

/**
 * The channels of one band of a filter bank, which names them {@code C3@8-12}; without a filter
 * bank, all channels.
 *
 * @param band the shared end of the names, {@code @} included, or empty
 */
record ChannelBlock(String band, List<String> names, int[] indexes) {
  static List<ChannelBlock> of(List<String> channels) {
    Map<String, List<Integer>> members = new LinkedHashMap<>();
    for (int i = 0; i < channels.size(); i++) {
      String name = channels.get(i);
      String band = name.contains("@") ? name.substring(name.lastIndexOf('@')) : "";
      members.computeIfAbsent(band, key -> new ArrayList<>()).add(i);
    }
    return members.entrySet().stream()
        .map(
            entry ->
                new ChannelBlock(
                    entry.getKey(),
                    entry.getValue().stream().map(channels::get).toList(),
                    entry.getValue().stream().mapToInt(Integer::intValue).toArray()))
        .toList();
  }

  /** This block's rows of a window, each less its mean. */
  double[][] centred(float[][] window) {
    double[][] rows = new double[indexes.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Series.centred(window[indexes[i]]);
    }
    return rows;
  }
}
