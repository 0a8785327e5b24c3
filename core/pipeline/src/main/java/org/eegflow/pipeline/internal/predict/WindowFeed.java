package org.eegflow.pipeline.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.pipeline.internal.window.Window;
import org.eegflow.pipeline.internal.window.WindowRun;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.recordings.DatasetEntry;

/** Streams recordings through window stages, a block at a time. Safe for many threads. */
public final class WindowFeed {
  private static final int STEPS_A_RECORDING = 1000;

  /** Recordings of at most so many samples are worked on side by side, their results held back. */
  private static final int SHORT = 16_384;

  private static final int SHORT_AT_ONCE = 32;
  private static final int BATCH_WINDOWS = 256;
  private static final int BATCH_VALUES = 2_000_000;

  private final List<WindowStage> stages;
  private final Progress progress;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  public WindowFeed(List<WindowStage> stages, Progress progress) {
    this.stages = stages;
    this.progress = progress;
  }

  /** Work on one recording. */
  public interface Handler<R> {
    /** Takes the next windows of each stage. */
    List<R> handle(List<List<Window>> windows);

    /** Sees each block before it is cut, perhaps while another thread handles earlier windows. */
    default void observe(Source source, Block block) {}
  }

  public void start(String task, int recordings) {
    progress.start(task, (long) recordings * STEPS_A_RECORDING);
  }

  /** Recordings that every stage can take, and their lengths in samples. */
  public record Checked(List<DatasetEntry> entries, List<Long> lengths) {}

  /** Throws, naming the recording and the cause, unless every stage can take them all. */
  public Checked check(List<DatasetEntry> entries) {
    return new Checked(entries, Parallel.map(entries, this::length));
  }

  private long length(DatasetEntry entry) {
    try (BlockReader reader = BlockReader.open(entry, stages)) {
      return reader.samples();
    }
  }

  /** Gives the sink the recordings' results in order, in batches, from one thread at a time. */
  public <R> void cutAll(
      String task,
      Checked checked,
      Function<DatasetEntry, Handler<R>> handlers,
      Consumer<List<R>> sink) {
    List<DatasetEntry> entries = checked.entries();
    start(task, entries.size());
    int from = 0;
    while (from < entries.size()) {
      int to = from;
      while (to < entries.size()
          && to - from < SHORT_AT_ONCE
          && checked.lengths().get(to) <= SHORT) {
        to++;
      }
      if (to == from) {
        cut(entries.get(from), handlers.apply(entries.get(from)), sink);
        from++;
      } else {
        Parallel.map(entries.subList(from, to), entry -> cut(entry, handlers.apply(entry)))
            .forEach(sink);
        from = to;
      }
    }
  }

  public <R> List<R> cut(DatasetEntry entry, Handler<R> handler) {
    List<R> results = new ArrayList<>();
    cut(entry, handler, results::addAll);
    return results;
  }

  private <R> void cut(DatasetEntry entry, Handler<R> handler, Consumer<List<R>> sink) {
    try (BlockReader reader = BlockReader.open(entry, stages)) {
      Reading reading = new Reading(reader, handler);
      reading.advance();
      while (!reading.ended) {
        List<List<Window>> windows = reading.windows;
        // The next blocks are read and filtered while these windows are worked on.
        Parallel.both(() -> sink.accept(handler.handle(windows)), reading::advance);
      }
      sink.accept(handler.handle(reading.windows));
      reading.warn(entry);
    }
  }

  static void warnOfFallbacks(List<WindowStage> stages, Source source, Progress progress) {
    stages.stream()
        .flatMap(stage -> stage.fallbackWarnings(source).stream())
        .distinct()
        .forEach(progress::warn);
  }

  /** Call it once the runs have finished, with the count of the windows that they gave. */
  static void warnOfMissingWindows(
      String recording, List<WindowRun> runs, long count, Progress progress) {
    long missed = runs.stream().mapToLong(WindowRun::missedEvents).max().orElse(0);
    if (missed > 0) {
      progress.warn(
          recording + ": " + missed + " event(s) got no window, being too near a gap or an end");
    } else if (count == 0) {
      progress.warn(recording + ": no window; it is shorter than one, or no event matches");
    }
  }

  private final class Reading {
    private final BlockReader reader;
    private final Handler<?> handler;
    private final List<WindowRun> runs;
    private List<List<Window>> windows = List.of();
    private boolean ended;
    private long samples;
    private long steps;
    private long count;

    Reading(BlockReader reader, Handler<?> handler) {
      this.handler = handler;
      this.reader = reader;
      this.runs = stages.stream().map(stage -> stage.open(reader.source(), null)).toList();
    }

    /** Reads until there are enough windows to keep the cores busy. */
    void advance() {
      windows = runs.stream().<List<Window>>map(run -> new ArrayList<>()).toList();
      long values = 0;
      long before = count;
      while (!ended && values < BATCH_VALUES && count - before < BATCH_WINDOWS) {
        Block block = reader.next();
        ended = block == null;
        if (block != null) {
          samples += block.length();
          handler.observe(reader.source(), block);
        }
        for (int i = 0; i < runs.size(); i++) {
          for (Window window : block == null ? runs.get(i).finish() : runs.get(i).push(block)) {
            windows.get(i).add(window);
            values += Arrays.stream(window.samples()).mapToLong(row -> row.length).sum();
            count++;
          }
        }
      }
      long total = Math.max(samples + 1, reader.samples());
      long reached = ended ? STEPS_A_RECORDING : STEPS_A_RECORDING * samples / total;
      progress.advance(reached - steps);
      steps = reached;
    }

    void warn(DatasetEntry entry) {
      for (String warning : reader.warnings()) {
        if (warned.add(warning)) {
          progress.warn(entry.name() + ": " + warning);
        }
      }
      warnOfFallbacks(stages, reader.source(), progress);
      warnOfMissingWindows(entry.name(), runs, count, progress);
    }
  }
}
