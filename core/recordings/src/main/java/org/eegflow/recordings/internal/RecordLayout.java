package org.eegflow.recordings.internal;

import java.util.ArrayList;
import java.util.List;
import org.eegflow.recordings.SampleReader;

/**
 * Where the samples of a binary file are: in records of equal size, each with a run of samples for
 * every channel. That describes EDF and GDF, a multiplexed matrix (a record a sample) and a matrix
 * stored channel after channel (one record).
 *
 * @param start the position of the first record
 * @param bigEndian whether each sample's bytes are in reverse order
 */
public record RecordLayout(long start, long recordBytes, List<Run> runs, boolean bigEndian) {
  /** One channel's samples in a record, from this byte of it. */
  public record Run(long offset, long samples, SampleType type, Scale scale) {}

  /** Channels of one type, each with {@code perRecord} samples in turn; 1 is multiplexed. */
  public static RecordLayout uniform(
      long start, long perRecord, SampleType type, List<Scale> scales) {
    List<Run> runs = new ArrayList<>();
    long runBytes = perRecord * type.bytes();
    for (Scale scale : scales) {
      runs.add(new Run(runs.size() * runBytes, perRecord, type, scale));
    }
    return new RecordLayout(start, runs.size() * runBytes, runs, false);
  }

  /** The samples in a record of the fastest channel, by which positions in time are counted. */
  public long ticksPerRecord() {
    return runs.stream().mapToLong(Run::samples).max().orElse(0);
  }

  /** Reads these channels. Each segment ends before the given sample of the fastest channel. */
  public SampleReader reader(InputFile file, long[] segmentEnds, int[] channels) {
    return new RecordReader(file, this, segmentEnds, channels);
  }
}
