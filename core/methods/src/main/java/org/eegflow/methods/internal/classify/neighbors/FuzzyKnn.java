package org.eegflow.methods.internal.classify.neighbors;

import java.util.List;
import java.util.function.Function;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.internal.classify.ClassScores;
import org.eegflow.methods.internal.classify.ClassWeights;

/**
 * Fuzzy k-NN (Keller, Gray and Givens) with crisp training labels: a neighbour at distance d votes
 * with weight d^(−2/(m−1)). The divergence, being locally quadratic, stands for d².
 */
public final class FuzzyKnn extends NeighborMethod {
  private static final Setting<Double> M =
      Setting.number("m", "Fuzziness: the larger, the less distance matters.", 1.01, 100)
          .orElse("2");

  /** Enough to rank the windows whose neighbours all agree. */
  private static final double RANKING_SHARE = 1e-3;

  @Override
  public String name() {
    return "fuzzy-knn";
  }

  @Override
  public String summary() {
    return "Keller's fuzzy k-NN: the k nearest training windows vote, the nearer with more weight.";
  }

  @Override
  public List<Setting<?>> settings() {
    return ClassWeights.after(K, M, DISTANCE, STANDARDIZE);
  }

  @Override
  Function<Neighbors, double[]> voting(Settings settings, double[] classWeights) {
    double power = 1 / (settings.get(M) - 1);
    return neighbors -> {
      float[] distances = neighbors.distances();
      double[] votes = new double[classWeights.length];
      for (int i = 0; i < distances.length; i++) {
        // Relative to the nearest, so an exact match takes the vote without a division by zero.
        double ratio = distances[i] > distances[0] ? (double) distances[0] / distances[i] : 1;
        int label = neighbors.labels()[i];
        votes[label] += classWeights[label] * StrictMath.pow(ratio, power);
      }
      return neighbors.scores(ClassScores.normalize(votes), RANKING_SHARE);
    };
  }
}
