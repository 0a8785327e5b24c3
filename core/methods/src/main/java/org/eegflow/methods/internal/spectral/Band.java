package org.eegflow.methods.internal.spectral;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.internal.features.WindowLengths;

/** The frequencies with low ≤ f &lt; high, in Hz. */
public record Band(double low, double high) {
  private static final Pattern RANGE =
      Pattern.compile("(\\d{1,9}(?:\\.\\d+)?)\\s*[-–]\\s*(\\d{1,9}(?:\\.\\d+)?)\\s*(?i:Hz)?");

  /** Reads {@code 8-12}; an error names the given line of the pipeline file. */
  public static Band parse(String text, int line) {
    Matcher range = RANGE.matcher(text.strip());
    if (range.matches()) {
      Band band = new Band(Double.parseDouble(range.group(1)), Double.parseDouble(range.group(2)));
      if (band.low < band.high) {
        return band;
      }
    }
    throw new MethodException(
        "a band is written low-high in Hz, such as 8-12, not '" + text + "'", line);
  }

  /** This band cut into equal parts. */
  public List<Band> split(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> new Band(low + (high - low) * i / count, low + (high - low) * (i + 1) / count))
        .toList();
  }

  public double middle() {
    return (low + high) / 2;
  }

  /** As {@link #parse} reads it. */
  public String name() {
    return WindowLengths.spell(low) + "-" + WindowLengths.spell(high);
  }
}
