package org.eegflow.dashboard.internal.http;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.eegflow.dashboard.internal.log.Entry;
import org.eegflow.dashboard.internal.log.Log;
import org.eegflow.dashboard.internal.log.Position;
import org.eegflow.dashboard.internal.log.Slice;
import org.eegflow.dashboard.internal.view.Published;

/**
 * Predictions in the order of the topic, partition after partition.
 *
 * @param cursor where the next page, or an event stream, goes on
 * @param more whether the topic goes on after the cursor
 * @param gap whether predictions that were asked for had expired
 */
record PredictionPage(List<Entry<Published>> entries, Position cursor, boolean more, boolean gap) {
  /** Ends a page early, so that a rare filter cannot keep a thread for long. */
  private static final int MOST_SLICES = 2000;

  static PredictionPage read(
      Log<Published> log,
      Position after,
      Position end,
      Predicate<Entry<Published>> filter,
      int limit) {
    boolean gap = !after.isInTopicOf(end);
    Position cursor = gap ? end.oldest() : after;
    List<Entry<Published>> entries = new ArrayList<>();
    int slices = 0;
    for (int partition = 0; partition < end.partitions(); partition++) {
      while (!cursor.until(end, partition).isEmpty()) {
        if (slices++ == MOST_SLICES) {
          return new PredictionPage(entries, cursor, true, gap);
        }
        Slice<Published> slice = log.read(cursor.until(end, partition));
        gap |= slice.expired();
        for (Entry<Published> entry : slice.entries()) {
          if (filter.test(entry)) {
            if (entries.size() == limit) {
              return new PredictionPage(entries, cursor.with(partition, entry.offset()), true, gap);
            }
            entries.add(entry);
          }
        }
        cursor = cursor.with(partition, slice.next());
      }
    }
    return new PredictionPage(entries, cursor, false, gap);
  }
}
