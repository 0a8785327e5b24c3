package org.eegflow.pipeline.internal.model;

import org.eegflow.pipeline.internal.window.WindowInfo;

/** A window's score for each class, before smoothing; there are none if it has a problem. */
public record Scores(WindowInfo info, double[] values) {
  public static Scores none(WindowInfo info) {
    return new Scores(info, new double[0]);
  }
}
