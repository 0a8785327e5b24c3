package org.eegflow.dashboard.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import org.eegflow.dashboard.internal.log.LogEntry;
import org.eegflow.schemas.Prediction;
import org.junit.jupiter.api.Test;

class NamedModelsViewTest {
  private final TrackedRecording bed = new TrackedRecording(new RecordingId("bed", "run"));

  private void add(Prediction prediction, long appendedAt) {
    bed.addPrediction(new LogEntry<>(0, 0, appendedAt, true, new JsonPrediction(prediction)), 0);
  }

  @Test
  void classifiersOfOneNameInDifferentModelsGetALaneEach() {
    Prediction sleep = TestMessages.prediction("bed", "best", 28, "N2");
    sleep.setName("sleep");
    add(sleep, 0);
    add(TestMessages.prediction("bed", "best", 0, "seizure"), 0);
    assertThat(bed.detail(0).lanes())
        .containsExactly(
            new RecordingDetail.LaneEnd("best", 2), new RecordingDetail.LaneEnd("sleep/best", 30));
    assertThat(bed.counts()).hasSize(2);
  }
}
