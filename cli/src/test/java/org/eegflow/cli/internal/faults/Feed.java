package org.eegflow.cli.internal.faults;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.apache.kafka.common.KafkaException;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.sample.Blocks;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleEvent;
import org.eegflow.schemas.internal.wire.Floats;

/** Sends each recording again and again, at a steady pace whatever happens to the cluster. */
final class Feed implements AutoCloseable {
  private static final Duration TICK = Duration.ofMillis(2500);

  static final int BLOCK_SECONDS = 2;

  /**
   * One sending of one recording.
   *
   * @param table names the file on which {@code predict} must give the run's rows
   * @param generation the deployment that was in force before it began
   * @param stored completes once Kafka has its last block
   */
  record Run(
      String id,
      String recording,
      Path table,
      long generation,
      CompletableFuture<Boolean> stored) {}

  private static final class Bed {
    private final List<SampleBlock> blocks;
    private final Deque<SampleBlock> unsent = new ArrayDeque<>();
    private Run run;

    /** How many blocks it may still send. */
    private int allowance;

    Bed(List<SampleBlock> blocks) {
      this.blocks = blocks;
    }

    boolean isSending() {
      return allowance > 0 && !unsent.isEmpty();
    }
  }

  private final Path table;
  private final SampleSender sender;
  private final LongSupplier generation;
  private final List<Bed> beds;
  private final List<Run> runs = new ArrayList<>();
  private final Deque<CompletableFuture<Boolean>> unconfirmed = new ArrayDeque<>();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final Future<?> ticking;
  private boolean paced;

  private long sent;
  private long refused;

  /** Sends nothing before {@link #flow}. */
  Feed(KafkaAccess kafka, Path table, LongSupplier generation) {
    this.table = table;
    this.generation = generation;
    sender = new SampleSender(kafka);
    beds = SimulatedRecordings.entries(table).stream().map(Feed::blocks).map(Bed::new).toList();
    ticking = timer.scheduleWithFixedDelay(this::tick, 0, TICK.toNanos(), TimeUnit.NANOSECONDS);
  }

  private static List<SampleBlock> blocks(DatasetEntry recording) {
    List<SampleBlock> blocks = new ArrayList<>();
    try (BlockReader reader = BlockReader.open(recording, BLOCK_SECONDS)) {
      for (Block block = reader.next(); block != null; block = reader.next()) {
        blocks.add(message(reader.source(), block));
      }
      long end = Blocks.end(blocks.get(blocks.size() - 1));
      SampleBlock last = message(reader.source(), new Block(end, new float[0][], List.of()));
      last.setLast(true);
      blocks.add(last);
    }
    return blocks;
  }

  private static SampleBlock message(Source source, Block block) {
    return SampleBlock.newBuilder()
        .setRecording(source.recording())
        .setSubject(source.subject())
        .setChannels(source.channels())
        .setRate(source.rate())
        .setFirstSample(block.firstSample())
        .setSamples(Floats.pack(block.samples()))
        .setEvents(
            block.events().stream()
                .map(e -> new SampleEvent(e.onset(), e.duration(), e.text(), e.attributes()))
                .toList())
        .setStartsSegment(block.startsSegment())
        .build();
  }

  private synchronized void tick() {

    for (Bed bed : beds) {
      if (paced) {
        if (bed.unsent.isEmpty()) {
          open(bed, table);
        }
        // Beds differ in pace, so that some are always in mid-recording.
        bed.allowance = 1 + beds.indexOf(bed);
      }
      try {
        while (bed.isSending()) {
          sendNext(bed);
        }
      } catch (KafkaException full) {
        // A source that is told so keeps its block, and tries again.
        if (!String.valueOf(full.getMessage()).contains("disk of Kafka is full")) {
          throw full;
        }
        refused++;
      }
    }
  }

  private Run open(Bed bed, Path answers) {
    bed.unsent.addAll(bed.blocks);
    bed.allowance = 0;
    String recording = bed.blocks.get(0).getRecording();
    bed.run =
        new Run(
            "run-" + runs.size(),
            recording,
            answers,
            generation.getAsLong(),
            new CompletableFuture<>());
    runs.add(bed.run);
    return bed.run;
  }

  private void sendNext(Bed bed) {
    Run run = bed.run;
    SampleBlock block = SampleBlock.newBuilder(bed.unsent.getFirst()).setRun(run.id()).build();
    CompletableFuture<Boolean> stored = sender.send(block);
    unconfirmed.add(block.getLast() ? stored.thenApply(run.stored()::complete) : stored);
    bed.unsent.removeFirst();
    bed.allowance--;
    sent++;
  }

  /** Each bed sends one run after another, at a steady pace. */
  synchronized void flow() {
    paced = true;
  }

  /** Leaves the pace: each bed sends so many blocks of its open run at once, and then waits. */
  synchronized void sendOfEach(int blocks) {
    paced = false;
    beds.forEach(bed -> bed.allowance = blocks);
    tick();
  }

  /** Sends the rest of the open runs, and starts no more. */
  void endRuns() {
    sendOfEach(Integer.MAX_VALUE);
  }

  /** While no run is open: opens one on each bed, which must give the rows of this table. */
  synchronized List<Run> openRuns(Path answers) {
    return beds.stream().map(bed -> open(bed, answers)).toList();
  }

  /** Whether the blocks that were asked for out of pace have yet to be sent. */
  synchronized boolean isBehind() {
    return !paced && beds.stream().anyMatch(Bed::isSending);
  }

  /** How often a block was refused for a full disk. */
  synchronized long refused() {
    return refused;
  }

  synchronized List<Run> runs() {
    return List.copyOf(runs);
  }

  /** How many blocks have been sent. */
  synchronized long sent() {
    return sent;
  }

  /** How many blocks Kafka has acknowledged. Fails if it has refused one. */
  synchronized long stored() {
    try {
      while (!unconfirmed.isEmpty() && unconfirmed.getFirst().isDone()) {
        unconfirmed.removeFirst().join();
      }
      if (ticking.isDone()) {
        Clients.await(ticking);
      }
    } catch (RuntimeException e) {
      throw new AssertionError("a block could not be sent", e);
    }
    return sent - unconfirmed.size();
  }

  @Override
  public void close() {
    timer.shutdownNow();
    sender.close();
  }
}
