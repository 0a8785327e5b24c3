package org.eegflow.methods.internal.features;

import java.util.function.Function;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.FeatureLayout;

/** An extractor made of a layout and a function of the window. */
public record SimpleExtractor(FeatureLayout layout, Function<float[][], float[]> function)
    implements Extractor {
  @Override
  public float[] extract(float[][] window) {
    return function.apply(window);
  }
}
