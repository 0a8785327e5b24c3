package org.eegflow.host.internal.stage;

import java.util.function.Predicate;
import org.eegflow.deployment.internal.catalog.Deployments;
import org.eegflow.messaging.internal.delivery.StageTiming;
import org.jspecify.annotations.Nullable;

/**
 * Which stages a process runs, and how.
 *
 * @param names accepts the names of the stages to run
 * @param fixed the deployments to run instead of those on {@code eeg.models}
 */
public record StageSettings(
    Predicate<String> names, StageTiming timing, @Nullable Deployments fixed) {
  public static final StageSettings ALL =
      new StageSettings(name -> true, StageTiming.DEFAULT, null);
}
