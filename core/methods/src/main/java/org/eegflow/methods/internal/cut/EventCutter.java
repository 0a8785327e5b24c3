package org.eegflow.methods.internal.cut;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;
import org.eegflow.methods.State;
import org.jspecify.annotations.Nullable;

/** Holds each event until its window is filled. */
final class EventCutter implements Cutter {
  private final Map<String, String> labels;
  private final Map<String, String> where;
  private final Optional<String> labelFrom;
  private final List<String> responses;
  private final Optional<String> freeLabel;
  private final @Nullable String recordingLabel;
  private final int offset;
  private final int length;
  private final int wait;
  private final long memory;
  private final MarkerLog recent = new MarkerLog();
  private final MarkerLog waiting = new MarkerLog();
  private long missed;

  EventCutter(Settings settings, SignalShape signal, @Nullable String recordingLabel) {
    labels = settings.find(EventCut.LABELS).orElse(Map.of());
    where = settings.find(EventCut.WHERE).orElse(Map.of());
    labelFrom = settings.find(EventCut.LABEL_FROM);
    responses = settings.find(EventCut.FOLLOWED_BY).orElse(List.of());
    freeLabel = settings.find(EventCut.FREE_LABEL);
    this.recordingLabel = recordingLabel;
    double start = settings.get(EventCut.START);
    offset = signal.toSamples(start);
    // In decimal, so that 0.175 - 0.075 rounds as 0.1 does.
    double seconds =
        BigDecimal.valueOf(settings.get(EventCut.END))
            .subtract(BigDecimal.valueOf(start))
            .doubleValue();
    length = WindowLimits.window(seconds, signal, settings);
    wait = responses.isEmpty() ? 0 : signal.toSamples(settings.find(EventCut.WITHIN).orElse(1.0));
    long before = Math.max(Math.max(0, -offset), freeLabel.isPresent() ? length : 0);
    memory = before + after() + signal.toSamples(settings.get(EventCut.LATE));
  }

  /** The samples that must follow an event before its windows can be cut. */
  private long after() {
    return Math.max((long) offset + length, wait + 1L);
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public void addMarker(Marker marker) {
    boolean chosen = label(marker).isPresent();
    if ((chosen || isResponse(marker)) && recent.add(marker) && chosen) {
      waiting.add(marker);
    }
  }

  private Optional<String> label(Marker marker) {
    boolean fits =
        where.entrySet().stream()
            .allMatch(
                wanted ->
                    marker
                        .attribute(wanted.getKey())
                        .filter(value -> Marker.same(value, wanted.getValue()))
                        .isPresent());
    if (!fits || (labels.isEmpty() && isResponse(marker))) {
      return Optional.empty();
    }
    return marker
        .label(labels)
        .flatMap(
            label ->
                labelFrom.isPresent() ? marker.attribute(labelFrom.get()) : Optional.of(label));
  }

  private boolean isResponse(Marker marker) {
    return responses.stream().anyMatch(marker::isNamed);
  }

  @Override
  public List<Cut> next(SegmentClock clock, long from, long to, boolean ended) {
    List<Cut> cuts = new ArrayList<>();
    int done = 0;
    for (Marker marker : waiting.all()) {
      long at = clock.sample(marker.onset());
      if (ended ? at >= to : at + after() > to) {
        break;
      }
      done++;
      if (!responses.isEmpty() && !isAnswered(marker, clock)) {
        continue;
      }
      if (at + offset < from || at + offset + length > to) {
        missed++;
        continue;
      }
      long trial = marker.trial();
      if (freeLabel.isPresent() && at - length >= from && isFreeBefore(at, clock)) {
        cuts.add(new Cut(at - length, at, freeLabel.get(), trial, null));
      }
      String label = recordingLabel != null ? recordingLabel : label(marker).orElseThrow();
      cuts.add(new Cut(at + offset, at + offset + length, label, trial, null));
    }
    waiting.all().subList(0, done).clear();
    recent.all().removeIf(marker -> clock.sample(marker.onset()) + after() < keepFrom(to));
    return cuts;
  }

  private boolean isAnswered(Marker stimulus, SegmentClock clock) {
    long deadline = clock.sample(stimulus.onset()) + wait;
    return recent.all().stream()
        .anyMatch(
            other ->
                other.onset() > stimulus.onset()
                    && clock.sample(other.onset()) <= deadline
                    && isResponse(other));
  }

  private boolean isFreeBefore(long at, SegmentClock clock) {
    long reach = Math.max(1L, (long) offset + length);
    return recent.all().stream()
        .noneMatch(
            other -> {
              long earlier = clock.sample(other.onset());
              return earlier < at && earlier + reach > at - length && label(other).isPresent();
            });
  }

  @Override
  public long keepFrom(long to) {
    return to - memory;
  }

  @Override
  public long missed(boolean recordingEnded) {
    return missed + (recordingEnded ? waiting.all().size() : 0);
  }

  @Override
  public State save() {
    return State.builder()
        .put("missed", missed)
        .putStates("recent", recent.save())
        .putStates("waiting", waiting.save())
        .build();
  }

  @Override
  public void restore(State saved) {
    missed = saved.whole("missed");
    recent.restore(saved.states("recent"));
    waiting.restore(saved.states("waiting"));
  }
}
