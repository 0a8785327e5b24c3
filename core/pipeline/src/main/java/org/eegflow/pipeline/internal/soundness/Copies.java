package org.eegflow.pipeline.internal.soundness;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import org.eegflow.pipeline.internal.soundness.Landmarks.Landmark;

/** Finds recordings that share samples: several of their landmarks agree at one shift. */
final class Copies {
  private static final int FEWEST_MATCHES = 4;

  /** Matches within so few samples may be the end of a calibration signal, so they need more. */
  private static final int NEAR = 256;

  private static final int FEWEST_NEAR_MATCHES = 24;

  /** A landmark at more places of one recording is of a periodic signal, such as a calibration. */
  private static final int MOST_REPEATS = 3;

  /** Each landmark is compared with so many others, which bounds the work on many copies. */
  private static final int MOST_PARTNERS = 16;

  /**
   * The first recording's samples {@code from} to {@code to} lie {@code shift} later in the second.
   */
  record Copy(int first, int second, long from, long to, long shift) {}

  private record Alignment(int first, int second, long shift) {}

  private Copies() {}

  /** The best match of each pair, in the order of the recordings. */
  static List<Copy> among(List<Landmarks> recordings) {
    List<Landmark> all = new ArrayList<>();
    recordings.forEach(each -> all.addAll(each.all()));
    all.sort(Comparator.comparingLong(Landmark::hash));
    Map<Alignment, LongSummaryStatistics> matches = new HashMap<>();
    int from = 0;
    for (int to = 1; to <= all.size(); to++) {
      if (to == all.size() || all.get(to).hash() != all.get(from).hash()) {
        if (all.get(from).recording() != all.get(to - 1).recording()) {
          match(all.subList(from, to), matches);
        }
        from = to;
      }
    }
    Map<Alignment, Copy> byPair =
        new TreeMap<>(
            Comparator.comparingInt(Alignment::first).thenComparingInt(Alignment::second));
    matches.entrySet().stream()
        .filter(each -> isCopy(each.getValue()))
        .sorted(Comparator.comparingLong(each -> each.getValue().getCount()))
        .forEach(each -> byPair.put(each.getKey(), copy(each.getKey(), each.getValue())));
    return List.copyOf(byPair.values());
  }

  private static boolean isCopy(LongSummaryStatistics samples) {
    boolean near = samples.getMax() - samples.getMin() < NEAR;
    return samples.getCount() >= (near ? FEWEST_NEAR_MATCHES : FEWEST_MATCHES);
  }

  private static Copy copy(Alignment pair, LongSummaryStatistics samples) {
    return new Copy(pair.first(), pair.second(), samples.getMin(), samples.getMax(), pair.shift());
  }

  /** The landmarks have one hash, and are in the order of their recordings. */
  private static void match(List<Landmark> same, Map<Alignment, LongSummaryStatistics> matches) {
    Map<Integer, Map<Long, Landmark>> places = new TreeMap<>();
    for (Landmark each : same) {
      places
          .computeIfAbsent(each.recording(), key -> new TreeMap<>())
          .putIfAbsent(each.sample(), each);
    }
    List<Landmark> rare =
        places.values().stream()
            .filter(own -> own.size() <= MOST_REPEATS)
            .flatMap(own -> own.values().stream())
            .toList();
    for (int i = 0; i < rare.size(); i++) {
      Landmark a = rare.get(i);
      for (Landmark b : rare.subList(i + 1, Math.min(rare.size(), i + 1 + MOST_PARTNERS))) {
        if (a.recording() != b.recording() && a.hasHeightsOf(b)) {
          Alignment pair = new Alignment(a.recording(), b.recording(), b.sample() - a.sample());
          matches.computeIfAbsent(pair, key -> new LongSummaryStatistics()).accept(a.sample());
        }
      }
    }
  }
}
