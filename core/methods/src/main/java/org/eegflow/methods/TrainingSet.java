package org.eegflow.methods;

import java.util.Arrays;
import java.util.List;

/**
 * All that a method may learn from: windows or feature vectors, in time order within a recording.
 *
 * @param labels each item's index in {@code classes}
 * @param groups items of one group (a subject, recording or trial) stay together in inner folds
 * @param seed the only source of randomness that fitting may use
 */
public record TrainingSet<T>(
    List<T> items, int[] labels, int[] groups, List<String> classes, long seed) {
  public TrainingSet {
    if (labels.length != items.size() || groups.length != items.size()) {
      throw new IllegalArgumentException("each item needs one label and one group");
    }
  }

  /** The item indexes on each side of one fold, ascending. */
  public record Fold(int[] train, int[] test) {}

  public int size() {
    return items.size();
  }

  /** The number of items in each class. */
  public int[] counts() {
    int[] counts = new int[classes.size()];
    for (int label : labels) {
      counts[label]++;
    }
    return counts;
  }

  public TrainingSet<T> subset(int[] indexes) {
    return new TrainingSet<>(
        Arrays.stream(indexes).mapToObj(items::get).toList(),
        Arrays.stream(indexes).map(i -> labels[i]).toArray(),
        Arrays.stream(indexes).map(i -> groups[i]).toArray(),
        classes,
        seed);
  }

  /** The same labels and groups with other items. */
  public <U> TrainingSet<U> withItems(List<U> others) {
    return new TrainingSet<>(others, labels, groups, classes, seed);
  }

  /**
   * Seeded, stratified folds that never divide a group: {@code count} of them, or one a group where
   * there are fewer groups. Empty if there is only one group.
   */
  public List<Fold> folds(int count) {
    return GroupFolds.of(this, count);
  }
}
