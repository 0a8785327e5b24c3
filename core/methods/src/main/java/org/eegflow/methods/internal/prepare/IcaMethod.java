package org.eegflow.methods.internal.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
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
import org.eegflow.methods.internal.linear.Matrices;
import org.eegflow.methods.internal.linear.SymmetricEigen;

/**
 * Infomax ICA on the training windows, whitened and reduced to their rank. Components have unit
 * variance and are ordered by the variance that they explain, each with its largest weight
 * positive.
 */
public final class IcaMethod implements WindowStepMethod {
  private static final Setting<Integer> COMPONENTS =
      Setting.integer(
              "components",
              "The most components; by default the rank of the training data.",
              1,
              1024)
          .optional();
  private static final Setting<Integer> ITERATIONS =
      Setting.integer("iterations", "The most steps.", 1, 100_000).orElse("200");
  private static final Setting<Double> TOLERANCE =
      Setting.positive("tolerance", "It stops once no entry of the gradient is larger.")
          .orElse("0.001");
  private static final Setting<Integer> SAMPLES =
      Setting.integer(
              "samples",
              "The most samples to fit on, spread evenly over the training windows.",
              100,
              100_000_000)
          .orElse("100000");

  /** Float32 rounding leaves a removed dimension well under this share of the largest. */
  private static final double RANK_TOLERANCE = 1e-9;

  private static final int BLOCK = 128;

  @Override
  public String name() {
    return "ica";
  }

  @Override
  public String summary() {
    return "Turns channels into the independent components that Infomax finds in the training data.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(COMPONENTS, ITERATIONS, TOLERANCE, SAMPLES);
  }

  @Override
  public boolean learns(Settings settings) {
    return true;
  }

  @Override
  public State fit(Settings settings, WindowShape input, TrainingSet<float[][]> training) {
    int channels = input.channels().size();
    List<double[][]> blocks = gather(training.items(), channels, settings.get(SAMPLES));
    long samples = blocks.stream().mapToLong(block -> block[0].length).sum();
    double[] mean = new double[channels];
    for (double[][] block : blocks) {
      for (int c = 0; c < channels; c++) {
        double sum = 0;
        for (double value : block[c]) {
          sum += value;
        }
        mean[c] += sum / samples;
      }
    }
    double[][] covariance = new double[channels][channels];
    for (double[][] block : blocks) {
      Matrices.addScaled(covariance, 1.0 / samples, Matrices.gram(centre(block, mean)));
    }
    SymmetricEigen eigen = SymmetricEigen.of(covariance);
    double[][] whitening =
        new double[Math.min(eigen.rank(RANK_TOLERANCE), settings.find(COMPONENTS).orElse(channels))]
            [channels];
    if (whitening.length == 0) {
      throw new MethodException(
          "ICA finds no signal: every training window is flat", settings.toValue().line());
    }
    for (int i = 0; i < whitening.length; i++) {
      Matrices.addScaled(whitening[i], 1 / Math.sqrt(eigen.values()[i]), eigen.vectors()[i]);
    }
    blocks.replaceAll(block -> Matrices.multiply(whitening, block));
    double[][] rotation =
        new Infomax(blocks).solve(settings.get(ITERATIONS), settings.get(TOLERANCE));
    return ordered(Matrices.multiply(rotation, whitening), covariance).put("mean", mean).build();
  }

  private static List<double[][]> gather(List<float[][]> windows, int channels, int most) {
    List<double[][]> blocks = new ArrayList<>();
    for (int c = 0; c < channels; c++) {
      float[] samples = EvenSamples.of(windows, c, most);
      for (int i = 0; i < samples.length; i++) {
        if (i / BLOCK == blocks.size()) {
          blocks.add(new double[channels][Math.min(BLOCK, samples.length - i)]);
        }
        blocks.get(i / BLOCK)[c][i % BLOCK] = samples[i];
      }
    }
    return blocks;
  }

  private static double[][] centre(double[][] samples, double[] mean) {
    for (int c = 0; c < samples.length; c++) {
      for (int t = 0; t < samples[c].length; t++) {
        samples[c][t] -= mean[c];
      }
    }
    return samples;
  }

  /** A component's pattern is its covariance with each channel. */
  private static State.Builder ordered(double[][] unmixing, double[][] covariance) {
    double[][] patterns = Matrices.multiply(unmixing, covariance);
    for (int i = 0; i < unmixing.length; i++) {
      DoubleSummaryStatistics weights = Arrays.stream(patterns[i]).summaryStatistics();
      double scale =
          (weights.getMax() >= -weights.getMin() ? 1 : -1)
              / Math.sqrt(Matrices.dot(unmixing[i], patterns[i]));
      unmixing[i] = Arrays.stream(unmixing[i]).map(weight -> weight * scale).toArray();
      patterns[i] = Arrays.stream(patterns[i]).map(weight -> weight * scale).toArray();
    }
    List<Integer> order =
        IntStream.range(0, unmixing.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -Matrices.dot(patterns[i], patterns[i])))
            .toList();
    return State.builder()
        .put("unmixing", order.stream().map(i -> unmixing[i]).toArray(double[][]::new))
        .put("patterns", order.stream().map(i -> patterns[i]).toArray(double[][]::new));
  }

  @Override
  public WindowStep load(Settings settings, WindowShape input, State fitted) {
    double[][] unmixing = fitted.doubleRows("unmixing");
    return new Unmixer(
        input.withChannels(names(unmixing.length)), unmixing, fitted.doubles("mean"));
  }

  @Override
  public List<Figure> figures(Settings settings, WindowShape input, State fitted) {
    double[][] patterns = fitted.doubleRows("patterns");
    return List.of(
        new Figure(
            Figure.Kind.MAP,
            "Where each independent component shows",
            "channel",
            "amplitude",
            names(patterns.length),
            input.channels(),
            patterns));
  }

  private static List<String> names(int components) {
    return IntStream.rangeClosed(1, components).mapToObj(i -> "IC" + i).toList();
  }

  private record Unmixer(WindowShape output, double[][] unmixing, double[] mean)
      implements WindowStep {
    @Override
    public float[][] apply(float[][] window) {
      return Matrices.toFloats(
          Matrices.multiply(unmixing, centre(Matrices.toDoubles(window), mean)));
    }
  }
}
