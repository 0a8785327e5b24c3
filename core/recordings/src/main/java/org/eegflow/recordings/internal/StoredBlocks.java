package org.eegflow.recordings.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Chunk;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.SampleReader;
import org.eegflow.recordings.Segment;
import org.jspecify.annotations.Nullable;

/**
 * Samples that lie in blocks with other bytes between them, in one file or several. Evenly spaced
 * blocks of one shape share an entry, so the index of a long recording stays small.
 */
public final class StoredBlocks {
  /**
   * The shape of a block.
   *
   * @param samples of each channel
   * @param multiplexed false if it holds one channel after the other
   */
  public record Shape(long samples, SampleType type, boolean multiplexed, boolean bigEndian) {}

  private record Series(InputFile file, long start, long stride, long count, Shape shape) {}

  private final List<Series> all = new ArrayList<>();
  private long samples;

  public void add(InputFile file, long position, Shape shape) {
    if (shape.samples() == 0) {
      return;
    }
    samples += shape.samples();
    if (!all.isEmpty()) {
      Series last = all.get(all.size() - 1);
      long stride = last.count() == 1 ? position - last.start() : last.stride();
      if (last.file().equals(file)
          && last.shape().equals(shape)
          && position == last.start() + last.count() * stride) {
        all.set(all.size() - 1, new Series(file, last.start(), stride, last.count() + 1, shape));
        return;
      }
    }
    if (all.size() == Limits.EVENTS) {
      throw new RecordingException(
          file.path(), "it has more than the limit of " + Limits.EVENTS + " uneven data blocks");
    }
    all.add(new Series(file, position, 0, 1, shape));
  }

  /** Of each channel, in all blocks so far. */
  public long samples() {
    return samples;
  }

  /** Reads these channels. There is a scale for every stored channel, and an end a segment. */
  public SampleReader reader(List<Scale> scales, long[] ends, int[] channels) {
    return new SampleReader() {
      private SampleReader block = () -> null;
      private int series;
      private long index;
      private long done;
      private int segment;

      @Override
      public @Nullable Chunk next() {
        Chunk chunk = block.next();
        if (chunk == null && series < all.size()) {
          block = nextBlock();
          chunk = block.next();
        }
        return chunk == null ? null : new Chunk(segment + chunk.segment(), chunk.samples());
      }

      private SampleReader nextBlock() {
        Series at = all.get(series);
        Shape shape = at.shape();
        long start = at.start() + index * at.stride();
        if (++index == at.count()) {
          series++;
          index = 0;
        }
        while (ends[segment] <= done) {
          segment++;
        }
        int last = segment;
        while (ends[last] < done + shape.samples()) {
          last++;
        }
        long[] within = new long[last - segment + 1];
        Arrays.setAll(within, i -> Math.min(ends[segment + i] - done, shape.samples()));
        done += shape.samples();
        RecordLayout plain =
            RecordLayout.uniform(
                start, shape.multiplexed() ? 1 : shape.samples(), shape.type(), scales);
        return new RecordLayout(start, plain.recordBytes(), plain.runs(), shape.bigEndian())
            .reader(at.file(), within, channels);
      }
    };
  }

  /** The recording of these blocks. It warns of events outside the recorded time. */
  public Recording recording(
      String format,
      List<Channel> channels,
      List<Scale> scales,
      SampleTimeline timeline,
      List<Event> events,
      List<String> warnings,
      Runnable closer) {
    long[] ends = timeline.ends();
    List<Segment> segments = timeline.segments();
    OpenRecording.warnOfEventsOutside(segments, events, warnings);
    return new OpenRecording(
        format,
        channels,
        events,
        segments,
        warnings,
        chosen -> reader(scales, ends, chosen),
        closer);
  }
}
