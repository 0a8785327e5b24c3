package org.eegflow.recordings;

import org.jspecify.annotations.Nullable;

/** Reads samples in order, a few megabytes at most at a time. */
public interface SampleReader extends AutoCloseable {
  /** The next chunk, or null at the end. */
  @Nullable Chunk next();

  @Override
  default void close() {}
}
