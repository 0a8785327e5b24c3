package org.eegflow.benchmarks.internal.classifiers;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.eegflow.methods.internal.distance.DivergenceScreen;
import org.eegflow.methods.internal.distance.Measure;
import org.eegflow.methods.internal.distance.PointTable;
import org.eegflow.methods.internal.distance.ScalarTileKernels;
import org.eegflow.methods.internal.distance.TileKernels;
import org.eegflow.methods.internal.linear.Matrices;
import org.eegflow.methods.internal.simd.Kernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One query against 3,500 simulated points of 72 values, by the vector and the scalar kernels. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class KernelBenchmark {
  private static final int POINTS = 3500;
  private static final int VALUES = 72;

  @Param({"vector", "scalar"})
  public String kernels;

  private PointTable dots;
  private PointTable distances;
  private PointTable divergences;
  private DivergenceScreen screen;
  private float[] query;
  private float[] row;

  @Setup
  public void prepare() {
    TileKernels chosen =
        kernels.equals("vector")
            ? Kernels.vector(TileKernels.class, TileKernels.VECTOR_CLASS).orElseThrow()
            : new ScalarTileKernels();
    Random random = new Random(1);
    float[][] points = new float[POINTS][];
    Arrays.setAll(points, p -> Matrices.toFloats(random.doubles(VALUES, 1e-3, 0.17).toArray()));
    dots = new PointTable(Measure.DOT, points, chosen);
    distances = new PointTable(Measure.SQUARED_DISTANCE, points, chosen);
    divergences = new PointTable(Measure.DIVERGENCE, points, chosen);
    screen = new DivergenceScreen(points, new int[] {POINTS}, chosen);
    query = points[0];
    row = dots.newRow();
  }

  @Benchmark
  public float[] dotProduct() {
    dots.compare(query, row);
    return row;
  }

  @Benchmark
  public float[] euclideanDistance() {
    distances.compare(query, row);
    return row;
  }

  @Benchmark
  public float[] klDivergence() {
    divergences.compare(query, row);
    return row;
  }

  @Benchmark
  public DivergenceScreen.Bounds klLowerBound() {
    return screen.bound(query);
  }

  @Benchmark
  public float[] rbfKernel() {
    distances.decay(euclideanDistance(), 1);
    return row;
  }

  @Benchmark
  public float[] klKernel() {
    divergences.decay(klDivergence(), 1);
    return row;
  }
}
