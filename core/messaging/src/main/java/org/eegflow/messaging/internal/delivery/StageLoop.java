package org.eegflow.messaging.internal.delivery;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;

/** Polls, processes and commits as one member of one stage's consumer group. For one thread. */
final class StageLoop implements AutoCloseable {
  private static final Duration IDLE_POLL = Duration.ofMillis(100);

  /** A turn, the work between two commits, ends after about this long or this much output. */
  private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private static final long TURN_BYTES = 4 << 20;

  /** Progress that brought no output can wait for a commit this long. */
  private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private static final int LARGEST_BATCH = 512;

  private final StageEndpoint.Settings settings;
  private final Consumer<Batch> route;
  private final StageMeters meters;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Assignment assignment;
  private final Transactions transactions;
  private final SilenceDetector silence;
  private final List<Output> outputs = new ArrayList<>();
  private int batchSize = 1;
  private int turn;
  private long committedAt;
  private long measuredAt;

  StageLoop(
      StageEndpoint.Settings settings,
      PartitionProcessor.Factory processors,
      Consumer<Batch> route,
      StageMeters meters,
      String transactionalId) {
    this.settings = settings;
    this.route = route;
    this.meters = meters;
    StageSpec deployed = settings.stage();
    consumer = member(settings.kafka(), deployed.group());
    assignment = new Assignment(settings, consumer, processors);
    transactions = new Transactions(settings.kafka(), deployed.group(), transactionalId);
    committedAt = System.nanoTime();
    measuredAt = committedAt;
    silence = new SilenceDetector(settings.timing().silence(), committedAt);
    consumer.subscribe(List.of(deployed.inputTopic()), assignment);
  }

  private static KafkaConsumer<byte[], byte[]> member(KafkaAccess kafka, String group) {
    return Clients.consumer(
        kafka,
        Map.of(
            // Tells this copy from one of the first release, which kept Kafka's default.
            ConsumerConfig.CLIENT_ID_CONFIG, "stage-" + group,
            ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, "10000",
            ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, "500",
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "200",
            ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "4000"),
        Map.of(
            ConsumerConfig.GROUP_ID_CONFIG,
            group,
            ConsumerConfig.GROUP_PROTOCOL_CONFIG,
            "classic",
            ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG,
            CooperativeStickyAssignor.class.getName(),
            // Heartbeats show that the process lives; however slow the stage is, it stays a member.
            ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG,
            Long.toString(Duration.ofDays(1).toMillis()),
            ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
            "none"));
  }

  /**
   * One poll and at most one transaction. Returns whether it committed or is known to have nothing
   * to do. After an exception, call {@link #rewind}.
   */
  boolean step() {
    transactions.open();
    assignment.restore(System.nanoTime());
    fetch();
    List<PartitionTask> tasks = assignment.tasks();
    work(tasks);
    tasks = assignment.tasks();
    tasks.forEach(task -> keep(task.advance()));
    long now = System.nanoTime();
    silence.sweep(consumer, tasks, now).forEach(this::keep);
    commit(tasks, now);
    measure(tasks, now);
    return committedAt - now > 0
        || (assignment.joined() && consumer.assignment().stream().allMatch(this::isCaughtUp));
  }

  private boolean isCaughtUp(TopicPartition partition) {
    return assignment.task(partition).filter(task -> !task.hasBacklog()).isPresent()
        && consumer.currentLag(partition).orElse(1) <= 0;
  }

  /** Saves every state, so that the next start needs none of the records that were read. */
  void checkpoint() {
    long now = System.nanoTime();
    Map<PartitionTask, byte[]> states = new HashMap<>();
    for (PartitionTask task : assignment.tasks()) {
      if (task.checkpointOlderThan(now)) {
        states.put(task, task.processor().save());
      }
    }
    if (!states.isEmpty()) {
      transactions.commit(List.of(), states.keySet(), states, consumer.groupMetadata(), now);
    }
  }

  /** Forgets everything since the last commit, which may or may not have gone through. */
  void rewind() {
    meters.restarted();
    outputs.clear();
    transactions.close();
    assignment.tasks().forEach(assignment::discard);
    silence.restart(System.nanoTime());
  }

