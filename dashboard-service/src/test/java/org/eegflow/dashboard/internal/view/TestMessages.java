package org.eegflow.dashboard.internal.view;

import java.util.List;
import java.util.Map;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;

/** Messages for tests. */
public final class TestMessages {
  static final double RATE = 100;

  private TestMessages() {}

  /** Two channels, whose values are the sample's index and its negative. */
  static SampleBlock block(String recording, long first, int length) {
    float[][] samples = new float[2][length];
    for (int i = 0; i < length; i++) {
      samples[0][i] = first + i;
      samples[1][i] = -(first + i);
    }
    return SampleBlock.newBuilder()
        .setRecording(recording)
        .setRun("run")
        .setChannels(List.of("C3", "C4"))
        .setRate(RATE)
        .setFirstSample(first)
        .setSamples(Floats.pack(samples))
        .build();
  }

  /** A window of two seconds; they start a second apart. */
  public static Prediction prediction(
      String recording, String classifier, int index, String label) {
    return Prediction.newBuilder()
        .setRecording(recording)
        .setRun("run")
        .setClassifier(classifier)
        .setModel("model")
        .setStage("stage")
        .setGeneration(1)
        .setIndex(index)
        .setSegment(0)
        .setStart(index)
        .setEnd(index + 2)
        .setLabel(label)
        .setScores(Map.of())
        .build();
  }
}
