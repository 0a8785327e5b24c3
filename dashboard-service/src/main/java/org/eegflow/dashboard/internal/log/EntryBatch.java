package org.eegflow.dashboard.internal.log;

import java.util.List;

/**
 * Consecutive entries of a partition.
 *
 * @param next the offset at which to read on
 * @param expired whether retention removed records at the start of what was asked for
 */
public record EntryBatch<T>(List<LogEntry<T>> entries, long next, boolean expired) {
  /** The most entries that one holds. */
  static final int SIZE = 500;
}
