package org.eegflow.cli.internal.study;

import java.nio.file.Path;
import java.util.List;
import org.eegflow.cli.internal.files.InputOptions;
import org.eegflow.host.internal.command.Console;
import org.eegflow.pipeline.internal.file.Pipeline;
import org.eegflow.pipeline.internal.fit.Trainer;
import org.eegflow.pipeline.internal.model.ModelFile;
import org.eegflow.recordings.DatasetEntry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code eegflow train}. */
@Command(
    name = "train",
    sortOptions = false,
    header = "Fits a pipeline and writes one model file.",
    description =
        "Listed values are tuned, and a select chooses, on inner folds of the training data. Recordings that the dataset marks 'test' are left out.",
    footer = "%nExample:%n  eegflow train examples/mental-tasks.yaml dataset.csv --out tasks.model")
final class TrainCommand implements Runnable {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL",
      description = "The file to write.")
  Path out;

  @Option(
      names = "--per-subject",
      description = "Fit each classifier for each subject too; other subjects get the general fit.")
  boolean perSubject;

  @Mixin FitOptions fit;
  @Mixin ThreadOptions threads;
  @Mixin InputOptions input;
  @Mixin Console console;

  @Override
  public void run() {
    threads.run(this::train);
  }

  private void train() {
    Pipeline pipeline = fit.pipeline(console);
    List<DatasetEntry> dataset = fit.dataset(input, console);
    fit.checkOutput(out, dataset);
    Trainer.Result result = Trainer.train(pipeline, dataset, fit.options(perSubject), console);
    ModelFile.write(result.model(), out);
    result.notes().forEach(note -> console.out().println(Console.printable(note)));
    console
        .out()
        .println(
            Console.printable(
                "Wrote "
                    + out
                    + ": model "
                    + result.model().id()
                    + ", classes "
                    + String.join(", ", result.model().classes())));
  }
}
