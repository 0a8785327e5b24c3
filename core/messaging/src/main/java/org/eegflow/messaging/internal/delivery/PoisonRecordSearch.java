package org.eegflow.messaging.internal.delivery;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The search for records that always fail, in one partition. After a batch has failed its records
 * are tried one at a time, and one that fails again on its own is guilty.
 */
final class PoisonRecordSearch {
  private final NavigableMap<Long, String> guilty = new TreeMap<>();
  private long singlyBefore;

  /** Whether the record at this offset is to be tried on its own. */
  boolean covers(long offset) {
    return offset < singlyBefore;
  }

  /** Notes that the records from one offset up to another failed together. */
  void failed(long from, long to, Throwable failure) {
    if (covers(from)) {
      guilty.put(from, failure.toString());
    }
    singlyBefore = Math.max(singlyBefore, to);
  }

  /** How the record at this offset failed, if it is guilty. */
  @Nullable String guilt(long offset) {
    return guilty.isEmpty() ? null : guilty.get(offset);
  }

  void forgetBefore(long offset) {
    guilty.headMap(offset).clear();
  }
}
