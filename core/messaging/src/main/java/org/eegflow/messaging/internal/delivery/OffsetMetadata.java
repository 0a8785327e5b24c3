package org.eegflow.messaging.internal.delivery;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;

/**
 * What a stage commits beside an input offset, so that the two always agree.
 *
 * @param pendingGenerations replaced deployments for which the stage still has output to send
 */
public record OffsetMetadata(
    CheckpointLocation checkpoint, List<Long> pendingGenerations, RunProgress progress) {
  private static final Pattern FORMAT = Pattern.compile("v1 (\\d+) (\\d+) (\\d+) (\\d+)(.*)");
  private static final Pattern PENDING = Pattern.compile(" owes:(\\d+);");

  /** Brokers take this many bytes of metadata. */
  private static final int MAX_LENGTH = 4096;

  private static final int MAX_PENDING = 200;

  /** An offset that an operator has reset has no metadata; the stage starts there without state. */
  public static OffsetMetadata of(OffsetAndMetadata committed) {
    Matcher found = FORMAT.matcher(committed.metadata());
    if (!found.matches()) {
      return new OffsetMetadata(
          CheckpointLocation.empty(committed.offset()), List.of(), RunProgress.NONE);
    }
    return new OffsetMetadata(
        new CheckpointLocation(
            Long.parseLong(found.group(1)),
            Integer.parseInt(found.group(2)),
            Long.parseLong(found.group(3)),
            Integer.parseInt(found.group(4))),
        PENDING.matcher(found.group(5)).results().map(each -> Long.valueOf(each.group(1))).toList(),
        RunProgress.parse(found.group(5)));
  }

  /** The epoch is that of the leader which stored the record before this position. */
  OffsetAndMetadata at(long position, Optional<Integer> leaderEpoch) {
    StringJoiner text = new StringJoiner(" ").add("v1");
    LongStream.of(
            checkpoint.replayFrom(),
            checkpoint.partition(),
            checkpoint.offset(),
            checkpoint.fragments())
        .forEach(number -> text.add(Long.toString(number)));
    pendingGenerations.stream().limit(MAX_PENDING).forEach(each -> text.add("owes:" + each + ";"));
    return new OffsetAndMetadata(
        position, leaderEpoch, text + progress.format(MAX_LENGTH - text.length()));
  }
}
