package org.eegflow.dashboard.internal.view;

import java.util.ArrayDeque;
import java.util.Deque;
import org.eegflow.dashboard.internal.log.LogEntry;
import org.eegflow.dashboard.internal.log.OffsetRange;
import org.eegflow.schemas.Prediction;
import org.jspecify.annotations.Nullable;

/** One classifier's predictions for one recording: their offsets, and the latest labels. */
final class Lane {
  private static final int SPANS_KEPT = 1000;
  private static final double TOUCHING_SECONDS = 1e-6;

  /** A time during which the label stayed the same. */
  private record LabelSpan(double start, double end, String label) {}

  private final OffsetIndex index = new OffsetIndex();
  private final Deque<LabelSpan> spans = new ArrayDeque<>();
  private long generation;
  private double end;
  private double longestWindow;
  private long spanBytes;
  private @Nullable String unfamiliar;

  /** Whether the recording is being classified again: by a newer model, or in a new take. */
  boolean isRedoneBy(Prediction prediction) {
    boolean anew = prediction.getGeneration() > generation || prediction.getIndex() == 0;
    return anew && prediction.getEnd() < end - 2 * longestWindow;
  }

  void add(LogEntry<?> entry, Prediction prediction) {
    index.add(prediction.getEnd(), entry);
    generation = Math.max(generation, prediction.getGeneration());
    longestWindow = Math.max(longestWindow, prediction.getEnd() - prediction.getStart());
    if (prediction.getEnd() > end && prediction.getLabel() != null) {
      // Where windows overlap, a label counts only from the end of the window before.
      extend(
          new LabelSpan(
              Math.max(end, prediction.getStart()),
              prediction.getEnd(),
              BoundedText.cut(prediction.getLabel())));
    }
    String cause = prediction.getUnfamiliar();
    // A flat or damaged window was not compared, so it does not show that a fault is over.
    if (cause != null || prediction.getProblem() == null) {
      unfamiliar = cause == null ? null : BoundedText.cut(cause);
    }
    end = Math.max(end, prediction.getEnd());
  }

  private void extend(LabelSpan span) {
    LabelSpan last = spans.peekLast();
    if (last != null
        && last.label().equals(span.label())
        && span.start() - last.end() < TOUCHING_SECONDS) {
      spans.removeLast();
      spans.add(new LabelSpan(last.start(), span.end(), last.label()));
      return;
    }
    spans.add(span);
    spanBytes += BoundedText.bytes(span.label());
    if (spans.size() > SPANS_KEPT) {
      spanBytes -= BoundedText.bytes(spans.remove().label());
    }
  }

  /** The seconds that both lanes have labelled, and those of them that they labelled alike. */
  Overlap overlap(Lane other) {
    LabelSpan[] ours = spans.toArray(LabelSpan[]::new);
    LabelSpan[] theirs = other.spans.toArray(LabelSpan[]::new);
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
  OffsetRange covering(double from, double to) {
    return index.covering(from, to + longestWindow);
  }

  double end() {
    return end;
  }

  /** Why the latest window's signal is unlike the training data, if it is. */
  @Nullable String unfamiliar() {
    return unfamiliar;
  }

  long bytes() {
    return 200 + index.bytes() + spanBytes + BoundedText.bytes(unfamiliar);
  }
}
