package org.eegflow.pipeline.internal.model;

import org.eegflow.pipeline.internal.window.WindowInfo;

/** A window's features; there are none if it has a problem. */
public record FeatureVector(WindowInfo info, float[] values) {
  static FeatureVector none(WindowInfo info) {
    return new FeatureVector(info, new float[0]);
  }
}
