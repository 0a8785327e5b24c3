package org.eegflow.dashboard.internal.log;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;

/** A topic as the brokers describe it. The tag changes when it is deleted and made again. */
public record TopicMetadata(String name, String tag, int partitions) {
  public static TopicMetadata of(TopicDescription topic) {
    String tag = Integer.toUnsignedString(topic.topicId().hashCode(), Character.MAX_RADIX);
    return new TopicMetadata(topic.name(), tag, topic.partitions().size());
  }

  List<TopicPartition> all() {
    return IntStream.range(0, partitions).mapToObj(p -> new TopicPartition(name, p)).toList();
  }
}
