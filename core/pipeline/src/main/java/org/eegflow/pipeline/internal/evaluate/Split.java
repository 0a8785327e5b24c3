package org.eegflow.pipeline.internal.evaluate;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.eegflow.methods.Value;

/** The ways to divide windows into those that train and those that test. */
public enum Split {
  BY_SUBJECT,
  BY_RECORDING,
  BY_TRIAL,
  GIVEN,
  HALVES,
  SHUFFLED,
  LEAVE_ONE_OUT;

  public static Optional<Split> named(String name) {
    return Arrays.stream(values()).filter(each -> Value.sameWord(each.name(), name)).findFirst();
  }

  /** As users write it, such as {@code by-subject}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
