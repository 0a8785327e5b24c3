package libsvm;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Runs LIBSVM's solver on kernel rows computed elsewhere. Its public interface takes a custom
 * kernel only as a full matrix; the solver and the row cache are visible in this package alone.
 * Internal to eegflow.
 */
public final class SolverBridge {
  /** LIBSVM's default stopping tolerance. */
  private static final double TOLERANCE = 1e-3;

  /** Below the limit at which LIBSVM gives up with a warning on standard error. */
  private static final int MOST_STEPS = 9_000_000;

  private static final long MOST_CACHE_BYTES = 200L << 20;
  private static final int SHRINKING = 1;
  private static final int GOOD_ENOUGH = 1;

  static {
    svm.svm_set_print_string_function(progress -> {});
  }

  private SolverBridge() {}

  /** The decision function Σ coefficient·K(x, point) + bias, with a coefficient for each point. */
  public record Solution(double[] coefficients, double bias) {}

  /**
   * Solves the dual of a two-class problem.
   *
   * @param rows a point's kernel value with every point; the array may be reused by the next call
   * @param diagonal each point's kernel value with itself
   * @param positives the number of points, at the start, that belong to the positive class
   */
  // LIBSVM keeps all its classes in one source file. javac lets that pass only inside a method.
  @SuppressWarnings("auxiliaryclass")
  public static Solution solve(
      IntFunction<float[]> rows,
      double[] diagonal,
      int positives,
      double positiveCost,
      double negativeCost) {
    int size = diagonal.length;
    byte[] signs = new byte[size];
    Arrays.fill(signs, 0, positives, (byte) 1);
    Arrays.fill(signs, positives, size, (byte) -1);
    int[] pointAt = IntStream.range(0, size).toArray();
    double[] movedDiagonal = diagonal.clone();
    Cache cache = new Cache(size, cacheBytes());
    // Kernel values times both points' signs, in the order into which the solver has moved them.
    QMatrix signedRows =
        new QMatrix() {
          private final float[][] cached = new float[1][];

          @Override
          float[] get_Q(int position, int length) {
            int known = cache.get_data(position, cached, length);
            if (known < length) {
              float[] row = rows.apply(pointAt[position]);
              int sign = signs[pointAt[position]];
              for (int i = known; i < length; i++) {
                cached[0][i] = (float) (sign * signs[pointAt[i]]) * row[pointAt[i]];
              }
            }
            return cached[0];
          }

          @Override
          double[] get_QD() {
            return movedDiagonal;
          }

          @Override
          void swap_index(int i, int j) {
            cache.swap_index(i, j);
            int point = pointAt[i];
            pointAt[i] = pointAt[j];
            pointAt[j] = point;
            movedDiagonal[i] = diagonal[pointAt[i]];
            movedDiagonal[j] = diagonal[pointAt[j]];
          }
        };
    Solver solver =
        new Solver() {
          private int steps;

          @Override
          int select_working_set(int[] pair) {
            return ++steps > MOST_STEPS ? GOOD_ENOUGH : super.select_working_set(pair);
          }
        };
    double[] linearTerm = new double[size];
    Arrays.fill(linearTerm, -1);
    double[] alphas = new double[size];
    Solver.SolutionInfo info = new Solver.SolutionInfo();
    solver.Solve(
        size,
        signedRows,
        linearTerm,
        signs,
        alphas,
        positiveCost,
        negativeCost,
        TOLERANCE,
        info,
        SHRINKING);
    Arrays.setAll(alphas, i -> alphas[i] * signs[i]);
    return new Solution(alphas, -info.rho);
  }

  /** With a solver on every core, the caches together take a quarter of the heap at most. */
  private static long cacheBytes() {
    Runtime runtime = Runtime.getRuntime();
    return Math.min(runtime.maxMemory() / 4 / runtime.availableProcessors(), MOST_CACHE_BYTES);
  }
}
