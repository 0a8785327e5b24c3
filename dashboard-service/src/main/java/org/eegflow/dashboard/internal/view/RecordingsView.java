package org.eegflow.dashboard.internal.view;

import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eegflow.dashboard.internal.log.LogEntry;
import org.eegflow.dashboard.internal.view.RecordingSummary.Activity;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;

/** The recordings on the topics. When memory is full, those silent longest are evicted. */
public final class RecordingsView {
  /** Live recordings sort by name, so that they stay in place; the others newest first. */
  private static final Comparator<RecordingSummary> LISTED =
      Comparator.comparing(RecordingSummary::state)
          .thenComparing(
              each -> each.state() == Activity.LIVE ? Instant.EPOCH : each.startedAt(),
              Comparator.reverseOrder())
          .thenComparing(RecordingSummary::recording)
          .thenComparing(RecordingSummary::run);

  private final Map<RecordingId, TrackedRecording> recordings = new HashMap<>();
  private final InstantSource clock;
  private final long memory;
  private long bytes;
  private long blocks;

  /** The memory is bytes of heap, as estimated. */
  public RecordingsView(InstantSource clock, long memory) {
    this.clock = clock;
    this.memory = memory;
  }

  public synchronized void addSamples(LogEntry<SampleBlock> entry) {
    blocks += entry.isNew() ? 1 : 0;
    SampleBlock block = entry.message();
    change(
        new RecordingId(block.getRecording(), block.getRun()),
        its -> its.addSamples(entry, clock.millis()));
  }

  public synchronized void addPrediction(LogEntry<JsonPrediction> entry) {
    Prediction prediction = entry.message().prediction();
    if (Double.isFinite(prediction.getEnd() - prediction.getStart())) {
      change(
          new RecordingId(prediction.getRecording(), prediction.getRun()),
          its -> its.addPrediction(entry, clock.millis()));
    }
  }

  private void change(RecordingId id, Consumer<TrackedRecording> change) {
    TrackedRecording recording = recordings.get(id);
    if (recording == null) {
      recording = new TrackedRecording(id);
      recordings.put(id, recording);
    } else {
      bytes -= recording.bytes();
    }
    change.accept(recording);
    bytes += recording.bytes();
    if (bytes > memory) {
      makeRoom();
    }
  }

  /** Evicts a tenth of the memory at once, since each eviction has to sort all recordings. */
  private void makeRoom() {
    List<TrackedRecording> longestSilentFirst = new ArrayList<>(recordings.values());
    longestSilentFirst.sort(Comparator.comparingLong(TrackedRecording::lastMessageAt));
    for (TrackedRecording recording : longestSilentFirst) {
      if (bytes > memory - memory / 10) {
        recordings.remove(recording.id());
        bytes -= recording.bytes();
      }
    }
  }

  public List<RecordingSummary> summaries() {
    List<RecordingSummary> summaries = new ArrayList<>();
    synchronized (this) {
      long now = clock.millis();
      recordings.values().forEach(recording -> summaries.add(recording.summary(now)));
    }
    summaries.sort(LISTED);
    return summaries;
  }

  /** The run of this name that started last. */
  public Optional<RecordingId> newest(String recording) {
    return summaries().stream()
        .filter(summary -> summary.recording().equals(recording))
        .max(Comparator.comparing(RecordingSummary::startedAt))
        .map(summary -> new RecordingId(recording, summary.run()));
  }

  public synchronized Optional<RecordingDetail> detail(RecordingId id) {
    return find(id).map(recording -> recording.detail(clock.millis()));
  }

  public synchronized Optional<SampleQuery> samples(RecordingId id, double from, double to) {
    return find(id).flatMap(recording -> recording.samples(from, to));
  }

  public synchronized Optional<TimelineQuery> timeline(RecordingId id, double from, double to) {
    return find(id).map(recording -> recording.timeline(from, to));
  }

  public synchronized Optional<ClassifierComparison> compare(
      RecordingId id, TrainingData training) {
    return find(id).map(recording -> ScoreAggregator.of(List.of(recording), training));
  }

  public synchronized ClassifierComparison compareAll(TrainingData training) {
    return ScoreAggregator.of(recordings.values(), training);
  }

  /** Counts the blocks of samples that have come since the start. */
  public synchronized long blocks() {
    return blocks;
  }

  private Optional<TrackedRecording> find(RecordingId id) {
    return Optional.ofNullable(recordings.get(id));
  }
}
