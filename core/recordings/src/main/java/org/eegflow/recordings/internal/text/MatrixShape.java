package org.eegflow.recordings.internal.text;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.table.UserText;

/** Decides what a bare matrix does not state: its orientation, its names and its rate. */
public final class MatrixShape {
  /**
   * How many times longer one side must be to be taken as time if the user gives no orientation.
   */
  private static final int CLEARLY_LONGER = 4;

  private MatrixShape() {}

  /**
   * Whether each row is a channel.
   *
   * @param named how many channels are named, or 0
   */
  public static boolean channelsInRows(
      Path file, long rows, long columns, int named, ReadOptions options) {
    Optional<String> given = options.find("orientation");
    if (given.isPresent()) {
      return given.get().equals("rows");
    }
    if (named > 0 && (rows == named) != (columns == named)) {
      return rows == named;
    }
    if (Math.max(rows, columns) < CLEARLY_LONGER * Math.min(rows, columns)
        && Math.min(rows, columns) > 1) {
      throw new RecordingException(
          file,
          "has "
              + rows
              + " rows and "
              + columns
              + " columns, so either may be the channels;"
              + " say which with --orientation rows or --orientation columns");
    }
    return rows < columns;
  }

  /** The names that the user gave, else ch1, ch2 and so on. */
  public static List<String> names(Path file, long count, ReadOptions options) {
    return names(
        file,
        IntStream.rangeClosed(1, Limits.checkChannels(file, count))
            .mapToObj(i -> "ch" + i)
            .toList(),
        options);
  }

  /** The names that the user gave, else these. */
  public static List<String> names(Path file, List<String> defaultNames, ReadOptions options) {
    List<String> given = options.channels();
    if (!given.isEmpty() && given.size() != defaultNames.size()) {
      throw new RecordingException(
          file, "has " + defaultNames.size() + " channels, but 'channels' names " + given.size());
    }
    return given.isEmpty() ? defaultNames : given;
  }

  /** The rate that the user gave, else the stated one, which is NaN if the file has none. */
  public static double rate(Path file, double stated, ReadOptions options, List<String> warnings) {
    double rate = options.rate().orElse(stated);
    if (Double.isNaN(rate)) {
      throw noRate(file, "states no sampling rate");
    }
    if (Math.abs(rate / stated - 1) > 1e-4) {
      warnings.add(
          "the rate given, "
              + UserText.number(rate)
              + " Hz, is used, though the file states "
              + UserText.number(stated)
              + " Hz");
    }
    return Limits.checkRate(file, rate);
  }

  static RecordingException noRate(Path file, String why) {
    return new RecordingException(
        file, why + "; give it with --rate, or in a dataset table's rate column");
  }
}
