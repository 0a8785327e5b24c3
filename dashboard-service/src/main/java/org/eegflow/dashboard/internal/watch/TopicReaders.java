package org.eegflow.dashboard.internal.watch;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.dashboard.internal.log.MessageLog;
import org.eegflow.dashboard.internal.log.TopicLog;
import org.eegflow.dashboard.internal.log.TopicMetadata;
import org.eegflow.dashboard.internal.view.DeadLettersView;
import org.eegflow.dashboard.internal.view.JsonPrediction;
import org.eegflow.dashboard.internal.view.RecordingsView;
import org.eegflow.deployment.internal.catalog.CatalogReader;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.topic.MessageReader;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;

/** The readers of the dashboard's topics, and the views that they fill. */
public final class TopicReaders implements AutoCloseable {

  // How many offsets of each partition are read at a start. The limits keep a start to seconds.
  private static final long SAMPLE_HISTORY = 50_000;
  private static final long PREDICTION_HISTORY = 500_000;
  private static final long LETTER_HISTORY = 100_000;

  private final Map<String, TopicMetadata> shapes;
  private final RecordingsView recordings;
  private final DeadLettersView deadLetters = new DeadLettersView();
  private final List<TopicLog<?>> logs = new ArrayList<>();
  private final TopicLog<SampleBlock> samples;
  private final TopicLog<JsonPrediction> predictions;
  private final CatalogReader catalog;

  TopicReaders(
      KafkaAccess kafka,
      Admin admin,
      Map<String, TopicMetadata> shapes,
      InstantSource clock,
      long cacheBytes) {
    long share = cacheBytes / 3;
    this.shapes = shapes;
    recordings = new RecordingsView(clock, share);
    MessageReader reader = new MessageReader(kafka);
    // A message with a scope is the private traffic of one `eegflow run`.
    TopicLog.Plan<SampleBlock> samplePlan =
        new TopicLog.Plan<>(
            bytes -> reader.find(bytes, SampleBlock.class).filter(m -> m.getScope().isEmpty()),
            size -> 500 + size + Math.min(size, 4000),
            share,
            SAMPLE_HISTORY,
            recordings::addSamples);
    TopicLog.Plan<JsonPrediction> predictionPlan =
        new TopicLog.Plan<>(
            bytes ->
                reader
                    .find(bytes, Prediction.class)
                    .filter(m -> m.getScope().isEmpty())
                    .map(JsonPrediction::new),
            size -> 1000 + 4 * size,
            share,
            PREDICTION_HISTORY,
            recordings::addPrediction);
    TopicLog.Plan<DeadLetter> letterPlan =
        new TopicLog.Plan<>(
            bytes -> reader.find(bytes, DeadLetter.class).filter(m -> m.getScope().isEmpty()),
            size -> size,
            0,
            LETTER_HISTORY,
            entry -> deadLetters.add(entry.message()));
    try {
      samples = follow(kafka, admin, kafka.topics().samples(), samplePlan);
      predictions = follow(kafka, admin, kafka.topics().predictions(), predictionPlan);
      follow(kafka, admin, kafka.topics().deadLetters(), letterPlan);
      catalog = new CatalogReader(kafka);
    } catch (RuntimeException e) {
      logs.forEach(TopicLog::close);
      throw e;
    }
  }

  private <T> TopicLog<T> follow(
      KafkaAccess kafka, Admin admin, String topic, TopicLog.Plan<T> plan) {
    TopicLog<T> log = new TopicLog<>(kafka, admin, Objects.requireNonNull(shapes.get(topic)), plan);
    logs.add(log);
    return log;
  }

  /** False if a reader has failed, or a topic was made again or has changed its partitions. */
  boolean isValidFor(Map<String, TopicMetadata> current) {
    return shapes.equals(current) && logs.stream().noneMatch(TopicLog::hasFailed);
  }

  boolean isCaughtUp() {
    return logs.stream().allMatch(TopicLog::isCaughtUp);
  }

  CatalogReader catalog() {
    return catalog;
  }

  DeadLettersView deadLetters() {
    return deadLetters;
  }

  public RecordingsView recordings() {
    return recordings;
  }

  public MessageLog<SampleBlock> samples() {
    return samples;
  }

  public MessageLog<JsonPrediction> predictions() {
    return predictions;
  }

  @Override
  public void close() {
    logs.forEach(TopicLog::close);
    catalog.close();
  }

  /** The topics that it reads. */
  public static List<String> topics(KafkaAccess kafka) {
    TopicNames names = kafka.topics();
    return List.of(names.samples(), names.predictions(), names.deadLetters(), names.models());
  }
}
