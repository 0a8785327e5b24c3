package org.eegflow.methods.internal.classify.neighbors;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.internal.classify.ClassWeights;

/** k nearest neighbours, with the tie rule of Gupta, Parameswaran and Lee. */
public final class Knn extends NeighborMethod {
  /** Weighted votes that differ by less are tied; the difference is rounding error. */
  private static final double TIE = 1e-9;

  @Override
  public String name() {
    return "knn";
  }

  @Override
  public String summary() {
    return "The k nearest training windows vote; on a tie the farthest is dropped until one class leads.";
  }

  @Override
  public List<Setting<?>> settings() {
    return ClassWeights.after(K, DISTANCE, STANDARDIZE);
  }

  @Override
  Function<Neighbors, double[]> voting(Settings settings, double[] classWeights) {
    return neighbors -> {
      int[] labels = neighbors.labels();
      int[] counts = new int[classWeights.length];
      for (int label : labels) {
        counts[label]++;
      }
      double[] votes = new double[counts.length];
      int voters = labels.length;
      do {
        Arrays.setAll(votes, c -> counts[c] * classWeights[c]);
        counts[labels[--voters]]--;
      } while (voters > 0 && Neighbors.lead(votes) < TIE);
      return neighbors.scores(votes, 0.5);
    };
  }
}
