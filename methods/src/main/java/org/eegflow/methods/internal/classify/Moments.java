package org.eegflow.methods.internal.classify;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.TrainingSet;

/** The mean and population variance of each feature. */
public record Moments(double[] mean, double[] variance) {
  public static Moments of(List<float[]> vectors) {
    int size = vectors.get(0).length;
    double[] sums = new double[size];
    for (float[] vector : vectors) {
      for (int f = 0; f < size; f++) {
        sums[f] += vector[f];
      }
    }
    double[] mean = Arrays.stream(sums).map(sum -> sum / vectors.size()).toArray();
    double[] squares = new double[size];
    for (float[] vector : vectors) {
      for (int f = 0; f < size; f++) {
        squares[f] += (vector[f] - mean[f]) * (vector[f] - mean[f]);
      }
    }
    return new Moments(mean, Arrays.stream(squares).map(sum -> sum / vectors.size()).toArray());
  }

  /** The moments of each class, all of which must have vectors. */
  public static List<Moments> byClass(TrainingSet<float[]> training) {
    return IntStream.range(0, training.classes().size())
        .mapToObj(c -> of(training.subset(Members.of(training, c)).items()))
        .toList();
  }

  /** False if the feature changes by no more than the rounding of a float. */
  public boolean varies(int feature) {
    return Math.sqrt(variance[feature]) > Math.ulp((float) mean[feature]);
  }
}
