package org.eegflow.cli.internal.files;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegflow.recordings.Chunk;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.SampleReader;

/**
 * A channel's first values, mean and population standard deviation. Missing samples are counted and
 * left out of both.
 */
final class ChannelSummary {
  private static final int FIRST = 5;

  private final List<Float> first = new ArrayList<>();
  private long count;
  private long missing;

  /** Sums are taken around the first value, so that a large offset costs no precision. */
  private double pivot;

  private double sum;
  private double squares;

  /** One summary a channel, from the start until about {@code maxValues} have been read. */
  static List<ChannelSummary> of(Recording recording, long maxValues) {
    int channels = recording.channels().size();
    List<ChannelSummary> summaries = Stream.generate(ChannelSummary::new).limit(channels).toList();
    try (SampleReader reader = recording.read(IntStream.range(0, channels).toArray())) {
      long values = 0;
      for (Chunk chunk = reader.next();
          chunk != null && values < maxValues;
          chunk = reader.next()) {
        for (int channel = 0; channel < channels; channel++) {
          summaries.get(channel).add(chunk.samples()[channel]);
          values += chunk.samples()[channel].length;
        }
      }
    }
    return summaries;
  }

  private void add(float[] samples) {
    for (int i = 0; i < samples.length && first.size() < FIRST; i++) {
      first.add(samples[i]);
    }
    for (int i = 0; i < samples.length && count == 0; i++) {
      if (Float.isFinite(samples[i])) {
        pivot = samples[i];
        break;
      }
    }
    int present = 0;
    double total = 0;
    double totalSquares = 0;
    for (float sample : samples) {
      if (Float.isFinite(sample)) {
        double offset = sample - pivot;
        total += offset;
        totalSquares += offset * offset;
        present++;
      }
    }
    count += present;
    missing += samples.length - present;
    sum += total;
    squares += totalSquares;
  }

  List<Float> first() {
    return first;
  }

  long seen() {
    return count + missing;
  }

  long missing() {
    return missing;
  }

  /** NaN if there is no sample. */
  double mean() {
    return pivot + sum / count;
  }

  double deviation() {
    return Math.sqrt(Math.max(0, (squares - sum * sum / count) / count));
  }
}
