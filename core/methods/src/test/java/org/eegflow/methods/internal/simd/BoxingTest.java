package org.eegflow.methods.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.eegflow.methods.internal.linear.MatrixKernels;
import org.eegflow.methods.internal.markov.RowKernel;
import org.eegflow.methods.internal.nonlinear.NearestKernel;
import org.junit.jupiter.api.Test;

/** A busy JVM may compile a kernel before it has a profile. Boxed vectors are ten times slower. */
class BoxingTest {
  @Test
  void kernelsCompiledWithoutAProfileAllocateNothing() throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Xbatch",
                "-XX:-UseTypeProfile",
                "-Xmx64m",
                "-cp",
                System.getProperty("java.class.path"),
                BoxingTest.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
  }

  public static void main(String[] arguments) {
    MatrixKernels matrix =
        Kernels.vector(MatrixKernels.class, MatrixKernels.VECTOR_CLASS).orElseThrow();
    double[][] square = new double[4][MatrixKernels.PADDING];
    double[] row = new double[MatrixKernels.PADDING];
    double[] panel = new double[4 * MatrixKernels.PADDING];
    double[][] narrow = new double[4][4];
    requireNoBoxes("multiply", () -> matrix.multiply(narrow, 4, panel, square, 0));
    requireNoBoxes("combine", () -> matrix.combine(square, 4, row, row));
    requireNoBoxes("subtractOuter", () -> matrix.subtractOuter(square, 4, row, row));
    requireNoBoxes("rotate", () -> matrix.rotate(panel, 0, 3, row, row));

    RowKernel rows = Kernels.vector(RowKernel.class, RowKernel.VECTOR_CLASS).orElseThrow();
    long[] table = new long[2 * RowKernel.PADDING];
    long[] sums = new long[RowKernel.PADDING];
    int[] starts = new int[4];
    requireNoBoxes("sum", () -> rows.sum(table, starts, 0, starts.length, sums, sums));

    NearestKernel nearest =
        Kernels.vector(NearestKernel.class, NearestKernel.VECTOR_CLASS).orElseThrow();
    float[] query = new float[4];
    float[] tile = new float[query.length * NearestKernel.TILE];
    requireNoBoxes("squaredDistances", () -> nearest.squaredDistances(query, tile, tile));
  }

  private static void requireNoBoxes(String kernel, Runnable call) {
    com.sun.management.ThreadMXBean threads =
        ManagementFactory.getPlatformMXBean(com.sun.management.ThreadMXBean.class);
    int calls = 1000;
    for (int round = 0; round < 30; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < calls; i++) {
        call.run();
      }
      if (threads.getCurrentThreadAllocatedBytes() - before < calls) {
        return;
      }
    }
    throw new IllegalStateException(kernel + " still allocates");
  }
}
