package org.eegflow.client.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.recordings.DatasetEntry;

/** Sends recordings to {@code eeg.samples} as devices would, many at once, from one thread. */
public final class Replay {
  /** Enough to use every partition, where the only limit is Kafka. */
  public static final int AT_ONCE_UNPACED = 8;

  public static final int AT_ONCE_PACED = 64;

  private static final double BLOCKS_A_SECOND = 10;
  private static final double LONGEST_BLOCK_SECONDS = 4;
  private static final double LONGEST_SLEEP_NANOS = 1e8;
  private static final int STEPS_PER_RECORDING = 1000;

  /** A run that has ended, and how many samples a channel it held. */
  public record Sent(String recording, String run, long samples, double rate) {}

  private final KafkaAccess kafka;
  private final double speed;
  private Function<DatasetEntry, BlockReader> readers;
  private BooleanSupplier stop = () -> false;
  private String scope = "";
  private Function<DatasetEntry, Optional<Instant>> startTimes = entry -> Optional.empty();
  private int atOnce;
  private Duration headStart = Duration.ZERO;

  /** The speed is a multiple of real time, or infinity. */
  public Replay(KafkaAccess kafka, double speed) {
    this.kafka = kafka;
    this.speed = speed;
    double seconds = Math.min(LONGEST_BLOCK_SECONDS, speed / BLOCKS_A_SECOND);
    readers = entry -> BlockReader.open(entry, seconds);
    atOnce = Double.isInfinite(speed) ? AT_ONCE_UNPACED : AT_ONCE_PACED;
  }

  /** Marks the blocks as the private traffic of one {@code eegflow run}. */
  public Replay scope(String scope) {
    this.scope = scope;
    return this;
  }

  /** Chooses channels and block size; otherwise all channels go, in ten blocks a second. */
  public Replay reading(Function<DatasetEntry, BlockReader> readers) {
    this.readers = readers;
    return this;
  }

  /** Gives each recording the clock time of its first sample; by default that of arrival counts. */
  public Replay startTimes(Function<DatasetEntry, Optional<Instant>> startTimes) {
    this.startTimes = startTimes;
    return this;
  }

  public Replay atOnce(int recordings) {
    atOnce = recordings;
    return this;
  }

  /** Plays each recording as if it had begun this long ago. */
  public Replay headStart(Duration headStart) {
    this.headStart = headStart;
    return this;
  }

  /** Once this holds, open runs end where they are and no more begin. */
  public Replay until(BooleanSupplier stop) {
    this.stop = stop;
    return this;
  }

  /** Sends each recording as a new run, and returns once Kafka has them. The topics must exist. */
  public List<Sent> send(List<DatasetEntry> entries, Progress progress) {
    Deque<DatasetEntry> waiting = new ArrayDeque<>(entries);
    PriorityQueue<Playing> playing = new PriorityQueue<>(Comparator.comparingDouble(Playing::due));
    List<Sent> ended = new ArrayList<>();
    long began = System.nanoTime();
    progress.start("Sending", (long) entries.size() * STEPS_PER_RECORDING);
    try (SampleSender sender = new SampleSender(kafka)) {
      while (!playing.isEmpty() || (!waiting.isEmpty() && !stopped())) {
        double now = (double) (System.nanoTime() - began);
        if (playing.size() < atOnce && !waiting.isEmpty() && !stopped()) {
          DatasetEntry entry = waiting.removeFirst();
          Optional<Instant> start = startTimes.apply(entry);
          BlockReader reader = readers.apply(entry);
          reader.warnings().forEach(progress::warn);
          Playing next = new Playing(reader, sender, now, progress);
          start.ifPresent(next.out::startsAt);
          playing.add(next);
        } else if (playing.element().due() > now && !stopped()) {
          LockSupport.parkNanos(
              (long) Math.min(LONGEST_SLEEP_NANOS, playing.element().due() - now));
        } else {
          // It stays in the queue while it works, so that a failure still closes it.
          boolean more = !stopped() && playing.element().step(now);
          if (!more) {
            ended.add(playing.element().finish());
          }
          Playing moved = playing.remove();
          if (more) {
            playing.add(moved);
          }
        }
      }
    } finally {
      playing.forEach(each -> each.out.close());
    }
    return ended;
  }

  private boolean stopped() {
    return stop.getAsBoolean() || Thread.currentThread().isInterrupted();
  }

  /** A recording and when its next block is due, in nanoseconds since the replay began. */
  private final class Playing {
    private final String run = SampleSender.newRun();
    private final RecordingSender out;
    private final long samples;
    private final double began;
    private final Progress progress;
    private long shown;
    private double due;

    Playing(BlockReader reader, SampleSender sender, double now, Progress progress) {
      out = new RecordingSender(reader, sender, run, scope);
      samples = Math.max(1, reader.samples());
      began = now - (double) headStart.toNanos();
      due = now;
      this.progress = progress;
    }

    double due() {
      return due;
    }

    /** Sends a block if its last sample has been "recorded" by now; false at the end. */
    boolean step(double now) {
      if (out.nextLength() > 0 && recordedAt() <= now) {
        out.sendNext();
        show(Math.min(STEPS_PER_RECORDING, out.sent() * STEPS_PER_RECORDING / samples));
      }
      // Unpaced recordings take turns.
      due = Double.isInfinite(speed) ? now : recordedAt();
      return out.nextLength() > 0;
    }

    /** Counts samples, so gaps in a file take no time. */
    private double recordedAt() {
      return began + (out.sent() + out.nextLength()) / out.source().rate() / speed * 1e9;
    }

    Sent finish() {
      out.finish();
      out.close();
      show(STEPS_PER_RECORDING);
      return new Sent(out.source().recording(), run, out.sent(), out.source().rate());
    }

    private void show(long steps) {
      progress.advance(steps - shown);
      shown = steps;
    }
  }
}
