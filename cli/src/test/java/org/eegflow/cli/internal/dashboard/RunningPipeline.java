package org.eegflow.cli.internal.dashboard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eegflow.cli.internal.Cli;
import org.eegflow.cli.internal.stream.Services;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.testing.internal.TestData;

/** The three services with a model of one person, and another real recording of that person. */
final class RunningPipeline implements AutoCloseable {
  static final String RECORDING = "S001R04.edf";
  private static final String PIPELINE =
      """
      windows:
        sliding:
          channels: [C3, Cz, C4]
          preprocess: [{type: butterworth, low: 4, high: 40}]
          cut: {type: sliding, length: 2s, step: 0.5s, labels: {T0: rest, T1: left, T2: right}}
      features:
        power: {from: sliding, type: band-power, log: true}
      classifiers:
        knn: {from: power, type: knn}
        lda: {from: power, type: lda}
      """;

  private final KafkaAccess kafka;
  private final Path model;
  private final Path dataset;
  private final ServiceHost stages;

  RunningPipeline(KafkaAccess kafka, Path folder) throws IOException {
    this.kafka = kafka;
    model = folder.resolve("imagery.model");
    dataset = dataset(folder, RECORDING);
    Cli.output(
        "train",
        Files.writeString(folder.resolve("imagery.yaml"), PIPELINE),
        dataset(folder, "S001R08.edf"),
        "--out",
        model);
    stages = ServiceHost.start("stages", kafka, null, Services.stages(StageSettings.ALL));
  }

  private static Path dataset(Path folder, String file) throws IOException {
    Files.copy(TestData.data("eegmmidb/S001/" + file), folder.resolve(file));
    return Files.writeString(folder.resolve(file + ".csv"), "path,subject\n" + file + ",S001\n");
  }

  void deploy() {
    Cli.output("deploy", model, "--kafka", kafka.hosts());
  }

  void replay() {
    Cli.output("replay", dataset, "--kafka", kafka.hosts(), "--speed", "max");
  }

  /** What {@code predict} prints for the recording. */
  List<String> predicted() {
    return Cli.output("predict", model, dataset).lines().toList();
  }

  @Override
  public void close() {
    stages.close();
  }
}
