package org.eegflow.methods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Assigns whole groups to folds, each to the fold that most lacks its classes. */
final class GroupFolds {
  private GroupFolds() {}

  private record Group(int id, int[] counts) {
    int size() {
      return Arrays.stream(counts).sum();
    }
  }

  static List<TrainingSet.Fold> of(TrainingSet<?> set, int wanted) {
    int classes = set.classes().size();
    Map<Integer, Group> byId = new LinkedHashMap<>();
    for (int i = 0; i < set.size(); i++) {
      byId.computeIfAbsent(set.groups()[i], id -> new Group(id, new int[classes]))
          .counts()[set.labels()[i]]++;
    }
    int count = Math.min(wanted, byId.size());
    if (count < 2) {
      return List.of();
    }
    List<Group> groups = new ArrayList<>(byId.values());
    Collections.shuffle(groups, new Random(set.seed()));
    groups.sort(Comparator.comparingInt(Group::size).reversed());

    int[] totals = set.counts();
    int[][] held = new int[count][classes];
    int[] sizes = new int[count];
    Map<Integer, Integer> foldOf = new HashMap<>();
    for (Group group : groups) {
      int best = 0;
      for (int fold = 1; fold < count; fold++) {
        int order =
            Double.compare(overlap(group, held[fold], totals), overlap(group, held[best], totals));
        if (order < 0 || (order == 0 && sizes[fold] < sizes[best])) {
          best = fold;
        }
      }
      foldOf.put(group.id(), best);
      sizes[best] += group.size();
      for (int c = 0; c < classes; c++) {
        held[best][c] += group.counts()[c];
      }
    }
    int[] itemFolds = Arrays.stream(set.groups()).map(id -> foldOf.getOrDefault(id, 0)).toArray();
    return IntStream.range(0, count)
        .mapToObj(
            fold ->
                new TrainingSet.Fold(
                    IntStream.range(0, set.size()).filter(i -> itemFolds[i] != fold).toArray(),
                    IntStream.range(0, set.size()).filter(i -> itemFolds[i] == fold).toArray()))
        .toList();
  }

  /**
   * How much of the group's classes a fold already holds; 0 for an empty fold, so none stays empty.
   */
  private static double overlap(Group group, int[] held, int[] totals) {
    double overlap = 0;
    for (int c = 0; c < totals.length; c++) {
      if (totals[c] > 0) {
        overlap += (double) group.counts()[c] * held[c] / totals[c] / totals[c];
      }
    }
    return overlap;
  }
}
