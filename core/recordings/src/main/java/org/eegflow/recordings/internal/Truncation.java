package org.eegflow.recordings.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;

/** Handles files that hold less than their header declares. */
public final class Truncation {
  public static final String OPTION = "truncated";
  public static final String READ = "read";

  private Truncation() {}

  /** Refuses the file, or only warns if the user asked for what is there. */
  public static void report(
      Path file, ReadOptions options, String whatIsMissing, Consumer<String> warnings) {
    if (!options.find(OPTION).orElse("").equalsIgnoreCase(READ)) {
      throw new RecordingException(
          file, "truncated: " + whatIsMissing + "; '--truncated read' reads what is there");
    }
    warnings.accept("truncated: " + whatIsMissing);
  }

  /**
   * How many records to read from the bytes after a header. A recorder that stops in the middle of
   * its last record costs a warning; anything more is {@link #report reported}.
   *
   * @param promised the header's count; below 1 if the recorder never filled it in
   */
  public static long wholeRecords(
      Path file,
      ReadOptions options,
      long promised,
      long dataBytes,
      long recordBytes,
      List<String> warnings) {
    long whole = dataBytes / recordBytes;
    long rest = dataBytes % recordBytes;
    String counts = "the header promises " + promised + " data records but the file holds " + whole;
    if (whole == 0 && (promised > 0 || rest > 0)) {
      throw new RecordingException(
          file,
          "truncated: a data record takes %d bytes but only %d follow the header"
              .formatted(recordBytes, dataBytes));
    } else if (promised < 1 && whole > 0) {
      warnings.add("the header gives no record count; the file's size gives " + whole);
    } else if (promised - whole > (rest > 0 ? 1 : 0)) {
      report(file, options, counts, warnings::add);
    } else if (promised > whole) {
      warnings.add("truncated: " + counts);
    } else if (promised < whole && whole > 0) {
      warnings.add(counts + "; all are read");
    }
    if (rest > 0) {
      warnings.add(rest + " bytes after the last whole data record are left out");
    }
    return whole;
  }

  /** How many samples follow a header in a format that does not count them. */
  public static long wholeFrames(
      InputFile file, long start, int frameBytes, List<String> warnings) {
    file.requireHeader(start);
    long bytes = file.size() - start;
    if (bytes < frameBytes) {
      throw new RecordingException(file.path(), "truncated: it holds no samples");
    }
    if (bytes % frameBytes != 0) {
      warnings.add(
          bytes % frameBytes
              + " bytes after the last whole sample are left out; the file is cut short, or its header miscounts the channels");
    }
    return bytes / frameBytes;
  }
}
