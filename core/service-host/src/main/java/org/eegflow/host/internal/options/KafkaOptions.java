package org.eegflow.host.internal.options;

import java.util.Objects;
import org.eegflow.messaging.internal.client.ClientFile;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicOverrides;
import picocli.CommandLine.Mixin;

/** The flags of commands that talk to Kafka and may create topics. Use as a mixin. */
public final class KafkaOptions extends ClusterOptions {
  @Mixin TopicOptions topics;

  @Override
  TopicOverrides overrides() {
    return topics.overrides();
  }

  /** A broker that one command has to itself: with one copy of each stage, one partition does. */
  public KafkaAccess embedded(String hosts) {
    TopicOverrides overrides =
        new TopicOverrides(
            topics.retention,
            Objects.requireNonNullElse(topics.partitions, 1),
            topics.replication,
            topics.overrides().retentionBytes());
    return prefix.applyTo(new KafkaAccess(hosts, ClientFile.NONE, timeout, overrides));
  }
}
