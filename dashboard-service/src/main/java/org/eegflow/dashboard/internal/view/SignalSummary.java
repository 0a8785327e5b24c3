package org.eegflow.dashboard.internal.view;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.eegflow.dashboard.internal.log.LogEntry;
import org.eegflow.dashboard.internal.log.OffsetRange;
import org.eegflow.schemas.SampleBlock;

/** What is known of a recording's samples: their shape, their gaps and their offsets. */
final class SignalSummary {
  private static final int GAPS_KEPT = 200;

  private final List<String> channels;
  private final double rate;
  private final long first;
  private final long channelBytes;
  private final OffsetIndex index = new OffsetIndex();
  private final Deque<RecordingDetail.Gap> gaps = new ArrayDeque<>();
  private long next;
  private long gapCount;
  private double blockSeconds;

  SignalSummary(SampleBlock opening) {
    channels = List.copyOf(opening.getChannels());
    rate = opening.getRate();
    first = opening.getFirstSample();
    next = first;
    channelBytes = channels.stream().mapToLong(BoundedText::bytes).sum();
  }

  /** How many samples a channel has in the block; 0 if it has none or is malformed. */
  static int length(SampleBlock block) {
    long frame = (long) Float.BYTES * block.getChannels().size();
    int bytes = block.getSamples().remaining();
    boolean sound =
        frame > 0
            && bytes % frame == 0
            && block.getRate() > 0
            && block.getFirstSample() >= 0
            && block.getFirstSample() < Long.MAX_VALUE / 2
            && Double.isFinite(block.getRate())
            && Double.isFinite((block.getFirstSample() + bytes) / block.getRate());
    return sound ? (int) (bytes / frame) : 0;
  }

  /** Takes a block that has samples, unless it repeats earlier ones or is of another shape. */
  void add(LogEntry<SampleBlock> entry, int length) {
    SampleBlock block = entry.message();
    long start = block.getFirstSample();
    if (start + length <= next
        || block.getRate() != rate
        || block.getChannels().size() != channels.size()) {
      return;
    }
    if (start > next || (block.getStartsSegment() && start == next && next > first)) {
      gapCount++;
      gaps.add(new RecordingDetail.Gap(next / rate, (start - next) / rate));
      if (gaps.size() > GAPS_KEPT) {
        gaps.remove();
      }
    }
    index.add(Math.max(start, next) / rate, entry);
    next = start + length;
    blockSeconds = length / rate;
  }

  List<String> channels() {
    return channels;
  }

  double rate() {
    return rate;
  }

  double start() {
    return first / rate;
  }

  double end() {
    return next / rate;
  }

  double blockSeconds() {
    return blockSeconds;
  }

  long gapCount() {
    return gapCount;
  }

  List<RecordingDetail.Gap> gaps() {
    return List.copyOf(gaps);
  }

  SampleQuery query(RecordingId id, double from, double to, boolean finished) {
    double margin = 2 * SampleQuery.EPOCH_SECONDS + 2 / rate;
    OffsetRange range = index.covering(from - margin, to + margin);
    return new SampleQuery(id, channels, rate, next, finished, range, from, to);
  }

  long bytes() {
    return channelBytes + index.bytes() + 40L * gaps.size();
  }
}
