package org.eegflow.methods.internal.cut;

import java.util.List;
import java.util.Map;
import org.eegflow.methods.State;

/**
 * Takes the true label from each window that overlaps a stretch marked bad. The window is still
 * classified, so that no annotation changes a model's answers.
 */
final class BadStretchCutter implements Cutter {
  private final Cutter cutter;
  private final Map<String, String> labels;
  private final boolean eventsPlaceWindows;
  private final MarkerLog bad = new MarkerLog();

  BadStretchCutter(Cutter cutter, Map<String, String> labels, boolean eventsPlaceWindows) {
    this.cutter = cutter;
    this.labels = labels;
    this.eventsPlaceWindows = eventsPlaceWindows;
  }

  @Override
  public int length() {
    return cutter.length();
  }

  @Override
  public int step() {
    return cutter.step();
  }

  @Override
  public void addMarker(Marker marker) {
    boolean marksBad = marker.marksBad(labels);
    if (marksBad) {
      bad.add(marker);
    }
    if (!marksBad || eventsPlaceWindows) {
      cutter.addMarker(marker);
    }
  }

  @Override
  public List<Cut> next(SegmentClock clock, long from, long to, boolean ended) {
    List<Cut> cuts = cutter.next(clock, from, to, ended);
    if (bad.all().isEmpty()) {
      return cuts;
    }
    List<Cut> checked = cuts.stream().map(cut -> isBad(cut, clock) ? cut.asBad() : cut).toList();
    long needed = Math.min(to, cutter.keepFrom(to));
    bad.all().removeIf(marker -> end(marker, clock) <= needed);
    return checked;
  }

  private boolean isBad(Cut cut, SegmentClock clock) {
    for (Marker marker : bad.all()) {
      boolean overlaps = clock.sample(marker.onset()) < cut.to() && end(marker, clock) > cut.from();
      // An event's own window may lie beside it.
      boolean own =
          eventsPlaceWindows
              && cut.trial() == marker.trial()
              && marker.text().strip().equals(cut.label());
      if (overlaps || own) {
        return true;
      }
    }
    return false;
  }

  /** A mark with no duration covers one sample. */
  private static long end(Marker marker, SegmentClock clock) {
    return Math.max(
        clock.sample(marker.onset()) + 1, clock.sample(marker.onset() + marker.duration()));
  }

  @Override
  public long keepFrom(long to) {
    return cutter.keepFrom(to);
  }

  @Override
  public long missed(boolean recordingEnded) {
    return cutter.missed(recordingEnded);
  }

  /** Without marks it is the inner cutter's state, which is also what older checkpoints hold. */
  @Override
  public State save() {
    return bad.all().isEmpty()
        ? cutter.save()
        : State.builder().put("cutter", cutter.save()).putStates("bad", bad.save()).build();
  }

  @Override
  public void restore(State saved) {
    if (saved.has("bad")) {
      bad.restore(saved.states("bad"));
    }
    cutter.restore(saved.has("bad") ? saved.state("cutter") : saved);
  }
}
