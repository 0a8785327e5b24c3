package org.eegflow.recordings.internal.egi;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.SampleType;
import org.eegflow.recordings.internal.StoredBlocks;
import org.eegflow.recordings.internal.Truncation;

/**
 * A signal file: blocks of floats, one channel after the other. A block has a header, or a flag
 * that says the last header still holds.
 *
 * @param epochEnds the stored sample before which each epoch ends, for those that are whole
 * @param cut whether the file ends inside a block
 */
record MffSignal(StoredBlocks blocks, int channels, int rate, List<Long> epochEnds, boolean cut) {
  private static final int FIXED_BYTES = 16;

  private record Header(int bytes, int dataBytes, int channels, int rate) {}

  /** Epochs end with the given blocks, counted from 1. */
  static MffSignal read(
      InputFile file, List<Long> lastBlocks, ReadOptions options, List<String> warnings) {
    StoredBlocks blocks = new StoredBlocks();
    List<Long> ends = new ArrayList<>();
    Header first = header(file, 0);
    Header header = first;
    long at = 0;
    for (long block = 1; at + 4 <= file.size(); block++) {
      boolean repeated = file.read(at, 4).getInt() == 0;
      if (!repeated) {
        if (at + FIXED_BYTES + 8L * first.channels() > file.size()) {
          break;
        }
        header = header(file, at);
      }
      if (header.channels() != first.channels() || header.rate() != first.rate()) {
        throw new RecordingException(
            file.path(), "the channels or the rate change at block " + block);
      }
      long start = at + (repeated ? 4 : header.bytes());
      if (start + header.dataBytes() > file.size()) {
        break;
      }
      long samples = header.dataBytes() / Float.BYTES / header.channels();
      blocks.add(file, start, new StoredBlocks.Shape(samples, SampleType.FLOAT32, false, false));
      while (ends.size() < lastBlocks.size() && lastBlocks.get(ends.size()) <= block) {
        ends.add(blocks.samples());
      }
      at = start + header.dataBytes();
    }
    if (at < file.size()) {
      Truncation.report(file.path(), options, "the signal ends inside a block", warnings::add);
    }
    return new MffSignal(blocks, first.channels(), first.rate(), ends, at < file.size());
  }

  private static Header header(InputFile file, long at) {
    ByteBuffer fixed = file.read(at, FIXED_BYTES);
    int channels = fixed.getInt(12);
    int dataBytes = fixed.getInt(8);
    if (fixed.getInt(0) != 1
        || channels < 1
        || fixed.getInt(4) < FIXED_BYTES + 8L * channels
        || dataBytes < 0
        || dataBytes % ((long) Float.BYTES * channels) != 0) {
      throw new RecordingException(file.path(), "the block header at byte " + at + " is damaged");
    }
    // An offset for each channel, then for each its bits in one byte and its rate in three.
    ByteBuffer table = file.read(at + FIXED_BYTES, 8 * Limits.checkChannels(file.path(), channels));
    int rate = table.getInt(4 * channels) >>> 8;
    for (int i = 0; i < channels; i++) {
      if (table.getInt(4 * (channels + i)) != (rate << 8 | Float.SIZE)
          || table.getInt(4 * i) != dataBytes / channels * i) {
        throw new RecordingException(
            file.path(),
            "the block at byte "
                + at
                + " does not hold 32-bit channels of one rate; export it as EDF+");
      }
    }
    Limits.checkRate(file.path(), rate);
    return new Header(fixed.getInt(4), dataBytes, channels, rate);
  }

  /** Net Station may write one sample less at the very end of the physiological signals. */
  boolean keepsStepWith(MffSignal eeg) {
    int inner = Math.max(0, epochEnds.size() - 1);
    return rate == eeg.rate
        && Math.abs(eeg.blocks.samples() - blocks.samples()) <= 1
        && epochEnds.size() == eeg.epochEnds.size()
        && epochEnds.subList(0, inner).equals(eeg.epochEnds.subList(0, inner));
  }
}
