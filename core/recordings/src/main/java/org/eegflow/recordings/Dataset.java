package org.eegflow.recordings;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Turns what a user names (recordings, folders, dataset tables) into a list of recordings. */
public final class Dataset {
  private Dataset() {}

  /**
   * Lists the recordings in a fixed order, each under a name of its own. It reads no samples.
   *
   * @param options hold for every recording whose table row does not set its own
   * @throws RecordingException if an input is missing, holds no recording or has a faulty row
   */
  public static List<DatasetEntry> load(
      List<Path> inputs, ReadOptions options, Consumer<String> warnings) {
    return Provider.INSTANCE.load(inputs, options, warnings);
  }
}
