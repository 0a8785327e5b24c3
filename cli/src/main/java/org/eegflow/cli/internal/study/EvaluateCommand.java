package org.eegflow.cli.internal.study;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eegflow.cli.internal.files.InputOptions;
import org.eegflow.host.internal.command.Console;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.pipeline.internal.evaluate.Evaluation;
import org.eegflow.pipeline.internal.evaluate.Evaluator;
import org.eegflow.pipeline.internal.evaluate.JsonSummary;
import org.eegflow.pipeline.internal.evaluate.Split;
import org.eegflow.pipeline.internal.file.Names;
import org.eegflow.pipeline.internal.file.Pipeline;
import org.eegflow.pipeline.internal.report.HtmlReport;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.internal.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code eegflow evaluate}. */
@Command(
    name = "evaluate",
    sortOptions = false,
    header = "Scores every classifier of a pipeline.",
    description =
        "All that is fitted or tuned sees only the training side of each fold. A split that leaks is named as such.",
    footer =
        "%nExample:%n  eegflow evaluate examples/mental-tasks.yaml dataset.csv --report scores.html")
final class EvaluateCommand implements Runnable {
  @Option(
      names = "--split",
      paramLabel = "SPLIT",
      converter = SplitName.class,
      description = {
        "Default: the strictest that the dataset allows.",
        "by-subject, by-recording, by-trial: leave one out, or 10 folds of them",
        "given: the dataset's 'split' column",
        "halves: the first half of each recording trains",
        "shuffled, leave-one-out: of single windows; these can leak"
      })
  @Nullable Split split;

  @Option(
      names = "--per-subject",
      description = "A model for each subject; the scores are averaged.")
  boolean perSubject;

  @Option(names = "--pairs", description = "Also score each pair of classes.")
  boolean pairs;

  @Option(names = "--json", description = "Print JSON in place of tables.")
  boolean json;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write a self-contained HTML page of the results.")
  @Nullable Path report;

  @Option(
      names = "--predictions",
      paramLabel = "FILE",
      description = "Write every test window's prediction as CSV.")
  @Nullable Path predictions;

  @Mixin FitOptions fit;
  @Mixin ThreadOptions threads;
  @Mixin InputOptions input;
  @Mixin Console console;

  static final class SplitName implements CommandLine.ITypeConverter<Split> {
    @Override
    public Split convert(String name) {
      List<String> names = Arrays.stream(Split.values()).map(Split::toString).toList();
      return Split.named(name)
          .orElseThrow(
              () ->
                  new CommandLine.TypeConversionException(
                      "unknown split '" + name + "'; " + Names.list(names)));
    }
  }

  @Override
  public void run() {
    threads.run(this::evaluate);
  }

  private void evaluate() {
    Pipeline pipeline = fit.pipeline(console);
    List<DatasetEntry> dataset = fit.dataset(input, console);
    if (report != null && report.equals(predictions)) {
      throw new UsageException("--report and --predictions name the same file, " + report);
    }
    Stream.of(report, predictions)
        .filter(Objects::nonNull)
        .forEach(file -> fit.checkOutput(file, dataset));
    Evaluator.Options options =
        new Evaluator.Options(fit.options(perSubject), split, pairs, report != null);
    Evaluation evaluation = Evaluator.evaluate(pipeline, dataset, options, console);
    console.out().print(json ? JsonSummary.render(evaluation) : ScoreTables.render(evaluation));
    RowOutput.flush(console);
    evaluation.warnings().forEach(console::warn);
    if (report != null) {
      AtomicFile.write(report, HtmlReport.render(evaluation));
    }
    if (predictions != null) {
      AtomicFile.write(predictions, out -> EvaluationCsv.write(evaluation, out));
    }
  }
}
