package org.eegflow.recordings;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Turns what a user names (recordings, folders, dataset tables) into a list of recordings. */
public final class Dataset {
  private Dataset() {}

  /** The options hold for every recording whose table row does not set its own. */
  public static List<DatasetEntry> load(
      List<Path> inputs, ReadOptions options, Consumer<String> warnings) {
    throw new UnsupportedOperationException();
  }
}
