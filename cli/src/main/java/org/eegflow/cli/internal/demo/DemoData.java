package org.eegflow.cli.internal.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.file.Pipeline;
import org.eegflow.pipeline.internal.file.PipelineFile;
import org.eegflow.pipeline.internal.fit.Trainer;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.recordings.DatasetEntry;

/** The demo's files: a model trained on some simulated people, and recordings of others. */
record DemoData(Path folder, Model model, List<DatasetEntry> liveRecordings)
    implements AutoCloseable {
  static final int TRAINING_PEOPLE = 6;
  private static final int TRAINING_ROUNDS = 3;
  private static final int LIVE_PEOPLE = 3;
  private static final int LIVE_ROUNDS = 15;

  static DemoData create(Progress progress) {
    try (InputStream yaml =
        Objects.requireNonNull(DemoData.class.getResourceAsStream("demo.yaml"))) {
      Path folder = Files.createTempDirectory("eegflow-demo");
      List<DatasetEntry> training =
          IntStream.rangeClosed(1, TRAINING_PEOPLE)
              .mapToObj(
                  i ->
                      SimulatedRecording.write(
                          folder, "simulated-training-" + i, i, TRAINING_ROUNDS))
              .toList();
      Pipeline pipeline = PipelineFile.parse(new String(yaml.readAllBytes(), UTF_8), "demo.yaml");
      return new DemoData(
          folder,
          Trainer.train(pipeline, training, Trainer.Options.DEFAULT, progress).model(),
          IntStream.rangeClosed(1, LIVE_PEOPLE)
              .mapToObj(
                  i ->
                      SimulatedRecording.write(
                          folder, "simulated-bed-" + i, TRAINING_PEOPLE + i, LIVE_ROUNDS))
              .toList());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write the simulated recordings: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
