package org.eegflow.messaging.internal.delivery;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records of one partition that always fail. After a batch has failed its records are
 * tried one at a time, and one that fails again on its own is a poison record.
 */
final class PoisonRecordSearch {
  private final NavigableMap<Long, String> failures = new TreeMap<>();
  private long singlyBefore;

  /** Whether the record at this offset is to be tried on its own. */
  boolean covers(long offset) {
    return offset < singlyBefore;
  }

  /** Notes that the records from one offset up to another failed together. */
  void failed(long from, long to, Throwable failure) {
    if (covers(from)) {
      failures.put(from, failure.toString());
    }
    singlyBefore = Math.max(singlyBefore, to);
  }

  /** How the record at this offset failed, if it is a poison record. */
  @Nullable String failure(long offset) {
    return failures.isEmpty() ? null : failures.get(offset);
  }

  /** Other records will take the offsets from this one on. */
  void forgetFrom(long offset) {
    failures.tailMap(offset).clear();
  }

  void forgetBefore(long offset) {
    failures.headMap(offset).clear();
  }
}
