package org.eegflow.dashboard.internal.log;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A place in a whole topic: the next offset of each partition. As text it is an event id or a
 * page's cursor, and means the same to every copy of the dashboard.
 */
public final class TopicPosition {
  /** Stands for the oldest record that a partition still holds. */
  public static final long OLDEST = -1;

  private static final int RADIX = 36;
  private static final String VERSION = "1";
  private static final Pattern TEXT = Pattern.compile(VERSION + "_([0-9a-z]{1,13})_([0-9a-z.-]+)");

  private final String topicTag;
  private final long[] offsets;

  /** The tag tells a topic from an earlier one of its name, whose offsets meant something else. */
  public TopicPosition(String topicTag, long... offsets) {
    this.topicTag = topicTag;
    this.offsets = offsets.clone();
  }

  /** Empty unless the text came from {@link #toString}. */
  public static Optional<TopicPosition> parse(String text) {
    Matcher parts = TEXT.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    try {
      long[] offsets =
          Arrays.stream(parts.group(2).split("\\.", -1))
              .mapToLong(offset -> Long.parseLong(offset, RADIX))
              .toArray();
      boolean valid = Arrays.stream(offsets).allMatch(offset -> offset >= OLDEST);
      return valid ? Optional.of(new TopicPosition(parts.group(1), offsets)) : Optional.empty();
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  public boolean isInTopicOf(TopicPosition other) {
    return topicTag.equals(other.topicTag);
  }

  public int partitions() {
    return offsets.length;
  }

  /** A partition that was added after this position was made is read from its start. */
  public long offset(int partition) {
    return partition < offsets.length ? offsets[partition] : OLDEST;
  }

  /** The offsets of one partition between this position and a later one. */
  public OffsetRange until(TopicPosition end, int partition) {
    long last = end.offset(partition);
    return new OffsetRange(partition, last == 0 ? 0 : offset(partition), last);
  }

  public boolean hasReached(TopicPosition end) {
    return IntStream.range(0, end.partitions()).allMatch(p -> until(end, p).isEmpty());
  }

  public TopicPosition with(int partition, long offset) {
    long[] moved = new long[Math.max(offsets.length, partition + 1)];
    Arrays.setAll(moved, p -> p == partition ? offset : offset(p));
    return new TopicPosition(topicTag, moved);
  }

  /** The start of this topic. */
  public TopicPosition oldest() {
    long[] start = new long[offsets.length];
    Arrays.fill(start, OLDEST);
    return new TopicPosition(topicTag, start);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(VERSION).append('_').append(topicTag);
    for (int partition = 0; partition < offsets.length; partition++) {
      text.append(partition == 0 ? '_' : '.').append(Long.toString(offsets[partition], RADIX));
    }
    return text.toString();
  }
}
