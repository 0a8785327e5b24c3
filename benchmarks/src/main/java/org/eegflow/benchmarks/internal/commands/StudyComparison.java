package org.eegflow.benchmarks.internal.commands;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.ResultRow;
import org.eegflow.benchmarks.internal.harness.TimedProcess;

/** A whole {@code evaluate} against a scikit-learn script that does the same, both on all cores. */
public abstract class StudyComparison implements Comparison {
  /** The folds are the same, but rounding and the training filter's random draws are not. */
  private static final double AGREEMENT = 0.03;

  private final String study;
  private final String dataset;
  private final String split;
  private final List<String> classifiers;
  private final int rounds;

  private StudyComparison(
      String study, String dataset, String split, List<String> classifiers, int rounds) {
    this.study = study;
    this.dataset = dataset;
    this.split = split;
    this.classifiers = classifiers;
    this.rounds = rounds;
  }

  /** The four classifiers of the paper. */
  public static final class Epilepsy extends StudyComparison {
    public Epilepsy() {
      super(
          "epilepsy",
          "bonn/dataset.csv",
          "by-recording",
          List.of("svm", "fuzzy-knn", "svm-filtered", "fuzzy-knn-filtered"),
          3);
    }
  }

  /** In ten folds of windows. */
  public static final class Workload extends StudyComparison {
    public Workload() {
      super("workload", WORKLOAD, "shuffled", NAIVE_BAYES, 3);
    }
  }

  /**
   * As in the paper. The script bins every window anew in each of 324 folds, which is too slow for
   * more than one round.
   */
  public static final class WorkloadLeavingOneOut extends StudyComparison {
    public WorkloadLeavingOneOut() {
      super("workload", WORKLOAD, "leave-one-out", NAIVE_BAYES, 1);
    }
  }

  private static final String WORKLOAD = "eegmat/subject-and-task.csv";
  private static final List<String> NAIVE_BAYES =
      List.of("nb-ps", "nb-h", "nb-ch", "nb-mi2", "nb-mi3", "nb-mi4", "nb-mi3-ch", "nb-mi4-ch");

  @Override
  public String name() {
    return study + "-" + split;
  }

  @Override
  public List<ResultRow> run(BenchmarkContext context) throws Exception {
    int cores = Runtime.getRuntime().availableProcessors();
    Path table = context.data(dataset);
    Path folds = context.folder().resolve("folds.csv");
    evaluate(context, classifiers.get(0), "--predictions=" + folds).run();
    TimedProcess ours = evaluate(context, String.join(",", classifiers), "--json");
    // The script forks a process for each core. Numba compiles beforehand, into its cache.
    String cache = context.folder().toString();
    String script = study + "_study";
    new TimedProcess(context, context.python(script, 1, "--compile"))
        .with("NUMBA_CACHE_DIR", cache)
        .run();
    TimedProcess peer =
        new TimedProcess(
                context,
                context.python(
                    script, 1, table.toString(), folds.toString(), Integer.toString(cores)))
            .with("NUMBA_CACHE_DIR", cache);
    double[] own = new double[classifiers.size()];
    double[] theirs = new double[own.length];
    ResultRow row =
        context.compare(
            "`evaluate`, " + study + " study, " + split + ", whole process",
            "scikit-learn + Numba script",
            rounds,
            () -> round(ours, own),
            () -> round(peer, theirs));
    double gap =
        IntStream.range(0, own.length)
            .mapToDouble(i -> Math.abs(own[i] - theirs[i]))
            .max()
            .orElseThrow();
    if (gap > AGREEMENT) {
      throw new IllegalStateException(
          classifiers
              + " score "
              + Arrays.toString(own)
              + " in eegflow and "
              + Arrays.toString(theirs)
              + " in its peer");
    }
    return List.of(
        row.withNote(
            String.format(
                Locale.ROOT,
                "%d classifiers, accuracies within %.3f, %d cores",
                own.length,
                gap,
                cores)));
  }

  private TimedProcess evaluate(BenchmarkContext context, String only, String output) {
    Path pipeline = context.project("examples/" + study + ".yaml");
    return TimedProcess.eegflow(
        context,
        "evaluate",
        pipeline,
        context.data(dataset),
        "--split",
        split,
        "--only",
        only,
        output);
  }

  /** Runs one side and keeps its accuracies. */
  private double round(TimedProcess side, double[] accuracies)
      throws IOException, InterruptedException {
    TimedProcess.Result result = side.run();
    JsonNode scores = new ObjectMapper().readTree(result.output()).required("classifiers");
    Arrays.setAll(
        accuracies, i -> scores.required(classifiers.get(i)).required("accuracy").asDouble());
    return result.seconds();
  }
}
