package org.eegflow.recordings.internal;

import java.util.Arrays;
import org.eegflow.recordings.Chunk;
import org.eegflow.recordings.SampleReader;
import org.jspecify.annotations.Nullable;

/** Streams the chosen channels of a {@link RecordLayout} in constant memory. */
final class RecordReader implements SampleReader {
  private static final int CHUNK_BYTES = 1 << 19;

  /** One more read costs about as much as copying this many bytes. */
  private static final int READ_COST_BYTES = 8192;

  private final InputFile file;
  private final RecordLayout layout;
  private final long[] segmentEnds;
  private final RecordLayout.Run[] runs;
  private final long ticksPerRecord;
  private final long ticksPerChunk;
  private final boolean wholeRecords;
  private byte[] bytes = new byte[0];
  private int segment;
  private long tick;

  RecordReader(InputFile file, RecordLayout layout, long[] segmentEnds, int[] channels) {
    this.file = file;
    this.layout = layout;
    this.segmentEnds = segmentEnds;
    runs = Arrays.stream(channels).mapToObj(layout.runs()::get).toArray(RecordLayout.Run[]::new);
    ticksPerRecord = layout.ticksPerRecord();
    long recordBytes = Math.max(1, layout.recordBytes());
    boolean fits = recordBytes <= 4L * CHUNK_BYTES;
    ticksPerChunk =
        fits
            ? ticksPerRecord * Math.max(1, CHUNK_BYTES / recordBytes)
            : Math.max(1, (long) ((double) ticksPerRecord * 4 * CHUNK_BYTES / recordBytes));
    long costOfRuns =
        Arrays.stream(runs)
            .mapToLong(run -> READ_COST_BYTES + run.samples() * run.type().bytes())
            .sum();
    wholeRecords = fits && costOfRuns >= recordBytes;
  }

  @Override
  public @Nullable Chunk next() {
    while (segment < segmentEnds.length && tick >= segmentEnds[segment]) {
      segment++;
    }
    if (segment == segmentEnds.length) {
      return null;
    }
    long end = Math.min(segmentEnds[segment], tick + ticksPerChunk);
    long firstRecord = tick / ticksPerRecord;
    if (wholeRecords) {
      long records = (end - 1) / ticksPerRecord + 1 - firstRecord;
      load(position(firstRecord), (int) (records * layout.recordBytes()));
    }
    float[][] samples = new float[runs.length][];
    for (int channel = 0; channel < runs.length; channel++) {
      RecordLayout.Run run = runs[channel];
      long from = sampleAt(tick, run);
      samples[channel] = new float[(int) (sampleAt(end, run) - from)];
      fill(samples[channel], run, from, firstRecord);
    }
    tick = end;
    return new Chunk(segment, samples);
  }

  private void fill(float[] into, RecordLayout.Run run, long from, long firstRecord) {
    int width = run.type().bytes();
    if (wholeRecords && run.samples() == 1) {
      decode(run, (int) run.offset(), (int) layout.recordBytes(), into, 0, into.length);
      return;
    }
    for (int done = 0; done < into.length; ) {
      long record = (from + done) / run.samples();
      long skipped = (from + done) % run.samples();
      int count = (int) Math.min(into.length - done, run.samples() - skipped);
      long at = position(record) + run.offset() + skipped * width;
      if (wholeRecords) {
        decode(run, (int) (at - position(firstRecord)), width, into, done, count);
      } else {
        load(at, count * width);
        decode(run, 0, width, into, done, count);
      }
      done += count;
    }
  }

  private void decode(RecordLayout.Run run, int at, int stride, float[] into, int to, int count) {
    if (!layout.bigEndian()) {
      run.type().decode(bytes, at, stride, run.scale(), into, to, count);
      return;
    }
    int width = run.type().bytes();
    byte[] reversed = new byte[count * width];
    for (int i = 0; i < reversed.length; i++) {
      reversed[i] = bytes[at + i / width * stride + width - 1 - i % width];
    }
    run.type().decode(reversed, 0, width, run.scale(), into, to, count);
  }

  /** How many of the channel's samples come before this tick. */
  private long sampleAt(long at, RecordLayout.Run run) {
    if (run.samples() == ticksPerRecord) {
      return at;
    }
    long within = Math.multiplyExact(at % ticksPerRecord, run.samples());
    return at / ticksPerRecord * run.samples() + (within + ticksPerRecord - 1) / ticksPerRecord;
  }

  private long position(long record) {
    return layout.start() + record * layout.recordBytes();
  }

  private void load(long position, int length) {
    if (bytes.length < length) {
      bytes = new byte[length];
    }
    file.read(position, bytes, length);
  }
}
