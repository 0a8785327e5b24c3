package org.eegflow.methods.internal.classify;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.linear.Matrices;

/** The mean and population variance of each feature. */
public record FeatureMoments(double[] mean, double[] variance) {
  public static FeatureMoments of(List<float[]> vectors) {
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
    return new FeatureMoments(
        mean, Arrays.stream(squares).map(sum -> sum / vectors.size()).toArray());
  }

  /** The moments of each class, all of which must have vectors. */
  public static List<FeatureMoments> byClass(TrainingSet<float[]> training) {
    return IntStream.range(0, training.classes().size())
        .mapToObj(c -> of(training.subset(ClassIndexes.of(training, c)).items()))
        .toList();
  }

  /** The moments of several sets of these sizes, taken together. */
  public static FeatureMoments pooled(List<FeatureMoments> parts, int[] sizes) {
    double total = Arrays.stream(sizes).sum();
    double[] mean = new double[parts.get(0).mean.length];
    for (int p = 0; p < sizes.length; p++) {
      Matrices.addScaled(mean, sizes[p] / total, parts.get(p).mean);
    }
    double[] variance = new double[mean.length];
    for (int p = 0; p < sizes.length; p++) {
      FeatureMoments part = parts.get(p);
      for (int f = 0; f < mean.length; f++) {
        double gap = part.mean[f] - mean[f];
        variance[f] += sizes[p] / total * (part.variance[f] + gap * gap);
      }
    }
    return new FeatureMoments(mean, variance);
  }

  /** False if the feature changes by no more than the rounding of a float. */
  public boolean varies(int feature) {
    return Math.sqrt(variance[feature]) > Math.ulp((float) mean[feature]);
  }
}
