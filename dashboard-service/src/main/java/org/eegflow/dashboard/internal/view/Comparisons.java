package org.eegflow.dashboard.internal.view;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/** Adds up the tallies and lanes of any number of recordings. */
final class Comparisons {
  private record Pair(String first, String second) {}

  private Comparisons() {}

  static Comparison of(Collection<TrackedRecording> recordings, TrainingData trainingData) {
    return new Comparison(scores(recordings, trainingData), agreement(recordings));
  }

  /** By classifier, and then from the earliest deployment to the latest. */
  private static List<Comparison.Score> scores(
      Collection<TrackedRecording> recordings, TrainingData trainingData) {
    Map<Tally.Key, List<Tally>> tallies = new HashMap<>();
    Map<Tally.Key, Comparison.Training> closest = new HashMap<>();
    Map<Tally.Key, Long> generations = new HashMap<>();
    for (TrackedRecording recording : recordings) {
      recording
          .tallies()
          .forEach(
              (key, tally) -> {
                tallies.computeIfAbsent(key, k -> new ArrayList<>()).add(tally);
                generations.merge(key, tally.generation(), Math::max);
                closest.merge(
                    key,
                    trainingData.of(key.model(), recording.id().recording(), recording.subject()),
                    BinaryOperator.minBy(Comparator.naturalOrder()));
              });
    }
    return tallies.keySet().stream()
        .sorted(
            Comparator.comparing(Tally.Key::classifier)
                .thenComparing(key -> generations.getOrDefault(key, 0L)))
        .map(
            key ->
                Tally.score(
                    key,
                    Objects.requireNonNull(tallies.get(key)),
                    Objects.requireNonNull(closest.get(key))))
        .toList();
  }

  private static List<Comparison.Agreement> agreement(Collection<TrackedRecording> recordings) {
    Map<Pair, Lane.Overlap> overlaps =
        new TreeMap<>(Comparator.comparing(Pair::first).thenComparing(Pair::second));
    for (TrackedRecording recording : recordings) {
      NavigableMap<String, Lane> lanes = recording.lanes();
      for (Map.Entry<String, Lane> first : lanes.entrySet()) {
        for (Map.Entry<String, Lane> second : lanes.tailMap(first.getKey(), false).entrySet()) {
          Lane.Overlap overlap = first.getValue().overlap(second.getValue());
          overlaps.merge(new Pair(first.getKey(), second.getKey()), overlap, Lane.Overlap::plus);
        }
      }
    }
    List<Comparison.Agreement> agreement = new ArrayList<>();
    overlaps.forEach(
        (pair, both) -> {
          if (both.seconds() > 0) {
            agreement.add(
                new Comparison.Agreement(
                    pair.first(), pair.second(), both.alike() / both.seconds(), both.seconds()));
          }
        });
    return agreement;
  }
}
