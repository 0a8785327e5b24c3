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

/** Sums the classifiers' counts and agreement over any number of recordings. */
final class ScoreAggregator {
  private record Pair(String first, String second) {}

  private ScoreAggregator() {}

  static ClassifierComparison of(
      Collection<TrackedRecording> recordings, TrainingData trainingData) {
    return new ClassifierComparison(scores(recordings, trainingData), agreement(recordings));
  }

  /** By classifier, and then from the earliest deployment to the latest. */
  private static List<ClassifierComparison.Score> scores(
      Collection<TrackedRecording> recordings, TrainingData trainingData) {
    Map<ClassifierCounts.Key, List<ClassifierCounts>> counts = new HashMap<>();
    Map<ClassifierCounts.Key, ClassifierComparison.Training> closest = new HashMap<>();
    Map<ClassifierCounts.Key, Long> generations = new HashMap<>();
    for (TrackedRecording recording : recordings) {
      recording
          .counts()
          .forEach(
              (key, each) -> {
                counts.computeIfAbsent(key, k -> new ArrayList<>()).add(each);
                generations.merge(key, each.generation(), Math::max);
                closest.merge(
                    key,
                    trainingData.of(key.model(), recording.id().recording(), recording.subject()),
                    BinaryOperator.minBy(Comparator.naturalOrder()));
              });
    }
    return counts.keySet().stream()
        .sorted(
            Comparator.comparing(ClassifierCounts.Key::classifier)
                .thenComparing(key -> generations.getOrDefault(key, 0L)))
        .map(
            key ->
                ClassifierCounts.score(
                    key,
                    Objects.requireNonNull(counts.get(key)),
                    Objects.requireNonNull(closest.get(key))))
        .toList();
  }

  private static List<ClassifierComparison.Agreement> agreement(
      Collection<TrackedRecording> recordings) {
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
    List<ClassifierComparison.Agreement> agreement = new ArrayList<>();
    overlaps.forEach(
        (pair, both) -> {
          if (both.seconds() > 0) {
            agreement.add(
                new ClassifierComparison.Agreement(
                    pair.first(), pair.second(), both.alike() / both.seconds(), both.seconds()));
          }
        });
    return agreement;
  }
}
