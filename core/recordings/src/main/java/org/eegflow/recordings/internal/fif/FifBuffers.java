package org.eegflow.recordings.internal.fif;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.SampleTimeline;
import org.eegflow.recordings.internal.SampleType;
import org.eegflow.recordings.internal.StoredBlocks;

/** The buffers, skips and annotations of a continuous FIF recording. */
final class FifBuffers {
  /** What MNE notes where it joined two recordings. */
  private static final String JOIN = "EDGE boundary";

  private final HeaderText text;
  private final StoredBlocks blocks = new StoredBlocks();

  /** For the stored sample after each pause, its number by the acquisition's count. */
  private final NavigableMap<Long, Double> numbers = new TreeMap<>();

  private int channels;
  private double number;
  private double expected = Double.NaN;
  private double skippedBuffers;

  FifBuffers(HeaderText text) {
    this.text = text;
  }

  void nextFile() {
    channels = 0;
  }

  void accept(FifFile file, FifTag tag) {
    switch (tag.kind()) {
      case FifTag.FIRST_SAMPLE -> {
        number = tag.number();
        skippedBuffers = 0;
      }
      case FifTag.SKIPPED_BUFFERS -> skippedBuffers += Math.max(0, tag.number());
      case FifTag.SKIPPED_SAMPLES -> number += Math.max(0, tag.number());
      case FifTag.BUFFER -> add(file, tag);
      default -> {}
    }
  }

  private void add(FifFile file, FifTag buffer) {
    if (channels == 0) {
      channels = FifInfo.of(file, text).sensors().size();
    }
    SampleType type = buffer.numberType();
    if (buffer.size() % (channels * type.bytes()) != 0) {
      throw buffer.damaged("does not hold whole samples of " + channels + " channels");
    }
    int samples = buffer.size() / (channels * type.bytes());
    number += skippedBuffers * samples;
    skippedBuffers = 0;
    if (number != expected) {
      numbers.put(blocks.samples(), number);
      Limits.checkEvents(file.path(), numbers.size());
    }
    blocks.add(buffer.file(), buffer.position(), new StoredBlocks.Shape(samples, type, true, true));
    number += samples;
    expected = number;
  }

  StoredBlocks blocks() {
    return blocks;
  }

  /** Puts the pauses on the timeline, and returns the annotations. */
  List<Event> place(FifFile first, double rate, SampleTimeline timeline) {
    double origin = numbers.getOrDefault(0L, 0.0);
    NavigableMap<Double, Long> storedByOnset = new TreeMap<>(Map.of(0.0, 0L));
    numbers.forEach(
        (sample, counted) -> {
          timeline.resume(sample, (counted - origin) / rate);
          storedByOnset.put(timeline.onset(sample.doubleValue()), sample);
        });
    List<Event> events = annotations(first, rate, origin);
    for (Event event : events) {
      Map.Entry<Double, Long> start = storedByOnset.floorEntry(event.onset());
      if (start != null && event.text().equals(JOIN)) {
        timeline.split(start.getValue() + Math.round((event.onset() - start.getKey()) * rate));
      }
    }
    return events;
  }

  private List<Event> annotations(FifFile file, double rate, double firstSample) {
    double[] onsets = numbers(file, FifTag.ONSETS);
    double[] ends = numbers(file, FifTag.ENDS);
    List<String> names =
        file.find(FifFile.ANNOTATIONS, FifTag.DESCRIPTION)
            .map(tag -> tag.names(text))
            .orElse(List.of());
    if (onsets.length > 0 && (ends.length != onsets.length || names.size() != onsets.length)) {
      throw new RecordingException(
          file.path(), "its annotations differ in their counts of times and texts");
    }
    // Onsets count from the start of the acquisition, or from a date of their own. In a dated file
    // those with no date count from the first sample.
    double own = date(file, FifFile.ANNOTATIONS);
    double measured = date(file, FifFile.INFO);
    double shift =
        Double.isNaN(measured)
            ? -firstSample / rate
            : Double.isNaN(own) ? 0 : own - measured - firstSample / rate;
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < onsets.length; i++) {
      double precision = Math.ulp((float) ends[i]);
      double onset = snapped(onsets[i] + shift, rate, precision);
      double duration = Double.isNaN(ends[i]) ? 0 : snapped(ends[i] - onsets[i], rate, precision);
      if (!Double.isFinite(onset + duration)) {
        throw new RecordingException(
            file.path(), "annotation " + (i + 1) + " has no readable time");
      }
      events.add(new Event(onset, Math.max(0, duration), names.get(i)));
    }
    return events;
  }

  /** Times are stored as floats. One that is a sample's time but for that rounding gets it back. */
  private static double snapped(double seconds, double rate, double precision) {
    double nearest = Math.rint(seconds * rate) / rate + 0.0;
    return Math.abs(nearest - seconds) <= precision ? nearest : seconds;
  }

  private static double[] numbers(FifFile file, int tag) {
    return file.find(FifFile.ANNOTATIONS, tag).map(FifTag::numbers).orElse(new double[0]);
  }

  /**
   * NaN if there is none, which MNE may write as 0 seconds and the largest count of microseconds.
   */
  private static double date(FifFile file, int block) {
    double[] parts = file.find(block, FifTag.DATE).map(FifTag::numbers).orElse(new double[0]);
    if (parts.length == 0 || (parts.length > 1 && parts[1] == Integer.MAX_VALUE)) {
      return Double.NaN;
    }
    return parts[0] + (parts.length > 1 ? parts[1] / 1e6 : 0);
  }
}
