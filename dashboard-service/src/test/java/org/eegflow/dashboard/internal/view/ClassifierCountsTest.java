package org.eegflow.dashboard.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.eegflow.schemas.Prediction;
import org.junit.jupiter.api.Test;

class ClassifierCountsTest {
  @Test
  void aSenderWhoseClockIsAheadGivesNoLatencyRatherThanZero() {
    Prediction prediction = TestMessages.prediction("bed", "best", 0, "a");
    prediction.setSentAtMicros(60_000_000L);
    ClassifierCounts counts = new ClassifierCounts();
    counts.add(prediction, 1000);
    ClassifierCounts.Key key = new ClassifierCounts.Key("best", "model");
    assertThat(
            ClassifierCounts.score(key, List.of(counts), ClassifierComparison.Training.NO)
                .latency())
        .isNull();
  }
}
