package org.eegflow.dashboard.internal.log;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;

/** A topic's messages, read by offset. */
public interface MessageLog<T> {
  /** The position after the newest message that is known. */
  TopicPosition end();

  /** The first entries of the range, if they are cached. Never blocks. */
  Optional<EntryBatch<T>> recent(OffsetRange range);

  /** The first entries of the range, from the cache or else from the broker. */
  EntryBatch<T> read(OffsetRange range);

  /** The position of the first messages that the broker took at or after this time. */
  TopicPosition at(Instant time);

  /** Passes on every message in the range that has not expired. */
  default void forEach(OffsetRange range, Consumer<T> each) {
    for (OffsetRange rest = range; !rest.isEmpty(); ) {
      EntryBatch<T> batch = read(rest);
      batch.entries().forEach(entry -> each.accept(entry.message()));
      rest = rest.startingAt(batch.next());
    }
  }
}
