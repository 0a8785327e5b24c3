package org.eegflow.messaging.internal.delivery;

import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.eegflow.messaging.internal.topic.Topics;

/**
 * What delivery needs to know of a stage, whatever its kind.
 *
 * @param group its consumer group
 * @param scope empty, or the name of the private traffic that it answers
 * @param startOffsets where its output begins, for each partition of its input
 * @param warmUpOffsets from where it first reads without output, to build up its state
 */
public record StageSpec(
    String name,
    String id,
    String group,
    String inputTopic,
    String outputTopic,
    String scope,
    List<Long> startOffsets,
    List<Long> warmUpOffsets) {
  /** What the stage starts from in a partition for which it has committed nothing. */
  public OffsetAndMetadata start(int partition) {
    CheckpointLocation none = CheckpointLocation.empty(Topics.offsetIn(warmUpOffsets, partition));
    return new OffsetMetadata(none, List.of(), RunProgress.NONE)
        .at(Topics.offsetIn(startOffsets, partition), Optional.empty());
  }
}
