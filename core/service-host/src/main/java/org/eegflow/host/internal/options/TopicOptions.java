package org.eegflow.host.internal.options;

import java.time.Duration;
import org.eegflow.messaging.internal.client.Sizes;
import org.eegflow.messaging.internal.client.TopicOverrides;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of commands that may create topics. Use as a mixin. */
public final class TopicOptions {
  @Option(
      names = "--retention",
      paramLabel = "TIME",
      description = "Make the data topics keep records this long, such as 12h or 30d.")
  @Nullable Duration retention;

  @Option(
      names = "--retention-size",
      paramLabel = "SIZE",
      description = "Make each data topic keep at most this much, such as 20GB.")
  @Nullable String retentionSize;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "Partitions of each new data topic: the most copies that can share a stage.")
  @Nullable Integer partitions;

  @Option(
      names = "--replication",
      paramLabel = "N",
      description = "How many brokers hold each new topic.")
  @Nullable Integer replication;

  public TopicOverrides overrides() {
    return new TopicOverrides(
        retention,
        partitions,
        replication,
        retentionSize == null ? null : Sizes.parse(retentionSize));
  }
}
