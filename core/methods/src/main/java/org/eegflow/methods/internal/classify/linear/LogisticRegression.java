package org.eegflow.methods.internal.classify.linear;

import java.util.List;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.ClassScores;
import org.eegflow.methods.internal.classify.ClassWeights;
import org.eegflow.methods.internal.linear.Matrices;

/**
 * Minimises the weighted cross-entropy plus ‖W‖² / 2C; biases are not penalised. Two classes share
 * one row of weights, and more have a softmax over a row each, so C means what it does in
 * scikit-learn.
 */
public final class LogisticRegression extends LinearMethod {
  private static final Setting<Double> C =
      Setting.number(
              "c", "The inverse of the L2 penalty: the larger, the closer the fit.", 1e-6, 1e6)
          .orElse("1");
  private static final double TOLERANCE = 1e-5;

  @Override
  public String name() {
    return "logistic-regression";
  }

  @Override
  public String summary() {
    return "Multinomial logistic regression with an L2 penalty.";
  }

  @Override
  public List<Setting<?>> settings() {
    return ClassWeights.after(C, STANDARDIZE);
  }

  @Override
  Coefficients fitCoefficients(
      Settings settings, double[][] vectors, TrainingSet<?> training, double[] classWeights) {
    Loss loss = new Loss(vectors, training.labels(), classWeights, 1 / settings.get(C));
    return loss.coefficients(Lbfgs.minimize(loss, loss.size(), TOLERANCE));
  }

  /** A point holds, for each free class, its weights and then its bias. */
  private record Loss(double[][] vectors, int[] labels, double[] classWeights, double penalty)
      implements Lbfgs.Objective {
    private int firstFree() {
      return classWeights.length == 2 ? 1 : 0;
    }

    private int features() {
      return vectors[0].length;
    }

    int size() {
      return (classWeights.length - firstFree()) * (features() + 1);
    }

    Coefficients coefficients(double[] point) {
      Coefficients coefficients = zeros();
      for (int c = firstFree(); c < classWeights.length; c++) {
        int start = (c - firstFree()) * (features() + 1);
        System.arraycopy(point, start, coefficients.weights()[c], 0, features());
        coefficients.biases()[c] = point[start + features()];
      }
      return coefficients;
    }

    private Coefficients zeros() {
      return new Coefficients(
          new double[classWeights.length][features()], new double[classWeights.length]);
    }

    @Override
    public double at(double[] point, double[] gradient) {
      Coefficients coefficients = coefficients(point);
      Coefficients slopes = zeros();
      Matrices.addScaled(slopes.weights(), penalty, coefficients.weights());
      double loss = penalty * Matrices.dot(coefficients.weights(), coefficients.weights()) / 2;
      double[] shares = new double[classWeights.length];
      for (int i = 0; i < vectors.length; i++) {
        shares[0] = 0;
        for (int c = firstFree(); c < shares.length; c++) {
          shares[c] =
              Matrices.dot(coefficients.weights()[c], vectors[i]) + coefficients.biases()[c];
        }
        double weight = classWeights[labels[i]];
        double own = shares[labels[i]];
        loss += weight * (ClassScores.softmax(shares) - own);
        shares[labels[i]] -= 1;
        for (int c = firstFree(); c < shares.length; c++) {
          Matrices.addScaled(slopes.weights()[c], weight * shares[c], vectors[i]);
          slopes.biases()[c] += weight * shares[c];
        }
      }
      for (int c = firstFree(); c < shares.length; c++) {
        int start = (c - firstFree()) * (features() + 1);
        System.arraycopy(slopes.weights()[c], 0, gradient, start, features());
        gradient[start + features()] = slopes.biases()[c];
      }
      return loss;
    }
  }
}
