package org.eegflow.methods.internal.classify.linear;

import java.util.Arrays;
import java.util.List;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.ClassWeights;
import org.eegflow.methods.internal.classify.Priors;
import org.eegflow.methods.internal.linear.Matrices;

/**
 * Linear discriminant analysis with the pooled covariance S shrunk to (1 − λ) S + λ (tr S / d) I.
 * The systems are solved by conjugate gradients, so no d × d matrix is ever stored.
 */
public final class Lda extends LinearMethod {
  private static final Setting<Double> SHRINKAGE =
      Setting.number(
              "shrinkage",
              "How far the covariance is drawn towards a sphere. Left out, the Ledoit-Wolf estimate.",
              0,
              1)
          .optional();

  /** Keeps a singular covariance solvable. */
  private static final double LEAST_SHRINKAGE = 1e-6;

  private static final double TOLERANCE = 1e-7;
  private static final int MOST_ROUNDS = 1000;

  @Override
  public String name() {
    return "lda";
  }

  @Override
  public String summary() {
    return "Linear discriminant analysis with shrinkage; works with more features than windows.";
  }

  @Override
  public List<Setting<?>> settings() {
    return ClassWeights.after(SHRINKAGE, STANDARDIZE);
  }

  @Override
  Coefficients fitCoefficients(
      Settings settings, double[][] vectors, TrainingSet<?> training, double[] classWeights) {
    int[] counts = training.counts();
    int[] labels = training.labels();
    double[][] means = new double[counts.length][vectors[0].length];
    for (int i = 0; i < vectors.length; i++) {
      Matrices.addScaled(means[labels[i]], 1.0 / counts[labels[i]], vectors[i]);
    }
    for (int i = 0; i < vectors.length; i++) {
      Matrices.addScaled(vectors[i], -1, means[labels[i]]);
    }
    double shrinkage =
        Math.max(LEAST_SHRINKAGE, settings.find(SHRINKAGE).orElseGet(() -> LedoitWolf.of(vectors)));
    double variance = Matrices.dot(vectors, vectors) / vectors.length / means[0].length;
    double sphere = variance > 0 ? shrinkage * variance : 1;
    double[][] weights = new double[counts.length][means[0].length];
    int last = counts.length - 1;
    for (int c = 0; c < last; c++) {
      weights[c] = solve(vectors, (1 - shrinkage) / vectors.length, sphere, means[c]);
      // The vectors are centred, so the last class's solution follows from the others.
      Matrices.addScaled(weights[last], -(double) counts[c] / counts[last], weights[c]);
    }
    double[] biases = Priors.logs(training, classWeights);
    Arrays.setAll(biases, c -> biases[c] - Matrices.dot(weights[c], means[c]) / 2);
    return new Coefficients(weights, biases);
  }

  /** Solves (scale XᵀX + sphere I) w = target. */
  private static double[] solve(double[][] x, double scale, double sphere, double[] target) {
    double[] solution = new double[target.length];
    double[] residual = target.clone();
    double[] direction = target.clone();
    double error = Matrices.dot(residual, residual);
    double goal = error * TOLERANCE * TOLERANCE;
    for (int round = 0; round < MOST_ROUNDS && error > goal; round++) {
      double[] image = new double[target.length];
      Matrices.addScaled(image, sphere, direction);
      for (double[] row : x) {
        Matrices.addScaled(image, scale * Matrices.dot(row, direction), row);
      }
      double step = error / Matrices.dot(direction, image);
      Matrices.addScaled(solution, step, direction);
      Matrices.addScaled(residual, -step, image);
      double before = error;
      error = Matrices.dot(residual, residual);
      double[] next = residual.clone();
      Matrices.addScaled(next, error / before, direction);
      direction = next;
    }
    return solution;
  }
}
