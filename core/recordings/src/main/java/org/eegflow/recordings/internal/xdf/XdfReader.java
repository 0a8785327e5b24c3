package org.eegflow.recordings.internal.xdf;

import java.util.Objects;
import org.eegflow.recordings.Chunk;
import org.eegflow.recordings.SampleReader;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.SampleType;
import org.jspecify.annotations.Nullable;

/** Streams the chosen channels of one numeric XDF stream. */
final class XdfReader implements SampleReader {
  private static final int CHUNK_VALUES = 1 << 18;

  private final XdfSamples samples;
  private final SampleType type;
  private final double[] gains;
  private final long[] segmentEnds;
  private final int[] channels;
  private final byte[] frame;
  private int segment;
  private long position;

  XdfReader(InputFile file, XdfStream stream, double[] gains, long[] segmentEnds, int[] channels) {
    samples = new XdfSamples(file, stream);
    type = Objects.requireNonNull(stream.type);
    this.gains = gains;
    this.segmentEnds = segmentEnds;
    this.channels = channels;
    frame = new byte[stream.channels * type.bytes()];
  }

  @Override
  public @Nullable Chunk next() {
    if (segment == segmentEnds.length) {
      return null;
    }
    int length =
        (int) Math.min(segmentEnds[segment] - position, 1 + CHUNK_VALUES / (channels.length + 1));
    float[][] values = new float[channels.length][length];
    for (int i = 0; i < length; i++) {
      samples.next();
      samples.values(frame);
      for (int row = 0; row < channels.length; row++) {
        int channel = channels[row];
        values[row][i] = (float) (type.get(frame, channel * type.bytes()) * gains[channel]);
      }
    }
    Chunk chunk = new Chunk(segment, values);
    position += length;
    segment += position == segmentEnds[segment] ? 1 : 0;
    return chunk;
  }
}
