package org.eegflow.methods.internal.classify;

import java.util.stream.IntStream;
import org.eegflow.methods.TrainingSet;

/** Finds the items of a class. */
public final class ClassIndexes {
  private ClassIndexes() {}

  /** Their indexes, ascending. */
  public static int[] of(TrainingSet<?> training, int label) {
    return IntStream.range(0, training.size()).filter(i -> training.labels()[i] == label).toArray();
  }
}
