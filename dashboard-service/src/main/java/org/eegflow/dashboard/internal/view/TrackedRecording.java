package org.eegflow.dashboard.internal.view;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.eegflow.dashboard.internal.log.LogEntry;
import org.eegflow.dashboard.internal.log.OffsetRange;
import org.eegflow.dashboard.internal.view.RecordingSummary.Activity;
import org.eegflow.messaging.internal.ClassifierNames;
import org.eegflow.messaging.internal.sample.SampleHistory;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;
import org.jspecify.annotations.Nullable;

/** All that the view remembers of one recording. It holds no sample and no prediction. */
final class TrackedRecording {
  private static final double STALLED_SECONDS = 5;
  private static final double STALLED_BLOCKS = 3;
  private static final double BEHIND_SECONDS = 60;

  private final RecordingId id;
  private final NavigableMap<String, Lane> lanes = new TreeMap<>();
  private final Map<ClassifierCounts.Key, ClassifierCounts> counts = new HashMap<>();
  private SampleHistory history = new SampleHistory();
  private EventList events = new EventList();
  private @Nullable SignalSummary signal;
  private @Nullable String subject;
  private @Nullable String label;
  private boolean finished;
  private long predictions;
  private long startedAt = Long.MAX_VALUE;
  private long sampledAt;
  private long lastMessageAt;

  TrackedRecording(RecordingId id) {
    this.id = id;
  }

  void addSamples(LogEntry<SampleBlock> entry, long now) {
    SampleBlock block = entry.message();
    long arrivedAt = recordArrival(entry, block.getSubject(), now);
    if (block.getLabel() != null) {
      label = BoundedText.cut(block.getLabel());
    }
    int length = SignalSummary.length(block);
    if (history.startsNewTake(block, finished)) {
      history = new SampleHistory();
      signal = null;
      events = new EventList();
    }
    finished &= history.judge(block) != SampleHistory.Verdict.CONTINUES;
    history.add(block);
    block.getEvents().forEach(events::add);
    if (length > 0 && !finished) {
      if (signal == null) {
        signal = new SignalSummary(block);
      }
      signal.add(entry, length);
      sampledAt = arrivedAt;
    }
    finished |= block.getLast();
  }

  void addPrediction(LogEntry<JsonPrediction> entry, long now) {
    Prediction prediction = entry.message().prediction();
    recordArrival(entry, prediction.getSubject(), now);
    predictions++;
    String classifier = ClassifierNames.qualified(prediction);
    Lane lane = lanes.get(classifier);
    if (lane == null || lane.isRedoneBy(prediction)) {
      lane = new Lane();
      lanes.put(classifier, lane);
    }
    lane.add(entry, prediction);
    counts
        .computeIfAbsent(
            new ClassifierCounts.Key(classifier, prediction.getModel()),
            key -> new ClassifierCounts())
        .add(prediction, entry.appendedAt());
  }

  /** Returns the arrival time. New messages use the local clock; the broker's may differ. */
  private long recordArrival(LogEntry<?> entry, @Nullable String itsSubject, long now) {
    long arrivedAt = entry.isNew() ? now : Math.min(now, entry.appendedAt());
    startedAt = Math.min(startedAt, entry.appendedAt());
    lastMessageAt = Math.max(lastMessageAt, arrivedAt);
    if (itsSubject != null) {
      subject = itsSubject;
    }
    return arrivedAt;
  }

  RecordingSummary summary(long now) {
    double silence = Math.max(0, now - (signal == null ? lastMessageAt : sampledAt)) / 1000.0;
    double predictedUntil = lanes.values().stream().mapToDouble(Lane::end).max().orElse(0);
    return new RecordingSummary(
        id.recording(),
        id.run(),
        subject,
        label,
        activity(silence),
        signal == null ? 0 : signal.channels().size(),
        signal == null ? null : signal.rate(),
        signal == null ? 0 : signal.start(),
        signal == null ? predictedUntil : signal.end(),
        signal == null ? 0 : signal.gapCount(),
        predictions,
        Instant.ofEpochMilli(startedAt),
        silence,
        unfamiliar());
  }

  /** A classifier that has been replaced, and so has fallen behind, no longer has a say. */
  private @Nullable String unfamiliar() {
    double newest = lanes.values().stream().mapToDouble(Lane::end).max().orElse(0);
    return lanes.values().stream()
        .filter(lane -> lane.end() >= newest - BEHIND_SECONDS)
        .map(Lane::unfamiliar)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private Activity activity(double silence) {
    if (finished) {
      return Activity.FINISHED;
    }
    if (silence
        < Math.max(STALLED_SECONDS, signal == null ? 0 : STALLED_BLOCKS * signal.blockSeconds())) {
      return Activity.LIVE;
    }
    // Kafka keeps predictions longer than samples, so the last block may have expired.
    return signal == null && predictions > 0 ? Activity.FINISHED : Activity.STALLED;
  }

  RecordingDetail detail(long now) {
    List<RecordingDetail.LaneEnd> ends = new ArrayList<>();
    lanes.forEach((name, lane) -> ends.add(new RecordingDetail.LaneEnd(name, lane.end())));
    return signal == null
        ? new RecordingDetail(summary(now), List.of(), List.of(), ends)
        : new RecordingDetail(summary(now), signal.channels(), signal.gaps(), ends);
  }

  Optional<SampleQuery> samples(double from, double to) {
    return Optional.ofNullable(signal).map(track -> track.query(id, from, to, finished));
  }

  TimelineQuery timeline(double from, double to) {
    Map<String, OffsetRange> ranges = new HashMap<>();
    lanes.forEach((name, lane) -> ranges.put(name, lane.covering(from, to)));
    return new TimelineQuery(id, events.touching(from, to), ranges, from, to);
  }

  RecordingId id() {
    return id;
  }

  @Nullable String subject() {
    return subject;
  }

  NavigableMap<String, Lane> lanes() {
    return lanes;
  }

  Map<ClassifierCounts.Key, ClassifierCounts> counts() {
    return counts;
  }

  long lastMessageAt() {
    return lastMessageAt;
  }

  /** An estimate of the heap that this takes. */
  long bytes() {
    long bytes =
        1000
            + BoundedText.bytes(id.recording())
            + BoundedText.bytes(id.run())
            + BoundedText.bytes(subject);
    bytes += history.bytes() + events.bytes() + (signal == null ? 0 : signal.bytes());
    for (Map.Entry<String, Lane> lane : lanes.entrySet()) {
      bytes += BoundedText.bytes(lane.getKey()) + lane.getValue().bytes();
    }
    for (Map.Entry<ClassifierCounts.Key, ClassifierCounts> each : counts.entrySet()) {
      bytes += BoundedText.bytes(each.getKey().model()) + each.getValue().bytes();
    }
    return bytes;
  }
}
