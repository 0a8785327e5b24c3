package org.eegflow.recordings;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One recording of a dataset.
 *
 * @param name the file's name as the user gave it, unless the user set another
 * @param label the label of the whole recording; without one, events give the labels
 * @param start seconds to skip; times still count from the file's first sample
 * @param end the second at which to stop, or infinity
 * @param split {@code train} or {@code test}
 */
public record DatasetEntry(
    String name,
    Path path,
    @Nullable String subject,
    @Nullable String label,
    double start,
    double end,
    @Nullable String split,
    ReadOptions options) {
  /** A whole file with nothing else known. */
  public static DatasetEntry of(Path file) {
    return new DatasetEntry(
        file.toString(), file, null, null, 0, Double.POSITIVE_INFINITY, null, ReadOptions.NONE);
  }

  /** Opens the whole file, with the events and bad channels that the dataset adds. */
  public Recording open() {
    return Recordings.open(path, options);
  }
}
