package org.eegflow.dashboard.internal.http;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eegflow.dashboard.internal.log.EntryBatch;
import org.eegflow.dashboard.internal.log.LogEntry;
import org.eegflow.dashboard.internal.log.MessageLog;
import org.eegflow.dashboard.internal.log.OffsetRange;
import org.eegflow.dashboard.internal.log.TopicPosition;
import org.eegflow.dashboard.internal.view.JsonPrediction;

/**
 * One client of the event stream. It has no queue, only a position: it takes more from the log when
 * its socket has room. So it costs little memory however far behind it is, and delays nobody else.
 * Runs on the event loop; times are {@link System#nanoTime}.
 */
final class Subscriber {
  private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final int BYTES_PER_WRITE = 128 << 10;

  private final HttpServerResponse response;
  private final Predicate<LogEntry<JsonPrediction>> filter;
  private final Function<Supplier<EntryBatch<JsonPrediction>>, Future<EntryBatch<JsonPrediction>>>
      fetcher;
  private TopicPosition position;
  private int partition;
  private boolean fetching;
  private long wroteAt;
  private long hadRoomAt;

  /** The fetcher runs a read from the broker off the event loop. */
  Subscriber(
      HttpServerResponse response,
      Predicate<LogEntry<JsonPrediction>> filter,
      Function<Supplier<EntryBatch<JsonPrediction>>, Future<EntryBatch<JsonPrediction>>> fetcher,
      TopicPosition position,
      long now) {
    this.response = response;
    this.filter = filter;
    this.fetcher = fetcher;
    this.position = position;
    hadRoomAt = now;
    wroteAt = now;
    response.write(EventFrames.heartbeat(position));
  }

  /** How long the socket's write queue has been full. */
  long blockedNanos(long now) {
    return now - hadRoomAt;
  }

  void serve(MessageLog<JsonPrediction> log, long now) {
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

  private void collect(MessageLog<JsonPrediction> log, Buffer out) {
    TopicPosition end = log.end();
    if (!position.isInTopicOf(end)) {
      position = end.oldest();
      out.appendBuffer(EventFrames.gap(position));
    }
    // Round-robin, so that a long backlog in one partition does not delay the others.
    for (int visited = 0; visited < end.partitions() && out.length() < BYTES_PER_WRITE; visited++) {
      partition = (partition + 1) % end.partitions();
      OffsetRange range = position.until(end, partition);
      if (!range.isEmpty()) {
        Optional<EntryBatch<JsonPrediction>> recent = log.recent(range);
        if (recent.isEmpty()) {
          fetch(log, range);
          return;
        }
        appendEvents(range, recent.get(), out);
      }
    }
  }

  /** A failed read is tried again by the next call of {@link #serve}. */
  private void fetch(MessageLog<JsonPrediction> log, OffsetRange range) {
    fetching = true;
    fetcher
        .apply(() -> log.read(range))
        .onComplete(
            fetched -> {
              fetching = false;
              if (fetched.succeeded() && !response.closed()) {
                Buffer out = Buffer.buffer();
                appendEvents(range, fetched.result(), out);
                response.write(out);
                serve(log, System.nanoTime());
              }
            });
  }

  private void appendEvents(OffsetRange range, EntryBatch<JsonPrediction> batch, Buffer out) {
    for (LogEntry<JsonPrediction> entry : batch.entries()) {
      if (filter.test(entry)) {
        EventFrames.append(out, position.with(range.partition(), entry.offset() + 1), entry);
      }
    }
    position = position.with(range.partition(), batch.next());
    if (batch.expired()) {
      out.appendBuffer(EventFrames.gap(position));
    }
  }
}
