package org.eegflow.recordings;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file that cannot be read. The message names the file, the place and the cause. */
public class RecordingException extends RuntimeException {
  public RecordingException(Path file, String problem) {
    this(file, problem, null);
  }

  public RecordingException(Path file, String problem, @Nullable Throwable cause) {
    super(file + ": " + problem, cause);
  }
}
