package org.eegflow.methods.internal.prepare;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.eegflow.methods.internal.linear.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Minimises Bell and Sejnowski's Infomax loss, −ln |det W| + mean Σᵢ 2 ln cosh(yᵢ / 2) with y = W
 * x, on whitened data. It takes L-BFGS steps, preconditioned by the Hessian that independent
 * sources would have (Ablin, Cardoso and Gramfort, 2018), so it needs no learning rate and no seed.
 */
final class Infomax {
  private static final int MEMORY = 7;
  private static final int HALVINGS = 8;
  private static final double LEAST_CURVATURE = 0.01;

  private final List<double[][]> blocks;
  private final int size;
  private final long samples;
  private final Deque<Step> steps = new ArrayDeque<>();

  /** A move, the change of gradient that it brought, and one over their inner product. */
  private record Step(double[][] move, double[][] change, double scale) {}

  /** The gradient is relative: it belongs to moves from W to (I + D) W. */
  private record Point(
      double[][] unmixing, double loss, double[][] gradient, double[][] curvature) {}

  /** Each block is {@code [dimension][sample]}, with at most 1,000 samples. */
  Infomax(List<double[][]> blocks) {
    this.blocks = blocks;
    size = blocks.get(0).length;
    samples = blocks.stream().mapToLong(block -> block[0].length).sum();
  }

  double[][] solve(int iterations, double tolerance) {
    // The logistic density has a standard deviation of about 1.8.
    Point point = evaluate(Matrices.scaled(1.8, Matrices.identity(size)));
    for (int i = 0; i < iterations && largest(point.gradient) > tolerance; i++) {
      Point better = search(point, direction(point));
      if (better == null && steps.isEmpty()) {
        break;
      }
      if (better == null) {
        steps.clear();
      } else {
        point = better;
      }
    }
    return point.unmixing;
  }

  private @Nullable Point search(Point from, double[][] direction) {
    double[][] move = direction;
    for (int i = 0; i < HALVINGS; i++) {
      double[][] unmixing = Matrices.multiply(move, from.unmixing);
      Matrices.addScaled(unmixing, 1, from.unmixing);
      Point to = evaluate(unmixing);
      if (to.loss < from.loss) {
        double[][] change = Matrices.copy(to.gradient);
        Matrices.addScaled(change, -1, from.gradient);
        double product = Matrices.dot(move, change);
        if (product > 0) {
          steps.addFirst(new Step(move, change, 1 / product));
        }
        if (steps.size() > MEMORY) {
          steps.removeLast();
        }
        return to;
      }
      move = Matrices.scaled(0.5, move);
    }
    return null;
  }

  private double[][] direction(Point point) {
    double[][] rest = Matrices.copy(point.gradient);
    List<Step> newestFirst = List.copyOf(steps);
    double[] shares = new double[newestFirst.size()];
    for (int i = 0; i < shares.length; i++) {
      Step step = newestFirst.get(i);
      shares[i] = step.scale * Matrices.dot(step.move, rest);
      Matrices.addScaled(rest, -shares[i], step.change);
    }
    double[][] ascent = precondition(rest, point.curvature);
    for (int i = shares.length - 1; i >= 0; i--) {
      Step step = newestFirst.get(i);
      Matrices.addScaled(
          ascent, shares[i] - step.scale * Matrices.dot(step.change, ascent), step.move);
    }
    return Matrices.scaled(-1, ascent);
  }

  /** The Hessian couples only the entries ij and ji, by the block [[hᵢⱼ, 1], [1, hⱼᵢ]]. */
  private double[][] precondition(double[][] gradient, double[][] curvature) {
    double[][] solved = new double[size][size];
    for (int i = 0; i < size; i++) {
      solved[i][i] = gradient[i][i] / (1 + curvature[i][i]);
      for (int j = 0; j < i; j++) {
        double a = curvature[i][j];
        double b = curvature[j][i];
        double lift = Math.max(0, LEAST_CURVATURE - (a + b - Math.sqrt((a - b) * (a - b) + 4)) / 2);
        a += lift;
        b += lift;
        solved[i][j] = (b * gradient[i][j] - gradient[j][i]) / (a * b - 1);
        solved[j][i] = (a * gradient[j][i] - gradient[i][j]) / (a * b - 1);
      }
    }
    return solved;
  }

  private Point evaluate(double[][] unmixing) {
    double[][] gradient = Matrices.scaled(-1, Matrices.identity(size));
    double[][] moments = new double[size][3];
    double loss = 0;
    for (double[][] block : blocks) {
      double[][] sources = Matrices.multiply(unmixing, block);
      double[][] bySample = Matrices.transpose(sources);
      for (int i = 0; i < size; i++) {
        loss += toScores(sources[i], moments[i]);
      }
      Matrices.addScaled(gradient, 1.0 / samples, Matrices.multiply(sources, bySample));
    }
    double[][] curvature = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        curvature[i][j] =
            i == j ? moments[i][2] / samples : moments[i][0] / samples * moments[j][1] / samples;
      }
    }
    double volume =
        Math.log(Math.abs(CommonOps_DDRM.det(new DMatrixRMaj(Matrices.scaled(0.5, unmixing)))));
    return new Point(unmixing, loss / samples - volume, gradient, curvature);
  }

  /**
   * Replaces each y by its score ψ = tanh(y / 2), adds Σψ', Σy² and Σψ'y² to the moments, and
   * returns the loss. One exponential serves both, and one logarithm a whole row.
   */
  private static double toScores(double[] row, double[] moments) {
    double linear = 0;
    double product = 1;
    double slopes = 0;
    double squares = 0;
    double weighted = 0;
    for (int t = 0; t < row.length; t++) {
      double y = row[t];
      double decay = Math.exp(-Math.abs(y));
      double score = (1 - decay) / (1 + decay);
      double slope = 0.5 * (1 - score * score);
      linear += Math.abs(y);
      product *= 1 + decay;
      slopes += slope;
      squares += y * y;
      weighted += slope * y * y;
      row[t] = Math.copySign(score, y);
    }
    moments[0] += slopes;
    moments[1] += squares;
    moments[2] += weighted;
    return linear + 2 * Math.log(product);
  }

  private static double largest(double[][] matrix) {
    return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
  }
}
