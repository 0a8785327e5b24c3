package org.eegflow.recordings.internal.cnt;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.Truncation;

/**
 * The fields of a CNT file's setup block that reading needs.
 *
 * @param samples as the header counts them; often 0 or wrong
 * @param dataEnd where the event table starts, or the file ends
 * @param blockBytes of one channel, where samples are stored in blocks; else at most 1
 * @param footer the position of the footer that newer software adds, or 0
 */
record CntSetup(
    int channels, double rate, long samples, long dataEnd, int blockBytes, long footer) {
  static final int BYTES = 900;
  static final int ELECTRODE_BYTES = 75;
  private static final long WRAP = 1L << 32;

  static CntSetup read(InputFile file, ReadOptions options, List<String> warnings) {
    Path path = file.path();
    file.requireHeader(BYTES);
    ByteBuffer setup = file.read(0, BYTES);
    int channels = Limits.checkChannels(path, setup.getChar(370));
    if (channels == 0) {
      throw new RecordingException(path, "the number of channels (header byte 370) is 0");
    }
    long dataStart = BYTES + (long) ELECTRODE_BYTES * channels;
    file.requireHeader(dataStart);
    long table = Integer.toUnsignedLong(setup.getInt(886));
    if (table != 0 && table < file.size()) {
      // The field has 32 bits, and the table lies in the file's last 4 GiB.
      table += (file.size() - table) / WRAP * WRAP;
    }
    long dataEnd = table < dataStart ? file.size() : Math.min(table, file.size());
    if (holdsSweeps(setup, channels, dataEnd - dataStart)) {
      throw new RecordingException(
          path,
          "this is an epoched or averaged Neuroscan file; only continuous ones are supported");
    }
    if (table > file.size()) {
      String problem = "the samples should end at byte " + table + " of " + file.size();
      Truncation.report(path, options, problem, warnings::add);
    } else if (table < dataStart) {
      warnings.add("the header points to no event table, so samples are read to the file's end");
    }
    return new CntSetup(
        channels,
        Limits.checkRate(path, setup.getChar(376)),
        Math.max(0, setup.getInt(864)),
        dataEnd,
        setup.getInt(894),
        Integer.toUnsignedLong(setup.getInt(12)));
  }

  /** Epoched and averaged files have the same header; only their data size differs. */
  private static boolean holdsSweeps(ByteBuffer setup, long channels, long dataBytes) {
    long points = setup.getChar(368);
    boolean averaged = dataBytes == channels * (5 + 4 * points);
    boolean epoched =
        IntStream.of(setup.getChar(362), setup.getChar(364))
            .anyMatch(
                sweeps ->
                    dataBytes == sweeps * (13 + 2 * points * channels)
                        || dataBytes == sweeps * (13 + 4 * points * channels));
    return points > 0 && dataBytes > 0 && (averaged || epoched);
  }

  long dataStart() {
    return BYTES + (long) ELECTRODE_BYTES * channels;
  }

  long dataBytes() {
    return dataEnd - dataStart();
  }
}
