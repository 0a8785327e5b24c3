package org.eegflow.cli.internal.study;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.eegflow.cli.internal.files.InputOptions;
import org.eegflow.host.internal.command.Console;
import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.eegflow.pipeline.internal.file.Place;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.model.ModelFile;
import org.eegflow.pipeline.internal.model.WindowPrediction;
import org.eegflow.pipeline.internal.predict.Predictor;
import org.eegflow.pipeline.internal.predict.WindowFeed;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code eegflow predict}. */
@Command(
    name = "predict",
    sortOptions = false,
    header = "Classifies recordings in this process.",
    description =
        "Prints CSV: recording,classifier,start,end,label,score. A flat or damaged window gets a row with no label. The rows are those that 'run' gets through Kafka.",
    footer = "%nExample:%n  eegflow predict tasks.model night.edf > predictions.csv")
final class PredictCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A file that 'train' wrote.")
  Path model;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Recordings, folders or dataset tables.")
  List<Path> inputs;

  @Option(
      names = "--json",
      description =
          "A JSON object a line, as from 'tail --json': all class scores, problem, unfamiliar and more.")
  boolean json;

  @Mixin ThreadOptions threads;
  @Mixin InputOptions input;
  @Mixin Console console;

  @Override
  public void run() {
    threads.run(this::predict);
  }

  private void predict() {
    Place place = new Place(model.toString(), 0, "");
    Model trained = place.run(() -> ModelFile.read(model));
    Predictor predictor = place.run(() -> new Predictor(trained));
    WindowFeed.Checked recordings = predictor.check(input.load(inputs, console));
    Consumer<Predictor.Row> printer =
        json ? json(new PredictionMessages(trained.id(), predictor)) : csv();
    predictor.predict(
        recordings,
        RowOutput.progress(console),
        rows -> {
          rows.forEach(printer);
          RowOutput.flush(console);
        });
  }

  private Consumer<Predictor.Row> json(PredictionMessages messages) {
    return row -> console.out().println(messages.of(row));
  }

  private Consumer<Predictor.Row> csv() {
    PredictionCsv csv = new PredictionCsv(console.out());
    return row -> {
      WindowPrediction prediction = row.prediction();
      csv.write(
          row.recording().name(),
          row.classifier().name(),
          prediction.info().start(),
          prediction.info().end(),
          prediction.label(),
          prediction.score());
    };
  }
}
