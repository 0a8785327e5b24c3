package org.eegflow.pipeline.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eegflow.methods.internal.cut.Marker;
import org.eegflow.pipeline.internal.PipelineException;

/**
 * Consecutive samples, {@code [channel][sample]}, and the events that have become known.
 *
 * @param startsSegment the signal breaks before this block, though its index may show no gap
 */
public record Block(
    long firstSample, float[][] samples, List<Marker> events, boolean startsSegment) {
  public Block(long firstSample, float[][] samples, List<Marker> events) {
    this(firstSample, samples, events, false);
  }

  public int length() {
    return samples.length == 0 ? 0 : samples[0].length;
  }

  /** Throws unless this can be a block of the source. */
  public void requireWellFormed(Source source) {
    String problem = null;
    if (length() > 0 && (firstSample < 0 || firstSample > 1L << 52)) {
      problem = "its sample index is out of range";
    } else if (length() > 0 && samples.length != source.channels().size()) {
      problem = "it has " + samples.length + " channels, not " + source.channels().size();
    } else if (Arrays.stream(samples).anyMatch(row -> row.length != length())) {
      problem = "its channels differ in length";
    } else if (events.stream()
        .anyMatch(event -> !Double.isFinite(event.onset() + event.duration()))) {
      problem = "an event's time is not a number";
    }
    if (problem != null) {
      throw new PipelineException(
          source.recording() + ": the block at sample " + firstSample + " is refused: " + problem);
    }
  }

  /** The same samples in blocks of at most this length. The first carries the events. */
  public List<Block> split(int most) {
    if (length() <= most) {
      return List.of(this);
    }
    List<Block> pieces = new ArrayList<>();
    for (int from = 0; from < length(); from += most) {
      float[][] rows = new float[samples.length][];
      for (int row = 0; row < rows.length; row++) {
        rows[row] = Arrays.copyOfRange(samples[row], from, Math.min(from + most, length()));
      }
      boolean first = from == 0;
      pieces.add(
          new Block(firstSample + from, rows, first ? events : List.of(), first && startsSegment));
    }
    return pieces;
  }
}
