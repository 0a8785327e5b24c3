package org.eegflow.recordings.internal;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eegflow.recordings.RecordingFormat;

/**
 * A format of this module. It is given gzipped files as they are and reads them through {@link
 * InputFile}, so that messages and companion files keep their real paths.
 */
public interface BuiltInFormat extends RecordingFormat {
  /** Whether to ask this format only after all others, because it has no signature. */
  default boolean lastResort() {
    return false;
  }

  /** False for a file with this format's signature that only continues or describes another. */
  default boolean startsRecording(Path file) {
    return true;
  }

  /** When the recording began, if the file says. It identifies a patient: ask only on request. */
  default Optional<Instant> startTime(Path file) {
    return Optional.empty();
  }

  /** Whether this folder is one recording in this format. */
  default boolean recognizesFolder(Path folder) {
    return false;
  }

  /** For a part of a recording that has no signature, the extension of the file to open instead. */
  default Optional<String> headerExtension(Path part) {
    return Optional.empty();
  }

  /** The other files that this recording needs, whether or not they exist yet. */
  default List<Path> companions(Path file) {
    return List.of();
  }
}
