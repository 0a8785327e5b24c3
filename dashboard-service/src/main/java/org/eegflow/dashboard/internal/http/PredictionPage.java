package org.eegflow.dashboard.internal.http;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.eegflow.dashboard.internal.log.EntryBatch;
import org.eegflow.dashboard.internal.log.LogEntry;
import org.eegflow.dashboard.internal.log.MessageLog;
import org.eegflow.dashboard.internal.log.TopicPosition;
import org.eegflow.dashboard.internal.view.JsonPrediction;

/**
 * Predictions in the order of the topic, partition after partition.
 *
 * @param cursor the position at which the next page, or an event stream, continues
 * @param more whether the topic goes on after the cursor
 * @param gap whether predictions that were asked for had expired
 */
record PredictionPage(
    List<LogEntry<JsonPrediction>> entries, TopicPosition cursor, boolean more, boolean gap) {
  /** Limits the reads for one page, so that a filter that rarely matches cannot hold a thread. */
  private static final int MOST_BATCHES = 2000;

  static PredictionPage read(
      MessageLog<JsonPrediction> log,
      TopicPosition after,
      TopicPosition end,
      Predicate<LogEntry<JsonPrediction>> filter,
      int limit) {
    boolean gap = !after.isInTopicOf(end);
    TopicPosition cursor = gap ? end.oldest() : after;
    List<LogEntry<JsonPrediction>> entries = new ArrayList<>();
    int slices = 0;
    for (int partition = 0; partition < end.partitions(); partition++) {
      while (!cursor.until(end, partition).isEmpty()) {
        if (slices++ == MOST_BATCHES) {
          return new PredictionPage(entries, cursor, true, gap);
        }
        EntryBatch<JsonPrediction> batch = log.read(cursor.until(end, partition));
        gap |= batch.expired();
        for (LogEntry<JsonPrediction> entry : batch.entries()) {
          if (filter.test(entry)) {
            if (entries.size() == limit) {
              return new PredictionPage(entries, cursor.with(partition, entry.offset()), true, gap);
            }
            entries.add(entry);
          }
        }
        cursor = cursor.with(partition, batch.next());
      }
    }
    return new PredictionPage(entries, cursor, false, gap);
  }
}
