package org.eegflow.pipeline.internal.predict;

import java.util.HashSet;
import java.util.Set;
import org.eegflow.methods.internal.features.WindowLengths;
import org.eegflow.methods.internal.profile.Causes;
import org.eegflow.pipeline.internal.Progress;
import org.jspecify.annotations.Nullable;

/** Warns of an unfamiliar signal once for each recording and cause. For one thread at a time. */
public final class UnfamiliarWarnings {
  private record Warned(String recording, String title) {}

  private final Progress progress;
  private final Set<Warned> warned = new HashSet<>();

  public UnfamiliarWarnings(Progress progress) {
    this.progress = progress;
  }

  /** Takes the {@code unfamiliar} of a window that starts at this second. */
  public void note(String recording, double start, @Nullable String unfamiliar) {
    for (String cause : Causes.split(unfamiliar)) {
      if (warned.add(new Warned(recording, Causes.title(cause)))) {
        progress.warn(recording + ": unfamiliar at " + WindowLengths.spell(start) + " s: " + cause);
      }
    }
  }
}
