package org.eegflow.dashboard.internal.view;

import java.util.ArrayDeque;
import java.util.Deque;
import org.eegflow.dashboard.internal.log.Entry;
import org.eegflow.dashboard.internal.log.Range;
import org.eegflow.schemas.Prediction;

/** One classifier's answers for one recording: where the topic has them, and the latest labels. */
final class Lane {
  private static final int RUNS_KEPT = 1000;
  private static final double TOUCHING_SECONDS = 1e-6;

  /** A time during which the label stayed the same. */
  private record Run(double start, double end, String label) {}

  private final OffsetIndex index = new OffsetIndex();
  private final Deque<Run> runs = new ArrayDeque<>();
  private long generation;
  private double end;
  private double longestWindow;
  private long runBytes;

  /** Whether the recording is being answered again: by a newer model, or after a new start. */
  boolean isRedoneBy(Prediction prediction) {
    boolean anew = prediction.getGeneration() > generation || prediction.getIndex() == 0;
    return anew && prediction.getEnd() < end - 2 * longestWindow;
  }

  void add(Entry<?> entry, Prediction prediction) {
    index.add(prediction.getEnd(), entry);
    generation = Math.max(generation, prediction.getGeneration());
    longestWindow = Math.max(longestWindow, prediction.getEnd() - prediction.getStart());
    if (prediction.getEnd() > end && prediction.getLabel() != null) {
      // Of overlapping windows, each stands for the time that it added.
      extend(
          new Run(
              Math.max(end, prediction.getStart()),
              prediction.getEnd(),
              Texts.cut(prediction.getLabel())));
    }
    end = Math.max(end, prediction.getEnd());
  }

  private void extend(Run run) {
    Run last = runs.peekLast();
    if (last != null
        && last.label().equals(run.label())
        && run.start() - last.end() < TOUCHING_SECONDS) {
      runs.removeLast();
      runs.add(new Run(last.start(), run.end(), last.label()));
      return;
    }
    runs.add(run);
    runBytes += Texts.bytes(run.label());
    if (runs.size() > RUNS_KEPT) {
      runBytes -= Texts.bytes(runs.remove().label());
    }
  }

  /** The seconds that both lanes have labelled, and those of them that they labelled alike. */
  Overlap overlap(Lane other) {
    Run[] ours = runs.toArray(Run[]::new);
    Run[] theirs = other.runs.toArray(Run[]::new);
    double both = 0;
    double alike = 0;
    int i = 0;
    int j = 0;
    while (i < ours.length && j < theirs.length) {
      double start = Math.max(ours[i].start(), theirs[j].start());
      double shared = Math.max(0, Math.min(ours[i].end(), theirs[j].end()) - start);
      both += shared;
      alike += ours[i].label().equals(theirs[j].label()) ? shared : 0;
      if (ours[i].end() < theirs[j].end()) {
        i++;
      } else {
        j++;
      }
    }
    return new Overlap(both, alike);
  }

  record Overlap(double seconds, double alike) {
    Overlap plus(Overlap other) {
      return new Overlap(seconds + other.seconds, alike + other.alike);
    }
  }

  /** The offsets of every window that touches this time. */
  Range covering(double from, double to) {
    return index.covering(from, to + longestWindow);
  }

  double end() {
    return end;
  }

  long bytes() {
    return 200 + index.bytes() + runBytes;
  }
}