  private void fetch() {
    boolean busy = assignment.tasks().stream().anyMatch(PartitionTask::hasBacklog);
    if (busy) {
      // It still polls, to take part in rebalances.
      consumer.pause(consumer.assignment());
    } else {
      consumer.resume(consumer.paused());
    }
    try {
      ConsumerRecords<byte[], byte[]> records = consumer.poll(busy ? Duration.ZERO : IDLE_POLL);
      meters.received(records.count());
      records
          .nextOffsets()
          .forEach(
              (partition, next) ->
                  assignment
                      .task(partition)
                      .ifPresent(task -> task.receive(records.records(partition), next)));
    } catch (OffsetOutOfRangeException gone) {
      assignment.reposition(gone).forEach(this::keep);
    }
  }

  /** Takes the partitions in turn until they are done or it is time to commit. */
  private void work(List<PartitionTask> tasks) {
    Deque<PartitionTask> waiting = new ArrayDeque<>();
    turn++;
    for (int i = 0; i < tasks.size(); i++) {
      PartitionTask task = tasks.get(Math.floorMod(turn + i, tasks.size()));
      if (task.hasBacklog()) {
        waiting.add(task);
      }
    }
    Map<PartitionTask, List<Output>> produced = new LinkedHashMap<>();
    long started = System.nanoTime();
    long bytes = 0;
    for (long now = started;
        !waiting.isEmpty() && now - started < TURN_NANOS && bytes < TURN_BYTES; ) {
      PartitionTask task = waiting.removeFirst();
      List<Output> its = produced.computeIfAbsent(task, key -> new ArrayList<>());
      its.add(task.advance());
      Output output = task.work(batchSize, route, now);
      long took = System.nanoTime() - now;
      now += took;
      if (output == null) {
        produced.remove(task);
        assignment.discard(task);
      } else {
        its.add(output);
        bytes += output.bytes();
        resize(took, output.bytes(), task.hasBacklog());
        if (task.hasBacklog()) {
          waiting.addLast(task);
        }
      }
    }
    produced.values().forEach(each -> each.forEach(this::keep));
  }

  /** Batches grow until one fills a good part of a turn. */
  private void resize(long nanos, long bytes, boolean moreWaiting) {
    if (nanos > TURN_NANOS || bytes > TURN_BYTES) {
      batchSize = Math.max(1, batchSize / 2);
    } else if (moreWaiting && nanos < TURN_NANOS / 4 && bytes < TURN_BYTES / 4) {
      batchSize = Math.min(LARGEST_BATCH, batchSize * 2);
    }
  }

  private void keep(Output output) {
    if (!output.records().isEmpty() || !output.letters().isEmpty()) {
      outputs.add(output);
    }
  }

  private void commit(List<PartitionTask> tasks, long now) {
    boolean hasOutput =
        !outputs.isEmpty() || tasks.stream().anyMatch(PartitionTask::mustCheckpoint);
    if (!hasOutput && now - committedAt < QUIET_NANOS) {
      return;
    }
    Map<PartitionTask, byte[]> states = checkpoints(tasks, now);
    List<PartitionTask> moved =
        tasks.stream().filter(task -> task.uncommitted() || states.containsKey(task)).toList();
    if (!moved.isEmpty()) {
      transactions.commit(outputs, moved, states, consumer.groupMetadata(), now);
      committedAt = System.nanoTime();
      meters.committed(outputs, committedAt - now);
      outputs.clear();
    }
  }

  /**
   * Saves every state that must be saved, but only one that is due by age, to keep commits short.
   */
  private Map<PartitionTask, byte[]> checkpoints(List<PartitionTask> tasks, long now) {
    Map<PartitionTask, byte[]> states = new HashMap<>();
    long due = now - settings.timing().checkpointEvery().toNanos();
    boolean savedOne = false;
    for (PartitionTask task : tasks) {
      if (task.mustCheckpoint() || (!savedOne && task.checkpointOlderThan(due))) {
        byte[] state = task.processor().save();
        states.put(task, state);
        savedOne |= state.length > 0;
      }
    }
    return states;
  }

  private void measure(List<PartitionTask> tasks, long now) {
    if (now - measuredAt > QUIET_NANOS) {
      measuredAt = now;
      meters.holding(
          tasks,
          tasks.stream().mapToLong(task -> consumer.currentLag(task.partition()).orElse(0)).sum());
    }
  }

  @Override
  public void close() {
    transactions.close();
    consumer.close(CloseOptions.timeout(Duration.ofSeconds(3)));
  }
}
