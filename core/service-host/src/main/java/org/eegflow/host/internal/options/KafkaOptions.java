package org.eegflow.host.internal.options;

import org.eegflow.broker.internal.EmbeddedBroker;
import java.util.Objects;
import org.eegflow.messaging.internal.client.ClientFile;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicOverrides;
import picocli.CommandLine.Mixin;

/** The flags of commands that talk to Kafka and may create topics. Use as a mixin. */
public final class KafkaOptions extends ClusterOptions {
  @Mixin TopicOptions topics;

  @Override
  TopicOverrides wishes() {
    return topics.wishes();
  }

  /** A broker that one command has to itself: with one copy of each stage, one partition does. */
  public KafkaAccess embedded(EmbeddedBroker broker) {
    TopicOverrides wishes =
        new TopicOverrides(
            topics.retention, Objects.requireNonNullElse(topics.partitions, 1), topics.replication);
    return new KafkaAccess(broker.hosts(), ClientFile.NONE, patience, wishes);
  }
}
