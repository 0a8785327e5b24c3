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
    double[][] scores = new double[size][0];
    double loss = 0;
    for (double[][] block : blocks) {
      double[][] sources = Matrices.multiply(unmixing, block);
      if (scores[0].length != block[0].length) {
        scores = new double[size][block[0].length];
      }
      for (int i = 0; i < size; i++) {
        loss += score(sources[i], scores[i], moments[i]);
      }
      Matrices.addScaled(gradient, 1.0 / samples, Matrices.multiplyTransposed(scores, sources));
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
   * Writes each y's score ψ = tanh(y / 2), adds Σψ', Σy² and Σψ'y² to the moments, and returns the
   * loss. One exponential serves both, and one logarithm a whole row.
   */
  static double score(double[] row, double[] scores, double[] moments) {
    logisticTails(row, scores);
    double linear = 0;
    double product = 1;
    double slopes = 0;
    double squares = 0;
    double weighted = 0;
    for (int t = 0; t < row.length; t++) {
      double y = row[t];
      double tail = scores[t];
      double halfSlope = tail * (1 - tail);
      linear += Math.abs(y);
      product *= 1 - tail;
      slopes += halfSlope;
      squares += y * y;
      weighted += halfSlope * (y * y);
      scores[t] = Math.copySign(1 - 2 * tail, y);
    }
    moments[0] += 2 * slopes;
    moments[1] += squares;
    moments[2] += 2 * weighted;
    return linear - 2 * Math.log(product);
  }

  /**
   * 1 / (1 + exp |y|) to within 10⁻¹², from the 32nd power of a Taylor series. Unlike {@link
   * Math#exp}, these short loops become vector instructions, and give the same bits on every
   * processor.
   */
  private static void logisticTails(double[] row, double[] tails) {
    for (int t = 0; t < row.length; t++) {
      double x = Math.abs(row[t]) * (1.0 / 32);
      double high = 1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040 + x * (1.0 / 40320)));
      tails[t] = 1 + x * (1 + x * (0.5 + x * (1.0 / 6 + x * (1.0 / 24 + x * high))));
    }
    for (int t = 0; t < row.length; t++) {
      double square = tails[t] * tails[t];
      double fourth = square * square;
      double eighth = fourth * fourth;
      double sixteenth = eighth * eighth;
      tails[t] = 1 / (1 + sixteenth * sixteenth);
    }
  }

  private static double largest(double[][] matrix) {
    return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
  }
}
