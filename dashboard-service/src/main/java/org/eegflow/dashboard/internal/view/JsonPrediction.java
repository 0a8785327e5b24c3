package org.eegflow.dashboard.internal.view;

import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import org.eegflow.dashboard.internal.log.LogEntry;
import org.eegflow.schemas.Prediction;
import org.jspecify.annotations.Nullable;

/** A prediction from the topic. Its JSON is written once, however many subscribers get it. */
public final class JsonPrediction {
  private record Fields(
      String recording,
      String run,
      @Nullable String subject,
      String classifier,
      String model,
      @Nullable String name,
      long index,
      int segment,
      double start,
      double end,
      @Nullable String label,
      @Nullable Double score,
      Map<String, Double> scores,
      @Nullable String problem,
      @Nullable String artifact,
      @Nullable String unfamiliar,
      @Nullable String trueLabel,
      Instant time) {}

  private final Prediction prediction;
  private volatile byte @Nullable [] json;

  public JsonPrediction(Prediction prediction) {
    this.prediction = prediction;
  }

  public Prediction prediction() {
    return prediction;
  }

  /** The entry as the API gives it. The array is shared, and must not be changed. */
  public static byte[] json(LogEntry<JsonPrediction> entry) {
    JsonPrediction published = entry.message();
    byte[] written = published.json;
    if (written == null) {
      written = ApiJson.write(published.fields(Instant.ofEpochMilli(entry.appendedAt())));
      published.json = written;
    }
    return written;
  }

  private Fields fields(Instant time) {
    return new Fields(
        prediction.getRecording(),
        prediction.getRun(),
        prediction.getSubject(),
        prediction.getClassifier(),
        prediction.getModel(),
        prediction.getName(),
        prediction.getIndex(),
        prediction.getSegment(),
        prediction.getStart(),
        prediction.getEnd(),
        prediction.getLabel(),
        prediction.getScore(),
        new TreeMap<>(prediction.getScores()),
        prediction.getProblem(),
        prediction.getArtifact(),
        prediction.getUnfamiliar(),
        prediction.getTrueLabel(),
        time);
  }
}
