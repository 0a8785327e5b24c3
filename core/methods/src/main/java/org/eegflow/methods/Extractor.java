package org.eegflow.methods;

/** A loaded {@link ExtractorMethod}. Safe for many threads; never changes its input. */
public interface Extractor {
  FeatureLayout layout();

  /**
   * The features of a finite window, {@code [channel][sample]}, in which some channels may be flat.
   * A {@link MethodException} or a value that is not finite leaves the window without a label.
   */
  float[] extract(float[][] window);
}
