package org.eegflow.episode.internal;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.delivery.RunStates;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.schemas.Prediction;
import org.jspecify.annotations.Nullable;

/** Knows when each model last gave each run a label. One thread reads; any may ask. */
final class LatestPredictions implements AutoCloseable {
  private static final long REMEMBERED_NANOS = TimeUnit.HOURS.toNanos(1);

  /** The end of a labelled window in seconds, and {@link System#nanoTime} when it was read. */
  record Latest(double end, long readAt) {}

  private record Key(RunStates.Key run, String name) {}

  private final KafkaAccess kafka;
  private final Map<Key, Latest> latest = new ConcurrentHashMap<>();
  private @Nullable Subscription topic;
  private volatile long followingSince = System.nanoTime();
  private volatile long readAt = followingSince;

  LatestPredictions(KafkaAccess kafka) {
    this.kafka = kafka;
  }

  synchronized void read() {
    if (topic == null) {
      topic = Subscription.fromNow(kafka, kafka.topics().predictions());
      followingSince = System.nanoTime();
    }
    long now = System.nanoTime();
    topic.readToEnd(
        Prediction.class,
        each -> {
          if (each.getLabel() != null && each.getScope().isEmpty()) {
            latest.put(
                new Key(
                    new RunStates.Key(each.getRecording(), each.getRun()),
                    Objects.requireNonNullElse(each.getName(), "")),
                new Latest(each.getEnd(), System.nanoTime()));
          }
        });
    readAt = now;
    latest.values().removeIf(each -> now - each.readAt() > REMEMBERED_NANOS);
  }

  /** Whether it has been reading from before this time until after it, so that none means none. */
  boolean covers(long time) {
    return followingSince - time < 0 && readAt - time > 0;
  }

  /** The name is empty for the unnamed model. */
  Optional<Latest> find(RunStates.Key run, String name) {
    return Optional.ofNullable(latest.get(new Key(run, name)));
  }

  @Override
  public synchronized void close() {
    if (topic != null) {
      topic.close();
    }
  }
}
