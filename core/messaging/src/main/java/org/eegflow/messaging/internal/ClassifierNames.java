package org.eegflow.messaging.internal;

import org.eegflow.schemas.Prediction;

/** Tells apart the classifiers of models that run side by side, which are often called the same. */
public final class ClassifierNames {
  private ClassifierNames() {}

  /** Such as {@code sleep/best}, or just {@code best} in the unnamed model. */
  public static String qualified(Prediction prediction) {
    return prediction.getName() == null
        ? prediction.getClassifier()
        : prediction.getName() + "/" + prediction.getClassifier();
  }
}
