package org.eegflow.dashboard.internal.http;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eegflow.dashboard.internal.log.Entry;
import org.eegflow.dashboard.internal.log.Log;
import org.eegflow.dashboard.internal.log.Position;
import org.eegflow.dashboard.internal.log.Range;
import org.eegflow.dashboard.internal.log.Slice;
import org.eegflow.dashboard.internal.view.Published;

/**
 * One client of the event stream. It has no queue, only a position: it takes more from the log when
 * its socket has room. So it costs little memory however far behind it is, and delays nobody else.
 * Runs on the event loop; times are {@link System#nanoTime}.
 */
final class Subscriber {
  private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final int BYTES_A_TURN = 128 << 10;

  private final HttpServerResponse response;
  private final Predicate<Entry<Published>> filter;
  private final Function<Supplier<Slice<Published>>, Future<Slice<Published>>> fetcher;
  private Position position;
  private int partition;
  private boolean fetching;
  private long wroteAt;
  private long hadRoomAt;

  /** The fetcher runs a read from the broker off the event loop. */
  Subscriber(
      HttpServerResponse response,
      Predicate<Entry<Published>> filter,
      Function<Supplier<Slice<Published>>, Future<Slice<Published>>> fetcher,
      Position position,
      long now) {
    this.response = response;
    this.filter = filter;
    this.fetcher = fetcher;
    this.position = position;
    hadRoomAt = now;
    wroteAt = now;
    response.write(EventFrames.heartbeat(position));
  }

  /** How long the client has been taking nothing. */
  long blockedNanos(long now) {
    return now - hadRoomAt;
  }

  void serve(Log<Published> log, long now) {
    if (response.closed() || response.writeQueueFull()) {
      return;
    }
    hadRoomAt = now;
    Buffer out = Buffer.buffer(0);
    if (!fetching) {
      collect(log, out);
    }
    if (out.length() == 0 && now - wroteAt > HEARTBEAT_NANOS) {
      out = EventFrames.heartbeat(position);
    }
    if (out.length() > 0) {
      wroteAt = now;
      response.write(out);
    }
  }

  private void collect(Log<Published> log, Buffer out) {
    Position end = log.end();
    if (!position.isInTopicOf(end)) {
      position = end.oldest();
      out.appendBuffer(EventFrames.gap(position));
    }
    // The partitions take turns, so that a long backlog in one starves none of the others.
    for (int turn = 0; turn < end.partitions() && out.length() < BYTES_A_TURN; turn++) {
      partition = (partition + 1) % end.partitions();
      Range range = position.until(end, partition);
      if (!range.isEmpty()) {
        Optional<Slice<Published>> recent = log.recent(range);
        if (recent.isEmpty()) {
          fetch(log, range);
          return;
        }
        take(range, recent.get(), out);
      }
    }
  }

  /** A failed read is simply tried again in a later turn. */
  private void fetch(Log<Published> log, Range range) {
    fetching = true;
    fetcher
        .apply(() -> log.read(range))
        .onComplete(
            fetched -> {
              fetching = false;
              if (fetched.succeeded() && !response.closed()) {
                Buffer out = Buffer.buffer();
                take(range, fetched.result(), out);
                response.write(out);
                serve(log, System.nanoTime());
              }
            });
  }

  private void take(Range range, Slice<Published> slice, Buffer out) {
    for (Entry<Published> entry : slice.entries()) {
      if (filter.test(entry)) {
        EventFrames.append(out, position.with(range.partition(), entry.offset() + 1), entry);
      }
    }
    position = position.with(range.partition(), slice.next());
    if (slice.expired()) {
      out.appendBuffer(EventFrames.gap(position));
    }
  }
}
