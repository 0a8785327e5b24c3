package org.eegflow.pipeline.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Accumulates a confusion matrix and class scores, and computes the metrics from them. */
public final class MetricCounts {
  private final int classes;

  /** {@code [true][predicted]}, with a last column for "unsure". */
  private final int[][] counts;

  private final List<Answer> answers = new ArrayList<>();

  private record Answer(int fold, int truth, double[] scores) {}

  public MetricCounts(int classes) {
    this.classes = classes;
    this.counts = new int[classes][classes + 1];
  }

  /** {@code predicted} is -1 for "unsure", which is never right. */
  public void add(int fold, int truth, int predicted, double[] scores) {
    counts[truth][predicted < 0 ? classes : predicted]++;
    answers.add(new Answer(fold, truth, scores));
  }

  public int windows() {
    return answers.size();
  }

  public int[][] confusion() {
    return Arrays.stream(counts).map(row -> Arrays.copyOf(row, classes)).toArray(int[][]::new);
  }

  public int[] unsure() {
    return Arrays.stream(counts).mapToInt(row -> row[classes]).toArray();
  }

  public double accuracy() {
    return share(IntStream.range(0, classes).map(c -> counts[c][c]).sum());
  }

  /** The mean recall of the classes that occur. */
  public double balancedAccuracy() {
    return present().mapToDouble(c -> (double) counts[c][c] / size(c)).average().orElse(0);
  }

  /** Cohen's kappa; 0 where agreement by chance is certain. */
  public double kappa() {
    double expected =
        present()
            .mapToDouble(
                c -> share(size(c)) * share(Arrays.stream(counts).mapToInt(row -> row[c]).sum()))
            .sum();
    return expected < 1 ? (accuracy() - expected) / (1 - expected) : 0;
  }

  public double chance() {
    return share(present().map(this::size).max().orElse(0));
  }

  /**
   * Each class against the rest, averaged. Scores of different fits need not be on one scale, so it
   * is the mean over folds where each fold holds every class, and over all windows otherwise.
   */
  public OptionalDouble auc() {
    long occurring = present().count();
    if (occurring < 2) {
      return OptionalDouble.empty();
    }
    Collection<List<Answer>> folds =
        answers.stream()
            .collect(Collectors.groupingBy(Answer::fold, TreeMap::new, Collectors.toList()))
            .values();
    boolean complete =
        folds.stream()
            .allMatch(
                fold -> fold.stream().mapToInt(Answer::truth).distinct().count() == occurring);
    return (complete ? folds : List.of(answers))
        .stream().flatMapToDouble(part -> present().mapToDouble(c -> auc(part, c))).average();
  }

  /** The chance that a window of the class outscores another; a tie counts half. */
  private static double auc(List<Answer> answers, int positive) {
    double[] own = sortedScores(answers, positive, true);
    double[] others = sortedScores(answers, positive, false);
    double wins = 0;
    int below = 0;
    int notAbove = 0;
    for (double score : own) {
      while (below < others.length && others[below] < score) {
        below++;
      }
      while (notAbove < others.length && others[notAbove] <= score) {
        notAbove++;
      }
      wins += (below + notAbove) / 2.0;
    }
    return wins / own.length / others.length;
  }

  private static double[] sortedScores(List<Answer> answers, int positive, boolean own) {
    return answers.stream()
        .filter(each -> (each.truth() == positive) == own)
        .mapToDouble(each -> each.scores()[positive])
        .sorted()
        .toArray();
  }

  private IntStream present() {
    return IntStream.range(0, classes).filter(c -> size(c) > 0);
  }

  private int size(int truth) {
    return Arrays.stream(counts[truth]).sum();
  }

  private double share(int count) {
    return answers.isEmpty() ? 0 : (double) count / answers.size();
  }
}
