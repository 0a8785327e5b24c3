package org.eegflow.cli.internal.study;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eegflow.cli.internal.files.InputOptions;
import org.eegflow.host.internal.command.Console;
import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.file.PipelineFile;
import org.eegflow.pipeline.internal.fit.FeatureChoice;
import org.eegflow.pipeline.internal.model.ModelFile;
import org.eegflow.pipeline.internal.predict.FeatureExport;
import org.eegflow.pipeline.internal.predict.WindowFeed;
import org.eegflow.recordings.DatasetEntry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code eegflow features}. */
@Command(
    name = "features",
    sortOptions = false,
    header = "Prints the features of each window.",
    description =
        "Prints CSV: recording,start,end, then a column for each feature; the cells of a flat or damaged window are empty. With a pipeline file, what needs fitting is fitted on the input.",
    footer = "%nExample:%n  eegflow features examples/mental-tasks.yaml night.edf --extractor psd")
final class FeaturesCommand implements Runnable {
  @Parameters(
      index = "0",
      paramLabel = "PIPELINE",
      description = "A pipeline file (YAML) or a model.")
  Path pipeline;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Recordings, folders or dataset tables.")
  List<Path> inputs;

  @Option(
      names = "--extractor",
      paramLabel = "NAME",
      description = "The entry under 'features'; may be left out if there is one.")
  @Nullable String extractor;

  @Mixin ThreadOptions threads;
  @Mixin InputOptions input;
  @Mixin Console console;

  @Override
  public void run() {
    threads.run(this::export);
  }

  private void export() {
    List<DatasetEntry> entries = input.load(inputs, console);
    FeatureExport export =
        ModelFile.recognizes(pipeline)
            ? FeatureChoice.find(
                ModelFile.read(pipeline), pipeline.toString(), extractor, entries, console)
            : FeatureChoice.fit(
                PipelineFile.read(pipeline, console::warn), extractor, entries, console);
    WindowFeed.Checked recordings = export.check(entries);
    List<String> names = export.features().layout().names();
    CsvWriter csv = RowOutput.csv(console.out());
    csv.writeRecord(
        Stream.concat(
                Stream.of("recording", "start", "end"), names.stream().map(PredictionCsv::text))
            .toList());
    export.run(
        recordings,
        RowOutput.progress(console),
        rows -> {
          Parallel.map(rows, row -> cells(row, names.size())).forEach(csv::writeRecord);
          RowOutput.flush(console);
        });
  }

  private static List<String> cells(FeatureExport.Row row, int features) {
    float[] values = row.vector().values();
    List<String> cells = new ArrayList<>();
    cells.add(PredictionCsv.text(row.recording().name()));
    cells.add(PredictionCsv.number(row.vector().info().start()));
    cells.add(PredictionCsv.number(row.vector().info().end()));
    for (int i = 0; i < features; i++) {
      cells.add(values.length == 0 ? "" : Float.toString(values[i]));
    }
    return cells;
  }
}
