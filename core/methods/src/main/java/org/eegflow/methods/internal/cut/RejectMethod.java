package org.eegflow.methods.internal.cut;

import java.util.Optional;
import org.eegflow.methods.Method;
import org.eegflow.methods.Settings;

/** The {@code reject} of a window stage: finds windows that are not to be trusted. */
public interface RejectMethod extends Method {
  Screen load(Settings settings);

  /** A loaded {@link RejectMethod}. */
  interface Screen {
    /** What is wrong with a filtered window, if anything. */
    Optional<String> fault(float[][] window);

    /** Whether a faulty window goes without a prediction, or is only marked. */
    boolean skips();
  }
}
