package org.eegflow.methods.internal.classify.wrap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.ml.clustering.CentroidCluster;
import org.apache.commons.math3.ml.clustering.Clusterable;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.Well19937c;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.ClassIndexes;
import org.eegflow.methods.internal.classify.Scaler;

/**
 * The result of the k-means training filter of Gopan, Sinha and Babu. Both arrays hold indexes of
 * training vectors, ascending; those in neither were dropped to balance the classes.
 */
record TrainingFilter(int[] kept, int[] misplaced) {
  private static final int MOST_ROUNDS = 100;

  private record Point(int item, double[] values) implements Clusterable {
    @Override
    public double[] getPoint() {
      return values;
    }
  }

  static TrainingFilter of(TrainingSet<float[]> training, int runs, boolean balance) {
    int[] counts = training.counts();
    int[] present = IntStream.range(0, counts.length).filter(c -> counts[c] > 0).toArray();
    if (present.length < 2) {
      return new TrainingFilter(IntStream.range(0, training.size()).toArray(), new int[0]);
    }
    Random random = new Random(training.seed());
    BitSet placed = inOwnCluster(training, present, runs, random);
    List<List<Integer>> keptByClass = new ArrayList<>();
    for (int label : present) {
      int[] members = ClassIndexes.of(training, label);
      if (Arrays.stream(members).noneMatch(placed::get)) {
        // No cluster stands for this class. Dropping it whole would make it unlearnable.
        Arrays.stream(members).forEach(placed::set);
      }
      List<Integer> own =
          new ArrayList<>(Arrays.stream(members).filter(placed::get).boxed().toList());
      Collections.shuffle(own, random);
      keptByClass.add(own);
    }
    int most =
        balance ? keptByClass.stream().mapToInt(List::size).min().orElse(0) : training.size();
    return new TrainingFilter(
        keptByClass.stream()
            .flatMap(own -> own.stream().limit(most))
            .mapToInt(Integer::intValue)
            .sorted()
            .toArray(),
        IntStream.range(0, training.size()).filter(i -> !placed.get(i)).toArray());
  }

  /** The vectors that at least one run puts in the cluster matched to their class. */
  private static BitSet inOwnCluster(
      TrainingSet<float[]> training, int[] present, int runs, Random random) {
    Scaler scaler = Scaler.standardizing(training.items());
    List<Point> points =
        IntStream.range(0, training.size())
            .mapToObj(i -> new Point(i, scaler.applyExactly(training.items().get(i))))
            .toList();
    int[] classOf =
        Arrays.stream(training.labels()).map(c -> Arrays.binarySearch(present, c)).toArray();
    BitSet placed = new BitSet();
    for (int run = 0; run < runs; run++) {
      List<CentroidCluster<Point>> clusters = cluster(points, present.length, random.nextLong());
      int[][] overlap = new int[present.length][present.length];
      for (int k = 0; k < clusters.size(); k++) {
        for (Point point : clusters.get(k).getPoints()) {
          overlap[classOf[point.item()]][k]++;
        }
      }
      int[] matched = HungarianMethod.best(overlap);
      for (int k = 0; k < clusters.size(); k++) {
        for (Point point : clusters.get(k).getPoints()) {
          if (classOf[point.item()] == matched[k]) {
            placed.set(point.item());
          }
        }
      }
    }
    return placed;
  }

  private static List<CentroidCluster<Point>> cluster(List<Point> points, int k, long seed) {
    try {
      return new KMeansPlusPlusClusterer<Point>(
              k, MOST_ROUNDS, new EuclideanDistance(), new Well19937c(seed))
          .cluster(points);
    } catch (ConvergenceException tooFewDistinctPoints) {
      return List.of();
    }
  }
}
