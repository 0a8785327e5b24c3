package org.eegflow.cli.internal.stream;

import org.eegflow.host.internal.testing.TestCluster;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.messaging.internal.delivery.StageTiming;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeadLetterKind;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SilenceIT {
  private static final StageSettings IMPATIENT =
      new StageSettings(name -> true, new StageTiming(Duration.ofMillis(400), Duration.ofSeconds(10)), null);

  @TempDir Path folder;
  @AutoClose private final TestCluster ward = new TestCluster();

  @Test
  void aSourceThatStopsIsReportedOnceAndFreedInEveryStage() throws IOException {
    Path model = MadeRecordings.train(folder, "m", MadeRecordings.SMALL_PIPELINE);
    ward.succeed("deploy", model);
    try (SampleSender sender = new SampleSender(ward.kafka)) {
      new Feed(sender, MadeRecordings.table(folder, 4, 5), 1).sendOfEach(10);
    }
    ServiceHost host = ward.start(Services.stages(IMPATIENT));

    TestCluster.patiently().until(() -> !ward.letters().isEmpty());
    ward.drain();
    TestCluster.patiently()
        .until(
            () ->
                host.meters().get("eegflow.stage.recordings").gauges().stream()
                    .allMatch(gauge -> gauge.value() == 0));

    assertThat(ward.predictions()).hasSize(9);
    assertThat(ward.letters())
        .extracting(DeadLetter::getKind, DeadLetter::getReason)
        .containsExactly(
            tuple(DeadLetterKind.SILENT, "bed4.csv: fell silent at sample 1280 without ending"));
  }
}
