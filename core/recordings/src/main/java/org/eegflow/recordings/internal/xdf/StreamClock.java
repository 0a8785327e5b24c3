package org.eegflow.recordings.internal.xdf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;

/**
 * Relates the recorder's clock to a signal's samples. Time in a {@link Recording} is the sample
 * index over the declared rate, but a device's true rate differs from that, so a marker is placed
 * at the sample that was taken when it came.
 */
final class StreamClock {
  private static final double GAP_SECONDS = 1;
  private static final int GAP_SAMPLES = 10;

  /** Stamps jitter, so they are averaged over this long, and over at least the gap's samples. */
  private static final double SMOOTHING_SECONDS = 4;

  private static final double NOTABLE_DRIFT = 0.001;

  private final double rate;
  private final List<Segment> segments = new ArrayList<>();
  private final LongStream.Builder ends = LongStream.builder();

  /** Recording time by clock time; linear in between. */
  private final NavigableMap<Double, Double> knots = new TreeMap<>();

  private double origin;
  private double clockSeconds;
  private double nominalSeconds;

  StreamClock(InputFile file, XdfStream stream, List<String> warnings) {
    rate = stream.rate;
    XdfSamples samples = new XdfSamples(file, stream);
    DoubleUnaryOperator converter = stream.clock.converter();
    double gap = Math.max(GAP_SECONDS, GAP_SAMPLES / rate);
    long perPiece = (long) Math.max(GAP_SAMPLES, SMOOTHING_SECONDS * rate);
    List<LineFit> pieces = new ArrayList<>();
    LineFit whole = new LineFit();
    long start = 0;
    double previous = 0;
    for (long i = 0; i < stream.samples(); i++) {
      double time = converter.applyAsDouble(samples.next());
      samples.skipValues();
      if (i > 0 && Math.abs(time - previous) > gap) {
        endSegment(file.path(), whole, pieces, i - start, i);
        whole = new LineFit();
        pieces.clear();
        start = i;
      }
      if ((i - start) % perPiece == 0) {
        pieces.add(new LineFit());
      }
      pieces.get(pieces.size() - 1).add((double) (i - start), time, 1);
      whole.add((double) (i - start), time, 1);
      previous = time;
    }
    endSegment(file.path(), whole, pieces, stream.samples() - start, stream.samples());
    if (Math.abs(clockSeconds - nominalSeconds) > NOTABLE_DRIFT * nominalSeconds) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "stream '%s' declares %s Hz but its time stamps give %.3f Hz; the declared rate is"
                  + " used, and each marker is placed at the sample taken when it came",
              stream.name,
              HeaderText.show(rate),
              rate * nominalSeconds / clockSeconds));
    }
  }

  private void endSegment(Path file, LineFit whole, List<LineFit> pieces, long count, long end) {
    origin = segments.isEmpty() ? whole.at(0) : origin;
    Segment last = segments.isEmpty() ? new Segment(0, 0) : segments.get(segments.size() - 1);
    double start = Math.max(whole.at(0) - origin, last.start() + last.duration());
    Limits.checkDuration(file, start + count / rate);
    if (segments.size() == Limits.EVENTS) {
      throw new RecordingException(
          file, "it has more than the limit of " + Limits.EVENTS + " gaps");
    }
    // Segments start on the sample grid, so that every caller rounds a marker to the same sample.
    start = Math.rint(start * rate) / rate;
    segments.add(new Segment(start, count / rate));
    ends.add(end);
    clockSeconds += whole.slope() * (count - 1);
    nominalSeconds += (count - 1) / rate;
    LineFit first = pieces.get(0);
    LineFit latest = pieces.get(pieces.size() - 1);
    double lastIndex = count - 1.0;
    addKnot(first.meanY() - whole.slope() * first.meanX(), start);
    for (LineFit piece : pieces) {
      addKnot(piece.meanY(), start + piece.meanX() / rate);
    }
    addKnot(
        latest.meanY() + whole.slope() * (lastIndex - latest.meanX()), start + lastIndex / rate);
  }

  /** Where the clock ran backwards, a repeated time maps to the earlier samples. */
  private void addKnot(double clock, double seconds) {
    if (knots.isEmpty() || clock > knots.lastKey()) {
      knots.put(clock, seconds);
    }
  }

  /** The clock time of the first sample. */
  double origin() {
    return origin;
  }

  /** The recording's time, in seconds from its first sample, at this clock time. */
  double secondsAt(double clock) {
    Map.Entry<Double, Double> before = knots.floorEntry(clock);
    Map.Entry<Double, Double> after = knots.higherEntry(clock);
    if (before == null || after == null) {
      Map.Entry<Double, Double> nearest = before == null ? knots.firstEntry() : before;
      return nearest.getValue() + (clock - nearest.getKey());
    }
    double part = (clock - before.getKey()) / (after.getKey() - before.getKey());
    return before.getValue() + part * (after.getValue() - before.getValue());
  }

  List<Segment> segments() {
    return segments;
  }

  /** The sample before which each segment ends. Call it once. */
  long[] segmentEnds() {
    return ends.build().toArray();
  }
}
