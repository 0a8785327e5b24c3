package org.eegflow.recordings;

import java.nio.file.Path;

/** Opens a recording of any known format, told by its content. */
public final class Recordings {
  private Recordings() {}

  public static Recording open(Path file) {
    return open(file, ReadOptions.NONE);
  }

  public static Recording open(Path file, ReadOptions options) {
    return Provider.INSTANCE.open(file, options);
  }
}
