package org.eegflow.pipeline;

import java.util.OptionalDouble;
import org.eegflow.pipeline.internal.evaluate.ClassifierResult;

/** How one classifier did on the test windows. An {@code unsure} answer counts as wrong. */
public final class ClassifierScores {
  private final ClassifierResult result;

  ClassifierScores(ClassifierResult result) {
    this.result = result;
  }

  /** The classifier's name in the pipeline file. */
  public String name() {
    return result.name();
  }

  /** The share of right answers, from 0 to 1. */
  public double accuracy() {
    return result.metrics().accuracy();
  }

  /** The lower end of the accuracy's 95 % interval. */
  public double accuracyLow() {
    return result.interval().low();
  }

  /** The upper end of the accuracy's 95 % interval. */
  public double accuracyHigh() {
    return result.interval().high();
  }

  /** The accuracy of always answering with the largest class. */
  public double chance() {
    return result.metrics().chance();
  }

  /** The mean of the classes' recalls. */
  public double balancedAccuracy() {
    return result.metrics().balancedAccuracy();
  }

  /** Cohen's kappa. */
  public double kappa() {
    return result.metrics().kappa();
  }

  /** The area under the ROC curve; empty where the test windows hold one class only. */
  public OptionalDouble auc() {
    return result.metrics().auc();
  }

  /** How many test windows were scored. */
  public int windows() {
    return result.metrics().windows();
  }

  /** How many labelled test windows got no answer, and so are in no score. */
  public int skippedWindows() {
    return result.skippedWindows();
  }
}
