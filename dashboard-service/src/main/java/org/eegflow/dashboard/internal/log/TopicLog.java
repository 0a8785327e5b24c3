package org.eegflow.dashboard.internal.log;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.messaging.internal.client.GroupProgress;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a topic without a consumer group. Caches new messages, and fetches old ones on demand. */
public final class TopicLog<T> implements MessageLog<T>, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TopicLog.class);
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  /**
   * How to read one topic.
   *
   * @param decode returns empty for a record to skip
   * @param weight the heap that a message takes, from the size of its record
   * @param memory bytes of heap for the newest messages
   * @param history how many offsets before each partition's end the reading begins
   */
  public record Plan<T>(
      Function<byte @Nullable [], Optional<T>> decode,
      LongUnaryOperator weight,
      long memory,
      long history,
      Consumer<LogEntry<T>> listener) {}

  private final TopicMetadata topic;
  private final Plan<T> plan;
  private final long[] endsAtStart;
  private final RecentEntries<T> recent;
  private final BrokerReader broker;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Thread follower;
  private volatile TopicPosition end;
  private volatile boolean caughtUp;
  private volatile boolean closed;

  public TopicLog(KafkaAccess kafka, Admin admin, TopicMetadata topic, Plan<T> plan) {
    this.topic = topic;
    this.plan = plan;
    long[] starts = offsets(admin, topic, OffsetSpec.earliest());
    long[] ends = offsets(admin, topic, OffsetSpec.latest());
    Arrays.setAll(starts, p -> Math.max(starts[p], ends[p] - plan.history()));
    endsAtStart = ends;
    end = new TopicPosition(topic.tag(), ends);
    recent = new RecentEntries<>(starts, plan.memory());
    broker = new BrokerReader(kafka, topic);
    // No automatic reset: subscribers must be told when records have expired unread.
    consumer =
        Clients.consumer(kafka, Map.of(), Map.of(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none"));
    consumer.assign(topic.all());
    topic.all().forEach(partition -> consumer.seek(partition, starts[partition.partition()]));
    follower = new Thread(this::follow, "eegflow-dashboard-" + topic.name());
    follower.setDaemon(true);
    follower.start();
  }

  private static long[] offsets(Admin admin, TopicMetadata topic, OffsetSpec which) {
    Map<TopicPartition, Long> found = GroupProgress.offsets(admin, topic.all(), which, TIMEOUT);
    return topic.all().stream().mapToLong(p -> Objects.requireNonNull(found.get(p))).toArray();
  }

  private void follow() {
    try {
      List<TopicPartition> partitions = topic.all();
      while (!closed) {
        partitions.forEach(each -> recent.reach(each.partition(), consumer.position(each)));
        publishEnd();
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
          decode(record).ifPresent(entry -> take(entry, record.serializedValueSize()));
        }
      }
    } catch (RuntimeException e) {
      if (!closed) {
        LOG.warn("Reading {} failed, and starts again: {}", topic.name(), e.toString());
      }
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  private void take(LogEntry<T> entry, int size) {
    recent.add(entry, plan.weight().applyAsLong(size));
    plan.listener().accept(entry);
  }

  private void publishEnd() {
    long[] read = recent.ends();
    long[] known = new long[read.length];
    Arrays.setAll(known, p -> Math.max(read[p], endsAtStart[p]));
    end = new TopicPosition(topic.tag(), known);
    caughtUp = Arrays.equals(read, known);
  }

  private Optional<LogEntry<T>> decode(ConsumerRecord<byte[], byte[]> record) {
    boolean isNew = record.offset() >= endsAtStart[record.partition()];
    return plan.decode()
        .apply(record.value())
        .map(
            message ->
                new LogEntry<>(
                    record.partition(), record.offset(), record.timestamp(), isNew, message));
  }

  /** Whether it has read all that the topic held at the start. */
  public boolean isCaughtUp() {
    return caughtUp;
  }

  public boolean hasFailed() {
    return !follower.isAlive();
  }

  @Override
  public TopicPosition end() {
    return end;
  }

  @Override
  public Optional<EntryBatch<T>> recent(OffsetRange range) {
    return recent.read(range);
  }

  @Override
  public EntryBatch<T> read(OffsetRange range) {
    return recent(range).orElseGet(() -> broker.read(range, this::decode));
  }

  @Override
  public TopicPosition at(Instant time) {
    return broker.at(time, end);
  }

  @Override
  public void close() {
    closed = true;
    consumer.wakeup();
    broker.close();
  }
}
