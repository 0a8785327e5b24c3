package org.eegflow.archive.internal;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.sample.Blocks;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.schemas.SampleBlock;
import org.jspecify.annotations.Nullable;

/**
 * What {@code eeg.samples} still holds of one run.
 *
 * @param take counts the times that its source started again under the same name and run
 * @param storedAt when Kafka stored the oldest of its blocks that is left
 * @param start seconds from the recording's first sample to the first that is left
 * @param ended whether its last block has come
 */
public record StoredRun(
    String recording,
    String run,
    int take,
    @Nullable String subject,
    @Nullable String label,
    Instant storedAt,
    double start,
    double end,
    boolean ended) {
  private static final int LONGEST_STEM = 80;

  /** The runs of the wanted recordings that have samples, oldest first. */
  public static List<StoredRun> list(KafkaAccess kafka, Predicate<String> wanted) {
    Map<TakeCounter.Key, StoredRun> runs = new HashMap<>();
    TakeCounter takes = new TakeCounter();
    try (Subscription samples = Subscription.fromStart(kafka, kafka.topics().samples())) {
      Blocks.readToEnd(
          kafka,
          samples,
          wanted,
          (block, storedAt) -> {
            TakeCounter.Key key = takes.of(block, storedAt);
            runs.merge(key, of(block, key.take(), storedAt), StoredRun::and);
          });
    }
    return runs.values().stream()
        .filter(run -> run.end > run.start)
        .sorted(Comparator.comparing(StoredRun::storedAt).thenComparing(StoredRun::recording))
        .toList();
  }

  private static StoredRun of(SampleBlock block, int take, Instant storedAt) {
    int length =
        block.getSamples().remaining() / Float.BYTES / Math.max(1, block.getChannels().size());
    boolean sampled = length > 0 && block.getRate() > 0 && !block.getChannels().isEmpty();
    return new StoredRun(
        block.getRecording(),
        block.getRun(),
        take,
        block.getSubject(),
        block.getLabel(),
        storedAt,
        sampled ? block.getFirstSample() / block.getRate() : Double.POSITIVE_INFINITY,
        sampled ? (block.getFirstSample() + length) / block.getRate() : 0,
        block.getLast());
  }

  private StoredRun and(StoredRun later) {
    return new StoredRun(
        recording,
        run,
        take,
        subject == null ? later.subject : subject,
        label == null ? later.label : label,
        storedAt,
        Math.min(start, later.start),
        Math.max(end, later.end),
        ended || later.ended);
  }

  TakeCounter.Key key() {
    return new TakeCounter.Key(recording, run, take);
  }

  /**
   * A name that is safe whatever the sender called the recording. It changes once retention has
   * taken the run's start, so a later and shorter archive never replaces an earlier one.
   */
  String fileStem() {
    String base =
        recording.substring(Math.max(recording.lastIndexOf('/'), recording.lastIndexOf('\\')) + 1);
    String safe = base.replaceAll("[^A-Za-z0-9_-]+", "_").replaceFirst("^[_-]+", "");
    String identity = recording + "\n" + run + "\n" + start + "\n" + storedAt + "\n" + take;
    return (safe.isEmpty() ? "recording" : safe.substring(0, Math.min(safe.length(), LONGEST_STEM)))
        + "-"
        + SampleSender.stamp(storedAt)
        + "-"
        + UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8))
            .toString()
            .substring(0, 8);
  }
}
