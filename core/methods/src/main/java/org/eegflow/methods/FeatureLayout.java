package org.eegflow.methods;

import java.util.List;

/** What each value of a feature vector means. */
public record FeatureLayout(Form form, List<Feature> features) {
  public FeatureLayout {
    features = List.copyOf(features);
  }

  /** What a classifier may assume of the whole vector. */
  public enum Form {
    /** Any numbers. */
    VALUES,
    /** Positive values that sum to one in each channel. */
    DISTRIBUTION,
    /** The upper triangle of one positive definite matrix, row by row, unweighted. */
    COVARIANCE
  }

  /**
   * One value of the vector.
   *
   * @param name its column name, unique in the layout
   * @param channel the one channel or component that it describes, or empty
   * @param time seconds into the window, or NaN
   * @param frequency the middle of its band in Hz, or NaN
   */
  public record Feature(String name, String channel, double time, double frequency) {
    public Feature(String name, String channel) {
      this(name, channel, Double.NaN, Double.NaN);
    }
  }

  public int size() {
    return features.size();
  }

  public List<String> names() {
    return features.stream().map(Feature::name).toList();
  }
}
