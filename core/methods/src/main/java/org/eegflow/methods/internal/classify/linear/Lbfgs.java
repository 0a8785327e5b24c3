package org.eegflow.methods.internal.classify.linear;

import java.util.ArrayList;
import java.util.List;
import org.eegflow.methods.internal.linear.Matrices;

/** Minimises a smooth convex function by limited-memory BFGS with a backtracking line search. */
final class Lbfgs {
  private static final int MEMORY = 10;
  private static final int MOST_ROUNDS = 500;
  private static final int MOST_HALVINGS = 100;
  private static final double SUFFICIENT_DECREASE = 1e-4;

  /** A function of many variables. */
  interface Objective {
    /** Returns the value at a point and adds the gradient to an array of zeros. */
    double at(double[] point, double[] gradient);
  }

  private record Step(double[] move, double[] gradientChange, double curvature) {}

  private Lbfgs() {}

  /** Starts at zero and stops when the gradient has shrunk by the given factor. */
  static double[] minimize(Objective objective, int size, double tolerance) {
    double[] point = new double[size];
    double[] gradient = new double[size];
    double value = objective.at(point, gradient);
    double goal = tolerance * tolerance * Matrices.dot(gradient, gradient);
    List<Step> steps = new ArrayList<>();
    for (int round = 0; round < MOST_ROUNDS && Matrices.dot(gradient, gradient) > goal; round++) {
      double[] ascent = ascent(gradient, steps);
      double slope = Matrices.dot(gradient, ascent);
      double length = 2;
      double[] next;
      double[] nextGradient;
      double nextValue;
      int halvings = 0;
      do {
        if (++halvings > MOST_HALVINGS) {
          return point;
        }
        length /= 2;
        next = plus(point, -length, ascent);
        nextGradient = new double[size];
        nextValue = objective.at(next, nextGradient);
      } while (nextValue > value - SUFFICIENT_DECREASE * length * slope);
      double[] move = plus(next, -1, point);
      double[] change = plus(nextGradient, -1, gradient);
      double curvature = Matrices.dot(move, change);
      if (curvature <= 0) {
        return next;
      }
      steps.add(new Step(move, change, curvature));
      if (steps.size() > MEMORY) {
        steps.remove(0);
      }
      point = next;
      gradient = nextGradient;
      value = nextValue;
    }
    return point;
  }

  /** The gradient times the inverse Hessian that the remembered steps imply. */
  private static double[] ascent(double[] gradient, List<Step> steps) {
    double[] zero = new double[gradient.length];
    if (steps.isEmpty()) {
      return plus(zero, 1 / Math.sqrt(Matrices.dot(gradient, gradient)), gradient);
    }
    double[] rest = gradient.clone();
    double[] shares = new double[steps.size()];
    for (int s = shares.length - 1; s >= 0; s--) {
      Step step = steps.get(s);
      shares[s] = Matrices.dot(step.move(), rest) / step.curvature();
      Matrices.addScaled(rest, -shares[s], step.gradientChange());
    }
    Step last = steps.get(shares.length - 1);
    double scale = last.curvature() / Matrices.dot(last.gradientChange(), last.gradientChange());
    double[] ascent = plus(zero, scale, rest);
    for (int s = 0; s < shares.length; s++) {
      Step step = steps.get(s);
      double taken = Matrices.dot(step.gradientChange(), ascent) / step.curvature();
      Matrices.addScaled(ascent, shares[s] - taken, step.move());
    }
    return ascent;
  }

  private static double[] plus(double[] base, double factor, double[] addend) {
    double[] sum = base.clone();
    Matrices.addScaled(sum, factor, addend);
    return sum;
  }
}
