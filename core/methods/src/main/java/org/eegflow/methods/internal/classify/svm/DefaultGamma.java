package org.eegflow.methods.internal.classify.svm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.eegflow.methods.internal.classify.FeatureMoments;
import org.eegflow.methods.internal.distance.Measure;
import org.eegflow.methods.internal.distance.PointTable;

/** The kernel's scale where the user gives none. */
final class DefaultGamma {
  /** The median is taken over all pairs of at most this many vectors. */
  private static final int SAMPLE = 500;

  private DefaultGamma() {}

  /** One over the total variance: for standardized features, one over their number. */
  static double ofVariance(float[][] points) {
    double total = Arrays.stream(FeatureMoments.of(Arrays.asList(points)).variance()).sum();
    return total > 0 ? 1 / total : 1;
  }

  /** One over the median divergence between different training vectors. */
  static double ofMedianDivergence(float[][] points, long seed) {
    List<float[]> shuffled = new ArrayList<>(Arrays.asList(points));
    Collections.shuffle(shuffled, new Random(seed));
    float[][] sample = shuffled.stream().limit(SAMPLE).toArray(float[][]::new);
    PointTable table = new PointTable(Measure.DIVERGENCE, sample);
    float[] row = table.newRow();
    float[] distances = new float[sample.length * (sample.length - 1) / 2];
    int count = 0;
    for (int i = 1; i < sample.length; i++) {
      table.compare(sample[i], row);
      for (int j = 0; j < i; j++) {
        if (row[j] > 0) {
          distances[count++] = row[j];
        }
      }
    }
    Arrays.sort(distances, 0, count);
    return count == 0 ? 1 : 2 / ((double) distances[(count - 1) / 2] + distances[count / 2]);
  }
}
