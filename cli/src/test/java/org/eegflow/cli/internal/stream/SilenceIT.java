package org.eegflow.cli.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.RecordingFeed;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.delivery.StageTiming;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeadLetterKind;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SilenceIT {
  private static final StageSettings IMPATIENT =
      new StageSettings(
          name -> true, new StageTiming(Duration.ofMillis(400), Duration.ofSeconds(10)), null);

  @TempDir Path folder;
  @AutoClose private final CliCluster cluster = new CliCluster();

  @Test
  void aSourceThatStopsIsReportedOnceAndFreedInEveryStage() throws IOException {
    Path model = SimulatedRecordings.train(folder, "m", SimulatedRecordings.SMALL_PIPELINE);
    cluster.succeed("deploy", model);
    try (SampleSender sender = new SampleSender(cluster.kafka)) {
      new RecordingFeed(sender, SimulatedRecordings.table(folder, 4, 5), 1).sendOfEach(10);
    }
    ServiceHost host = cluster.start(Services.stages(IMPATIENT));

    TestCluster.patiently().until(() -> !cluster.letters().isEmpty());
    cluster.drain();
    TestCluster.patiently()
        .until(
            () ->
                host.meters().get("eegflow.stage.recordings").gauges().stream()
                    .allMatch(gauge -> gauge.value() == 0));

    assertThat(cluster.predictions()).hasSize(9);
    assertThat(cluster.letters())
        .extracting(DeadLetter::getKind, DeadLetter::getReason)
        .containsExactly(
            tuple(DeadLetterKind.SILENT, "bed4.csv: fell silent at sample 1280 without ending"));
  }
}
