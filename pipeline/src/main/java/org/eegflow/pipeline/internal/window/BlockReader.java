package org.eegflow.pipeline.internal.window;

import java.util.List;
import org.eegflow.recordings.DatasetEntry;
import org.jspecify.annotations.Nullable;

/** Reads a dataset entry as blocks at one rate; prediction and replay both start here. */
public final class BlockReader implements AutoCloseable {
  /** All channels, in blocks of at most so many seconds. */
  public static BlockReader open(DatasetEntry entry, double blockSeconds) {
    throw new UnsupportedOperationException();
  }

  /** Only the channels that these stages read, in large blocks. */
  public static BlockReader open(DatasetEntry entry, List<WindowStage> stages) {
    throw new UnsupportedOperationException();
  }

  public Source source() {
    throw new UnsupportedOperationException();
  }

  /** How many samples a channel the blocks will hold, for progress. */
  public long samples() {
    throw new UnsupportedOperationException();
  }

  public List<String> warnings() {
    throw new UnsupportedOperationException();
  }

  /** The next block, or null at the end. */
  public @Nullable Block next() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}
}
