package org.eegflow.recordings;

import java.nio.file.Path;

/** A file format, found through {@link java.util.ServiceLoader}. */
public interface RecordingFormat {
  /** Whether a file that starts with these bytes (4,096, or all it has) is of this format. */
  boolean recognizes(byte[] head);

  Recording open(Path file, ReadOptions options);
}
