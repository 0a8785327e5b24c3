package org.eegflow.messaging.internal.delivery;

import java.util.function.Predicate;
import org.eegflow.messaging.internal.catalog.Deployments;
import org.jspecify.annotations.Nullable;

/**
 * Which stages a process runs, and how.
 *
 * @param names accepts the names of the stages to run
 * @param fixed the deployments to run instead of those on {@code eeg.models}
 */
public record Hosting(Predicate<String> names, Timing timing, @Nullable Deployments fixed) {
  public static final Hosting ALL = new Hosting(name -> true, Timing.DEFAULT, null);
}
