package org.eegflow.dashboard.internal.view;

import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.eegflow.dashboard.internal.log.MessageLog;
import org.eegflow.dashboard.internal.log.OffsetRange;
import org.eegflow.methods.internal.channels.ChannelQuality;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;

/**
 * A stretch of a recording's samples that is yet to be read from the topic.
 *
 * @param known the index after the newest sample
 * @param range the offsets that hold the stretch and the epochs at its edges
 */
public record SampleQuery(
    RecordingId id,
    List<String> names,
    double rate,
    long known,
    boolean finished,
    OffsetRange range,
    double from,
    double to) {
  /** The most samples, over all channels, that one answer holds. */
  public static final int MOST_VALUES = 1_000_000;

  /** Channels are judged in epochs of this length, on a grid from the recording's first sample. */
  static final double EPOCH_SECONDS = 1;

  /** A channel, by its index, that is flat, clipped or noisy between two times. */
  public record Mark(int channel, double start, double end, ChannelQuality.Fault kind) {}

  /** The samples are little-endian float32, channel after channel, and NaN where none came. */
  public record Samples(long firstSample, int length, byte[] samples, List<Mark> marks) {}

  private int channels() {
    return names.size();
  }

  public boolean isTooLarge() {
    return (to - from) * rate * channels() > MOST_VALUES || to * rate > Long.MAX_VALUE / 2.0;
  }

  public Samples read(MessageLog<SampleBlock> log) {
    long first = Math.round(from * rate);
    int length = (int) (Math.round(to * rate) - first);
    int epoch =
        (int) Math.max(1, Math.min(Math.round(EPOCH_SECONDS * rate), MOST_VALUES / 4 / channels()));
    int lead = (int) (first % epoch);
    float[][] padded = gather(log, first - lead, (lead + length + epoch - 1) / epoch * epoch);

    List<Mark> marks = new ArrayList<>();
    for (int at = 0; at < padded[0].length; at += epoch) {
      long start = first - lead + at;
      long end = Math.min(start + epoch, known);
      if (end == start + epoch || (finished && end > start)) {
        ChannelQuality.judge(names, columns(padded, at, epoch), rate)
            .forEach(
                (channel, fault) -> marks.add(new Mark(channel, start / rate, end / rate, fault)));
      }
    }
    return new Samples(first, length, Floats.pack(columns(padded, lead, length)).array(), marks);
  }

  private float[][] gather(MessageLog<SampleBlock> log, long first, int length) {
    float[][] values = new float[channels()][length];
    Arrays.stream(values).forEach(row -> Arrays.fill(row, Float.NaN));
    // As in the stages, a sample that comes a second time, or late, is dropped.
    AtomicLong next = new AtomicLong(first);
    log.forEach(
        range,
        block -> {
          int size = belongs(block) ? SignalSummary.length(block) : 0;
          long start = Math.max(next.get(), block.getFirstSample());
          long end = Math.min(first + length, block.getFirstSample() + size);
          FloatBuffer floats =
              block.getSamples().duplicate().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
          for (int channel = 0; channel < channels() && start < end; channel++) {
            int source = channel * size + (int) (start - block.getFirstSample());
            floats.get(source, values[channel], (int) (start - first), (int) (end - start));
          }
          if (size > 0) {
            next.accumulateAndGet(block.getFirstSample() + size, Math::max);
          }
        });
    return values;
  }

  private boolean belongs(SampleBlock block) {
    return block.getRecording().equals(id.recording())
        && block.getRun().equals(id.run())
        && block.getChannels().size() == channels()
        && block.getRate() == rate;
  }

  private static float[][] columns(float[][] values, int from, int count) {
    return Arrays.stream(values)
        .map(row -> Arrays.copyOfRange(row, from, from + count))
        .toArray(float[][]::new);
  }
}
