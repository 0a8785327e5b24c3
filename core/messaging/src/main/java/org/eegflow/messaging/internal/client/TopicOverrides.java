package org.eegflow.messaging.internal.client;

import java.time.Duration;
import org.eegflow.messaging.internal.UsageException;
import org.jspecify.annotations.Nullable;

/** Topic settings that the user chose; null leaves one at its default. */
public record TopicOverrides(
    @Nullable Duration retention,
    @Nullable Integer partitions,
    @Nullable Integer replication,
    @Nullable Long retentionBytes) {
  public static final TopicOverrides NONE = new TopicOverrides(null, null, null);

  public TopicOverrides(
      @Nullable Duration retention, @Nullable Integer partitions, @Nullable Integer replication) {
    this(retention, partitions, replication, null);
  }

  public TopicOverrides {
    if (retentionBytes != null && retentionBytes < Sizes.MEGABYTE) {
      throw new UsageException("--retention-size must be at least 1MB");
    }
    if (retention != null && retention.isZero()) {
      throw new UsageException("--retention must be more than 0");
    }
    if (partitions != null && partitions < 1) {
      throw new UsageException("--partitions must be at least 1");
    }
    if (replication != null && (replication < 1 || replication > Short.MAX_VALUE)) {
      throw new UsageException("--replication must be from 1 to the number of brokers");
    }
  }
}
