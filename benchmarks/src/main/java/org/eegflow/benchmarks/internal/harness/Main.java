package org.eegflow.benchmarks.internal.harness;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Runs each chosen {@link Comparison} in a fresh JVM, so that none inherits another's compiled
 * code.
 */
@Command(
    name = "benchmarks/run",
    description = {
      "Runs eegflow and its peers in turn on the public recordings in EEGFLOW_TEST_DATA.",
      "Exits with 1 if a comparison fails or its outputs disagree."
    })
public final class Main implements Callable<Integer> {
  private static final String DATA = "EEGFLOW_TEST_DATA";

  @Parameters(paramLabel = "NAME", description = "The comparisons to run (default: all).")
  private List<String> names = List.of();

  @Option(names = "--list", description = "Print the names and stop.")
  private boolean list;

  @Option(names = "--json", description = "Print JSON instead of a table.")
  private boolean json;

  @Option(
      names = "--rounds",
      defaultValue = "7",
      description = "Rounds of each comparison, at most (default: 7).")
  private int rounds;

  @Option(
      names = "--cpu-time",
      description = "Time computations by processor time, for a busy machine.")
  private boolean cpuTime;

  @Option(
      names = "--rows",
      hidden = true,
      description = "Run one comparison here and write its rows to this file.")
  private @Nullable Path rowsFile;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private final Map<String, Comparison> comparisons = new LinkedHashMap<>();
  private final Path root = Path.of(System.getProperty("eegflow.root", ".")).toAbsolutePath();
  private final ObjectMapper mapper = new ObjectMapper();

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Main()).execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    ServiceLoader.load(Comparison.class).forEach(each -> comparisons.put(each.name(), each));
    if (list) {
      comparisons.keySet().forEach(System.out::println);
      return 0;
    }
    Path given = root.resolve(System.getenv().getOrDefault(DATA, "")).normalize();
    Path data = Files.isDirectory(given.resolve("data")) ? given.resolve("data") : given;
    for (String name : names) {
      if (!comparisons.containsKey(name)) {
        return refuse(
            "unknown comparison '"
                + name
                + "'; choose from: "
                + String.join(", ", comparisons.keySet()));
      }
    }
    if (rounds < 1) {
      return refuse("--rounds must be at least 1");
    }
    if (!Files.isDirectory(data.resolve("eegmat"))) {
      return refuse(DATA + " must name the folder of public recordings, which holds data/eegmat");
    }
    if (rowsFile != null) {
      BenchmarkContext context =
          new BenchmarkContext(data, root, rowsFile.resolveSibling("."), rounds, cpuTime);
      mapper.writeValue(
          rowsFile.toFile(), Objects.requireNonNull(comparisons.get(names.get(0))).run(context));
      return 0;
    }
    ResultTable table = new ResultTable(cpuTime);
    for (String name : names.isEmpty() ? comparisons.keySet() : names) {
      System.err.println("Running " + name + " ...");
      runInOwnJvm(name, table);
    }
    System.out.println(json ? table.json() : table.markdown());
    return table.hasFailures() ? 1 : 0;
  }

  private static int refuse(String message) {
    System.err.println("benchmarks/run: " + message);
    return 2;
  }

  /** The user's choice if there is one, because a JVM refuses two collectors. */
  private static String collector() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> flag.matches("-XX:\\+Use(Serial|Parallel|G1|Z|Shenandoah)GC"))
        .findFirst()
        .orElse("-XX:+UseParallelGC");
  }

  private void runInOwnJvm(String name, ResultTable table)
      throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("eegflow-benchmarks");
    Path file = scratch.resolve("rows.json");
    List<String> flags =
        List.of(
            "--add-modules=jdk.incubator.vector",
            // The launcher's memory settings. Only Linux knows the last.
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:MaxRAMPercentage=60",
            "-XX:MaxNewSize=64m",
            collector(),
            "-XX:MinHeapFreeRatio=70",
            "-XX:+UseTransparentHugePages",
            "-Deegflow.root=" + root,
            "-Dorg.slf4j.simpleLogger.defaultLogLevel=error");
    try {
      Process process =
          BenchmarkContext.java(
                  flags,
                  Main.class,
                  name,
                  "--rounds=" + rounds,
                  "--cpu-time=" + cpuTime,
                  "--rows=" + file)
              .redirectError(ProcessBuilder.Redirect.PIPE)
              .redirectErrorStream(true)
              .start();
      try (BufferedReader output = process.inputReader()) {
        output
            .lines()
            .filter(line -> !line.startsWith("WARNING: Using incubator"))
            .forEach(System.err::println);
      }
      if (process.waitFor() == 0) {
        for (ResultRow row : mapper.readValue(file.toFile(), ResultRow[].class)) {
          table.add(name, row);
        }
      } else {
        table.addFailure(name);
      }
    } finally {
      try (Stream<Path> paths = Files.walk(scratch)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(path);
        }
      }
    }
  }
}
