package org.eegflow.benchmarks.internal.harness;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eegflow.methods.internal.features.Series;
import org.jspecify.annotations.Nullable;

/**
 * A running Python peer. Arrays pass as files of little-endian numbers, and requests as lines that
 * {@code peers/harness.py} answers. The process starts with the first request, so put its inputs
 * first.
 */
public final class PythonPeer implements TimedWork, AutoCloseable {
  private final ProcessBuilder builder;
  private final Path folder;
  private @Nullable Session session;

  private record Session(Process process, BufferedWriter requests, BufferedReader answers) {}

  PythonPeer(ProcessBuilder builder, Path folder, boolean cpuTime) {
    builder.command(
        Stream.concat(
                builder.command().stream(), Stream.of(folder.toString(), cpuTime ? "cpu" : "wall"))
            .toList());
    this.builder = builder;
    this.folder = folder;
  }

  /** For {@code inputs.array(name)}, shaped {@code [window][channel][sample]}. */
  public PythonPeer putWindows(String name, List<float[][]> windows) throws IOException {
    float[][] first = windows.get(0);
    return put(
        name,
        windows.stream().flatMap(Arrays::stream).toList(),
        windows.size() + " " + first.length + " " + first[0].length);
  }

  /** For {@code inputs.array(name)}, shaped {@code [row][value]}. */
  public PythonPeer putRows(String name, List<float[]> rows) throws IOException {
    return put(name, rows, rows.size() + " " + rows.get(0).length);
  }

  /** For {@code inputs.lines(name)} and {@code inputs.number(name)}. */
  public PythonPeer putText(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name + ".txt"), text);
    return this;
  }

  private PythonPeer put(String name, List<float[]> rows, String shape) throws IOException {
    float[] values = Series.concatenate(rows);
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(values);
    Files.write(folder.resolve(name + ".f32"), bytes.array());
    return putText(name + ".shape", shape);
  }

  /** The name of the peer's way of doing the work; of several, the fastest. */
  public String name() throws IOException {
    return ask("name");
  }

  /** Does the work once and returns all its arrays, flattened. */
  public double[] output() throws IOException {
    DoubleBuffer values =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve(ask("output"))))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asDoubleBuffer();
    double[] output = new double[values.remaining()];
    values.get(output);
    return output;
  }

  @Override
  public double round() throws IOException {
    return Double.parseDouble(ask("time " + BenchmarkContext.ROUND_SECONDS));
  }

  private String ask(String request) throws IOException {
    Session open = session;
    if (open == null) {
      Process process = builder.start();
      open =
          new Session(
              process,
              process.outputWriter(StandardCharsets.UTF_8),
              process.inputReader(StandardCharsets.UTF_8));
      session = open;
    }
    open.requests().write(request + "\n");
    open.requests().flush();
    String answer = open.answers().readLine();
    if (answer == null) {
      throw new IOException(
          "the peer ended; it needs NumPy, SciPy, scikit-learn, Numba and MNE for "
              + builder.command().get(0));
    }
    return answer;
  }

  @Override
  public void close() {
    if (session != null) {
      session.process().destroy();
    }
  }
}
