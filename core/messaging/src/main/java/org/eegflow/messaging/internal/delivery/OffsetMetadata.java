package org.eegflow.messaging.internal.delivery;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.schemas.DeployedStage;

/**
 * Where a partition's state can be found again. It is committed as the metadata of the offset, so
 * the two never part.
 *
 * @param replayFrom the input offset at which the checkpoint was taken
 * @param partition the checkpoint's partition of {@code eeg.checkpoints}
 * @param offset the offset of its first fragment there
 * @param fragments its number of fragments; 0 if there was nothing to remember
 */
public record OffsetMetadata(long replayFrom, int partition, long offset, int fragments) {
  private static final Pattern FORMAT = Pattern.compile("v1 (\\d+) (\\d+) (\\d+) (\\d+)(.*)");

  /** Brokers take 4096 bytes of metadata. */
  private static final int MOST_OWED = 200;

  /** No state but what the records from this offset on build up. */
  public static OffsetMetadata empty(long replayFrom) {
    return new OffsetMetadata(replayFrom, 0, 0, 0);
  }

  /** An offset that an operator has reset carries no bookmark; the stage starts afresh there. */
  public static OffsetMetadata of(OffsetAndMetadata committed) {
    Matcher found = FORMAT.matcher(committed.metadata());
    if (!found.matches()) {
      return empty(committed.offset());
    }
    return new OffsetMetadata(
        Long.parseLong(found.group(1)),
        Integer.parseInt(found.group(2)),
        Long.parseLong(found.group(3)),
        Integer.parseInt(found.group(4)));
  }

  /** What a stage that has committed nothing starts from. */
  public static OffsetAndMetadata start(DeployedStage stage, int partition) {
    return empty(Catalog.offsetIn(stage.getWarmUpOffsets(), partition))
        .at(Catalog.offsetIn(stage.getStartOffsets(), partition), List.of());
  }

  /** The name under which a group keeps the checkpoint of one input partition. */
  public static String name(String group, int inputPartition) {
    return group + "/" + inputPartition;
  }

  /** Whether the stage held back windows of this replaced generation when it committed. */
  public static boolean owes(OffsetAndMetadata committed, long generation) {
    Matcher found = FORMAT.matcher(committed.metadata());
    return found.matches() && found.group(5).contains(debt(generation));
  }

  OffsetAndMetadata at(long position, List<Long> owed) {
    String debts = owed.stream().limit(MOST_OWED).map(OffsetMetadata::debt).collect(Collectors.joining());
    return new OffsetAndMetadata(
        position, "v1 " + replayFrom + " " + partition + " " + offset + " " + fragments + debts);
  }

  private static String debt(long generation) {
    return " owes:" + generation + ";";
  }
}
