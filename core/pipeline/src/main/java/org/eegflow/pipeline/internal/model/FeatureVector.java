package org.eegflow.pipeline.internal.model;

import java.util.List;
import org.eegflow.pipeline.internal.window.WindowInfo;

/**
 * A window's features; there are none if it has a problem.
 *
 * @param channels the channel behind each value, or an empty text; empty if the layout says it.
 *     Values that a context adds have no entry
 */
public record FeatureVector(WindowInfo info, float[] values, List<String> channels) {
  public FeatureVector(WindowInfo info, float[] values) {
    this(info, values, List.of());
  }

  static FeatureVector none(WindowInfo info) {
    return new FeatureVector(info, new float[0]);
  }
}
