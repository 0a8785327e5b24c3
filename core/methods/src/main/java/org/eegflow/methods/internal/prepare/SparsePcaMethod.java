package org.eegflow.methods.internal.prepare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.Figure;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.WindowStep;
import org.eegflow.methods.WindowStepMethod;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.linear.Matrices;
import org.eegflow.methods.internal.linear.SymmetricEigen;

/**
 * Gopan, Sinha and Babu's channel choice, by the soft-threshold iteration of Zou, Hastie and
 * Tibshirani (2006). With the channels' covariance S it alternates B = soft(S A, λ) and A = U Vᵀ,
 * where S B = U D Vᵀ, and keeps the channels that have a loading in B.
 */
public final class SparsePcaMethod implements WindowStepMethod {
  private static final Setting<Integer> KEEP =
      Setting.integer("keep", "How many channels to keep.", 1, 1 << 16).optional();
  private static final Setting<Double> PENALTY =
      Setting.number(
              "penalty",
              "In place of 'keep': the threshold, as a share of the largest loading; 0.5 if neither is given.",
              0,
              0.99)
          .optional();
  private static final Setting<Integer> COMPONENTS =
      Setting.integer("components", "How many sparse components choose.", 1, 1024).orElse("1");
  private static final int ROUNDS = 300;

  @Override
  public String name() {
    return "sparse-pca";
  }

  @Override
  public String summary() {
    return "Keeps the channels that load on the sparse principal components of the training data.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(KEEP, PENALTY, COMPONENTS);
  }

  @Override
  public boolean learns(Settings settings) {
    return true;
  }

  @Override
  public State fit(Settings settings, WindowShape input, TrainingSet<float[][]> training) {
    int channels = input.channels().size();
    int keep = settings.find(KEEP).orElse(0);
    if (keep > 0 && settings.find(PENALTY).isPresent()) {
      throw new MethodException("give 'keep' or 'penalty', not both", settings.toValue().line());
    }
    double penalty = settings.find(PENALTY).orElse(0.5);
    double[][] covariance = new double[channels][channels];
    for (float[][] window : training.items()) {
      Matrices.addScaled(
          covariance,
          1.0 / window[0].length,
          Matrices.gram(Arrays.stream(window).map(Series::centred).toArray(double[][]::new)));
    }
    double[][] axes =
        Arrays.copyOf(
            SymmetricEigen.of(covariance).vectors(), Math.min(channels, settings.get(COMPONENTS)));
    double[] strength = new double[channels];
    double threshold = 0;
    for (int round = 0; round < ROUNDS; round++) {
      double[][] loadings = Matrices.multiply(axes, covariance);
      double[] before = strength;
      strength =
          IntStream.range(0, channels)
              .mapToDouble(
                  c ->
                      Arrays.stream(loadings)
                          .mapToDouble(row -> Math.abs(row[c]))
                          .max()
                          .orElseThrow())
              .toArray();
      double[] sorted = Arrays.stream(strength).sorted().toArray();
      threshold =
          keep == 0
              ? penalty * sorted[channels - 1]
              : keep < channels ? sorted[channels - 1 - keep] : 0;
      Matrices.addScaled(before, -1, strength);
      if (threshold >= sorted[channels - 1]
          || Math.sqrt(Matrices.dot(before, before)) < 1e-9 * sorted[channels - 1]) {
        break;
      }
      axes = orthonormal(Matrices.multiply(shrunk(loadings, threshold), covariance));
    }
    return choose(strength, keep > 0 ? keep : count(strength, threshold));
  }

  private static int count(double[] strength, double threshold) {
    return (int) Math.max(1, Arrays.stream(strength).filter(each -> each > threshold).count());
  }

  private static State choose(double[] strength, int keep) {
    int[] kept =
        IntStream.range(0, strength.length)
            .boxed()
            .sorted(Comparator.comparingDouble(c -> -strength[c]))
            .limit(keep)
            .mapToInt(Integer::intValue)
            .sorted()
            .toArray();
    double largest = Math.max(Double.MIN_NORMAL, Arrays.stream(strength).max().orElseThrow());
    return ChannelChoice.save(kept, Arrays.stream(strength).map(each -> each / largest).toArray());
  }

  private static double[][] shrunk(double[][] loadings, double threshold) {
    return Arrays.stream(loadings)
        .map(
            row ->
                Arrays.stream(row)
                    .map(value -> Math.signum(value) * Math.max(0, Math.abs(value) - threshold))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** U Vᵀ of the rows' singular value decomposition; a component shrunk to nothing stays zero. */
  private static double[][] orthonormal(double[][] rows) {
    SymmetricEigen eigen = SymmetricEigen.of(Matrices.gram(rows));
    double least = 1e-12 * eigen.values()[0];
    return Matrices.multiply(eigen.map(value -> value > least ? 1 / Math.sqrt(value) : 0), rows);
  }

  @Override
  public WindowStep load(Settings settings, WindowShape input, State fitted) {
    return ChannelChoice.load(input, fitted);
  }

  @Override
  public List<Figure> figures(Settings settings, WindowShape input, State fitted) {
    return List.of(
        ChannelChoice.figure("Channels chosen by sparse PCA", "relative loading", input, fitted));
  }
}
