package org.eegflow.benchmarks.internal.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** A whole process, from its start to its exit. A round runs it once. */
public final class TimedProcess implements TimedWork {
  private final BenchmarkContext context;
  private final ProcessBuilder command;

  /**
   * One run.
   *
   * @param megabytes the most memory that was resident
   * @param output what it wrote to standard output
   */
  public record Result(double seconds, double megabytes, String output) {}

  public TimedProcess(BenchmarkContext context, ProcessBuilder command) {
    this.context = context;
    this.command = command;
  }

  /** A command through the launcher, as a user runs it. */
  public static TimedProcess eegflow(BenchmarkContext context, Object... arguments) {
    return new TimedProcess(
        context,
        new ProcessBuilder(
            Stream.concat(Stream.of(context.project("eegflow")), Arrays.stream(arguments))
                .map(Object::toString)
                .toList()));
  }

  /** Sets an environment variable. */
  public TimedProcess with(String name, String value) {
    command.environment().put(name, value);
    return this;
  }

  /** Fails, with the process's error output, unless it exits with 0. */
  public Result run() throws IOException, InterruptedException {
    Path folder = context.folder();
    Path usage = folder.resolve("usage");
    Path output = folder.resolve("output");
    Path errors = folder.resolve("errors");
    ProcessBuilder measured = context.python("measure", 1, usage.toString());
    measured.command(
        Stream.concat(measured.command().stream(), command.command().stream()).toList());
    measured.environment().clear();
    measured.environment().putAll(command.environment());
    if (measured.redirectOutput(output.toFile()).redirectError(errors.toFile()).start().waitFor()
        != 0) {
      throw new IOException(
          String.join(" ", command.command()) + " failed:\n" + Files.readString(errors));
    }
    double[] figures =
        Files.readAllLines(usage).stream().mapToDouble(Double::parseDouble).toArray();
    return new Result(figures[context.isByCpuTime() ? 1 : 0], figures[2], Files.readString(output));
  }

  @Override
  public double round() throws IOException, InterruptedException {
    return run().seconds();
  }
}
