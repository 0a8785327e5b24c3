package org.eegflow.benchmarks.internal.harness;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@link Comparison} works with: the recordings, the Python peers and a timer. */
public final class BenchmarkContext {
  static final double ROUND_SECONDS = 0.4;
  private static final double WARM_UP_SECONDS = 3;

  private final Path data;
  private final Path root;
  private final Path scratch;
  private final int rounds;
  private final boolean cpuTime;

  /** Written so that the compiler cannot drop the work that is timed. */
  @SuppressWarnings("unused")
  private volatile @Nullable Object sink;

  BenchmarkContext(Path data, Path root, Path scratch, int rounds, boolean cpuTime) {
    this.data = data;
    this.root = root;
    this.scratch = scratch;
    this.rounds = rounds;
    this.cpuTime = cpuTime;
  }

  boolean isByCpuTime() {
    return cpuTime;
  }

  /** A file of the public recordings, such as {@code eegmat/dataset.csv}. */
  public Path data(String relative) {
    return data.resolve(relative);
  }

  /** A file of this repository, such as {@code examples/workload.yaml}. */
  public Path project(String relative) {
    return root.resolve(relative);
  }

  /** A new folder that is deleted at the end. */
  public Path folder() throws IOException {
    return Files.createTempDirectory(scratch, "work");
  }

  /**
   * A module of {@code benchmarks/peers} that calls {@code harness.serve}, on this many threads.
   */
  public PythonPeer peer(String module, int threads) throws IOException {
    return new PythonPeer(python(module, threads), folder(), cpuTime);
  }

  /**
   * The command of a module of {@code benchmarks/peers}, its libraries held to this many threads.
   */
  public ProcessBuilder python(String module, int threads, String... arguments) {
    String python = System.getenv().getOrDefault("EEGFLOW_PYTHON", "/usr/bin/python3");
    ProcessBuilder builder =
        command(
            List.of(python, "-B", project("benchmarks/peers/" + module + ".py").toString()),
            arguments);
    // An inherited core type could tie OpenBLAS to an older processor's kernels.
    builder.environment().remove("OPENBLAS_CORETYPE");
    // Like a warm JVM, NumPy should reuse its memory instead of asking the kernel for fresh pages.
    builder.environment().put("MALLOC_MMAP_THRESHOLD_", Integer.toString(32 << 20));
    builder.environment().put("MALLOC_TRIM_THRESHOLD_", Integer.toString(256 << 20));
    for (String library : List.of("OPENBLAS", "OMP", "MKL", "NUMBA")) {
      builder.environment().put(library + "_NUM_THREADS", Integer.toString(threads));
    }
    return builder;
  }

  /** The command of a main class on this class path. */
  public static ProcessBuilder java(List<String> flags, Class<?> main, String... arguments) {
    List<String> start =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    start.addAll(flags);
    start.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    return command(start, arguments);
  }

  private static ProcessBuilder command(List<String> start, String... arguments) {
    return new ProcessBuilder(Stream.concat(start.stream(), Arrays.stream(arguments)).toList())
        .redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  /** Repeats the work until the JIT has compiled it. A round gives the seconds of one call. */
  public TimedWork warm(Callable<?> work) throws Exception {
    double best = repeat(work, WARM_UP_SECONDS);
    // On a busy machine the compiler lags, so this goes on while the work still gets faster.
    for (double next = repeat(work, 1); next < 0.95 * best; next = repeat(work, 1)) {
      best = next;
    }
    return () -> repeat(work, ROUND_SECONDS);
  }

  private double repeat(Callable<?> work, double seconds) throws Exception {
    double start = now();
    int calls = 0;
    double spent;
    do {
      sink = work.call();
      calls++;
      spent = now() - start;
    } while (spent < seconds);
    return spent / calls;
  }

  /** Seconds of wall time or, with {@code --cpu-time}, of processor time. */
  public double now() {
    return (cpuTime ? Cpu.SYSTEM.getProcessCpuTime() : System.nanoTime()) / 1e9;
  }

  /** A holder class, so that the management beans load only with {@code --cpu-time}. */
  private static final class Cpu {
    static final OperatingSystemMXBean SYSTEM =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
  }

  /** Compares speed over as many rounds as {@code --rounds} asks for. */
  public ResultRow compare(String work, String peerName, TimedWork ours, TimedWork peer)
      throws Exception {
    return compare(work, peerName, rounds, ours, peer);
  }

  /** Runs both sides in turn. The ratio is the peer's time over eegflow's, so more is better. */
  public ResultRow compare(String work, String peerName, int count, TimedWork ours, TimedWork peer)
      throws Exception {
    return alternate(work, peerName, count, ours, peer, (own, theirs) -> theirs / own);
  }

  /** Runs both sides in turn. The ratio is eegflow's latency over the peer's, so less is better. */
  public ResultRow compareLatency(
      String work, String peerName, int count, TimedWork ours, TimedWork peer) throws Exception {
    return alternate(work, peerName, count, ours, peer, (own, theirs) -> own / theirs);
  }

  private ResultRow alternate(
      String work,
      String peerName,
      int count,
      TimedWork ours,
      TimedWork peer,
      DoubleBinaryOperator ratio)
      throws Exception {
    double[] own = new double[Math.min(count, rounds)];
    double[] theirs = new double[own.length];
    double[] ratios = new double[own.length];
    for (int round = 0; round < own.length; round++) {
      own[round] = ours.round();
      theirs[round] = peer.round();
      ratios[round] = ratio.applyAsDouble(own[round], theirs[round]);
    }
    return ResultRow.ratio(
        work,
        peerName,
        time(ResultRow.median(own)) + " against " + time(ResultRow.median(theirs)),
        ratios);
  }

  /** The seconds in a unit that suits them. */
  public static String time(double seconds) {
    if (seconds >= 1) {
      return ResultTable.figure(seconds) + " s";
    }
    return seconds >= 1e-3
        ? ResultTable.figure(seconds * 1e3) + " ms"
        : ResultTable.figure(seconds * 1e6) + " µs";
  }

  /** Fails the comparison unless each value is within {@code tolerance × (1 + |peer's|)}. */
  public static void requireAgreement(double[] ours, double[] peer, double tolerance) {
    if (ours.length != peer.length || ours.length == 0) {
      throw new IllegalStateException(
          "eegflow gave " + ours.length + " values and its peer " + peer.length);
    }
    for (int i = 0; i < ours.length; i++) {
      if (!(Math.abs(ours[i] - peer[i]) <= tolerance * (1 + Math.abs(peer[i])))) {
        throw new IllegalStateException(
            "value " + i + " is " + ours[i] + " in eegflow and " + peer[i] + " in its peer");
      }
    }
  }
}
