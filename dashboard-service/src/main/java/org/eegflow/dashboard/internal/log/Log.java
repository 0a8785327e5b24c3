package org.eegflow.dashboard.internal.log;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;

/** A topic's messages, read by offset. */
public interface Log<T> {
  /** The position after the newest message that is known. */
  Position end();

  /** The start of the range, if it is in memory. Never blocks. */
  Optional<Slice<T>> recent(Range range);

  /** The start of the range, from the broker if need be. */
  Slice<T> read(Range range);

  /** The position of the first messages that the broker took at or after this time. */
  Position at(Instant time);

  /** Hands on every message in the range that has not expired. */
  default void forEach(Range range, Consumer<T> each) {
    for (Range rest = range; !rest.isEmpty(); ) {
      Slice<T> slice = read(rest);
      slice.entries().forEach(entry -> each.accept(entry.message()));
      rest = rest.startingAt(slice.next());
    }
  }
}
