package org.eegflow.cli.internal.ops;

import java.util.Objects;
import org.eegflow.messaging.internal.client.ClientFile;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicWishes;
import picocli.CommandLine.Mixin;

/** The flags of commands that talk to Kafka and may create topics. Use as a mixin. */
public final class KafkaOptions extends ClusterOptions {
  @Mixin TopicOptions topics;

  @Override
  TopicWishes wishes() {
    return topics.wishes();
  }

  /** A broker that one command has to itself: with one copy of each stage, one partition does. */
  public KafkaAccess embedded(EmbeddedBroker broker) {
    TopicWishes wishes =
        new TopicWishes(
            topics.retention, Objects.requireNonNullElse(topics.partitions, 1), topics.replication);
    return new KafkaAccess(broker.hosts(), ClientFile.NONE, patience, wishes);
  }
}
