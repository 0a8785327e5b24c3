package org.eegflow.methods.internal.features;

import java.util.List;
import java.util.function.Function;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.FeatureLayout;

/** An extractor in which the channel behind a value changes from window to window. */
public record TracingExtractor(FeatureLayout layout, Function<float[][], Traced> function)
    implements Extractor {
  /** A vector, and for each value the one channel that decided it, or an empty text. */
  public record Traced(float[] values, List<String> channels) {}

  /** Any extractor's vector; the channels of the usual kind are those of its layout. */
  public static Traced trace(Extractor extractor, float[][] window) {
    return extractor instanceof TracingExtractor tracing
        ? tracing.function().apply(window)
        : new Traced(
            extractor.extract(window),
            extractor.layout().features().stream().map(FeatureLayout.Feature::channel).toList());
  }

  @Override
  public float[] extract(float[][] window) {
    return function.apply(window).values();
  }
}
