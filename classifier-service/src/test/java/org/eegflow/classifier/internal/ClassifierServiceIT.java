package org.eegflow.classifier.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.release.Deployer;
import org.eegflow.deployment.internal.release.Release;
import org.eegflow.deployment.internal.release.Releases;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.predict.Predictor;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.RunEnd;
import org.eegflow.schemas.WindowFeatures;
import org.eegflow.schemas.internal.wire.Floats;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The service's jar alone, beside a real broker. */
class ClassifierServiceIT {
  @TempDir Path folder;
  @AutoClose private final TestCluster cluster = new TestCluster();

  private Model model;
  private DatasetEntry recording;

  @BeforeEach
  void train() throws IOException {
    model = SimulatedRecordings.model(folder, SimulatedRecordings.SMALL_PIPELINE);
    recording = SimulatedRecordings.entries(SimulatedRecordings.table(folder, 4, 5)).get(0);
  }

  /** Writes the recording's features and its end, and returns the classifier's stage. */
  private DeployedStage sendFeatures() {
    List<DeployedStage> stages = Catalog.read(cluster.kafka).stages();
    DeployedStage features = stages.get(1);
    cluster.write(
        features.getOutputTopic(),
        SimulatedRecordings.features(model, recording).stream()
            .map(
                vector ->
                    new WindowFeatures(
                        SimulatedRecordings.header(vector.info()),
                        features.getId(),
                        Floats.pack(vector.values())))
            .toList());
    cluster.write(features.getOutputTopic(), List.of(new RunEnd("bed", "", features.getGroup())));
    return stages.get(2);
  }

  @Test
  void givesTheSmoothedScoresOfPredictAndNothingElse() {
    Deployer.deploy(cluster.kafka, model, "m");
    DeployedStage stage = sendFeatures();
    try (Program service = cluster.startJar(folder, "classifier-service")) {
      cluster.drain(List.of(stage));
      assertThat(service.terminate()).isZero();
    }
    List<Double> expected = new ArrayList<>();
    Predictor predictor = new Predictor(model);
    predictor.predict(
        predictor.check(List.of(recording)),
        Progress.SILENT,
        rows ->
            rows.forEach(
                row ->
                    expected.add(
                        row.prediction().label() == null ? null : row.prediction().score())));
    assertThat(cluster.predictions())
        .isNotEmpty()
        .extracting(Prediction::getScore)
        .isEqualTo(expected);
    assertThat(cluster.read(TopicNames.DEFAULT.predictions(), RunEnd.class)).isEmpty();
  }

  @Test
  void passesTheEndOfARunOnToAStageThatReadsPredictions() {
    Release release = Releases.of(model, "m", TopicNames.DEFAULT);
    List<Release.Part> parts = new ArrayList<>(release.stages());
    parts.add(
        new Release.Part(
            "tallies",
            "next",
            "tally",
            "id",
            parts.get(2).id(),
            TopicNames.DEFAULT.output("tallies", "next"),
            List.of(),
            () -> new byte[1]));
    try (Deployer deployer = new Deployer(cluster.kafka)) {
      deployer.deploy(new Release(release.model(), parts), null, false, Duration.ZERO);
    }
    DeployedStage stage = sendFeatures();
    cluster.start(List.of(new ClassifierRoutes(StageSettings.ALL)));
    cluster.drain(List.of(stage));
    assertThat(cluster.read(TopicNames.DEFAULT.predictions(), SpecificRecord.class))
        .last()
        .isEqualTo(new RunEnd("bed", "", stage.getGroup()));
  }
}
