package org.eegflow.recordings.internal.edf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.StartTimes;

/** Turns the start times that EDF+ gives its data records into segments. */
final class RecordClock {
  /** Some writers round start times to milliseconds. */
  private static final double ROUNDING_SECONDS = 0.00051;

  private final Path file;
  private final EdfHeader header;
  private final long ticksPerRecord;
  private final double tolerance;
  private final List<Segment> segments = new ArrayList<>();
  private final List<Long> ends = new ArrayList<>();
  private double origin;
  private double segmentStart;
  private long segmentRecord;
  private double shift;
  private long stamped;
  private long misplaced;

  RecordClock(Path file, EdfHeader header, long ticksPerRecord) {
    this.file = file;
    this.header = header;
    this.ticksPerRecord = ticksPerRecord;
    double seconds = header.recordSeconds();
    tolerance = Math.min(seconds / 2, Math.max(ROUNDING_SECONDS, seconds / ticksPerRecord / 2));
  }

  /** Seconds from the first sample, for a time from the header's whole-second start. */
  double sinceStart(double time) {
    return origin == 0 ? time : Math.rint((time - origin) * 1e9) / 1e9;
  }

  /** Takes a record's start time. Records come in order. */
  void stamp(long record, double time) {
    stamped++;
    if (record == 0) {
      // With no samples there is no first one, and times stay on the header's clock.
      origin = ticksPerRecord == 0 ? 0 : time;
    }
    double expected = segmentStart + (record - segmentRecord) * header.recordSeconds();
    double start = sinceStart(time) + shift;
    if (record == 0 || ticksPerRecord == 0 || Math.abs(start - expected) <= tolerance) {
      return;
    }
    if (!header.isDiscontinuous()) {
      misplaced++;
      return;
    }
    endSegment(record);
    if (start < expected) {
      misplaced++;
      shift += expected - start;
    }
    segmentStart = Math.max(start, expected);
    segmentRecord = record;
  }

  /** Seconds added to the current record's times because an earlier one ran backwards. */
  double shift() {
    return shift;
  }

  void finish(long records, List<String> warnings) {
    if (records == 0 || ticksPerRecord == 0) {
      return;
    }
    endSegment(records);
    if (header.isDiscontinuous() && stamped < records) {
      warnings.add(
          (records - stamped) + " data records have no start time and are taken to follow on");
    }
    if (misplaced > 0) {
      warnings.add(
          header.isDiscontinuous()
              ? misplaced + " data records start before the last one ended; each is placed after it"
              : "the file is marked continuous and is read so, but the start times of "
                  + misplaced
                  + " data records say otherwise");
    }
  }

  List<Segment> segments() {
    return segments;
  }

  long[] segmentEnds() {
    return ends.stream().mapToLong(Long::longValue).toArray();
  }

  /** The wall-clock time of the first sample; see {@link StartTimes}. */
  double start() {
    return header.start() + origin;
  }

  /** After {@link #finish}, starts a segment at each of these samples of the Status channel. */
  void split(List<StatusChannel.Resumption> resumptions, long samplesPerRecord) {
    List<Segment> whole = List.copyOf(segments);
    long[] wholeEnds = segmentEnds();
    segments.clear();
    ends.clear();
    int next = 0;
    for (int i = 0; i < wholeEnds.length; i++) {
      double start = whole.get(i).start();
      for (; next < resumptions.size(); next++) {
        StatusChannel.Resumption at = resumptions.get(next);
        long tick = (long) Math.ceil((double) at.index() * ticksPerRecord / samplesPerRecord);
        if (tick >= wholeEnds[i]) {
          break;
        }
        if (at.time() > start) {
          segments.add(new Segment(start, at.time() - start));
          ends.add(tick);
          start = at.time();
        }
      }
      segments.add(new Segment(start, whole.get(i).duration() - (start - whole.get(i).start())));
      ends.add(wholeEnds[i]);
    }
  }

  private void endSegment(long record) {
    double duration = Math.rint((record - segmentRecord) * header.recordSeconds() * 1e9) / 1e9;
    Limits.checkDuration(file, segmentStart + duration);
    if (segments.size() == Limits.EVENTS) {
      throw new RecordingException(
          file, "it has more than the limit of " + Limits.EVENTS + " gaps");
    }
    segments.add(new Segment(segmentStart, duration));
    ends.add(record * ticksPerRecord);
  }
}
