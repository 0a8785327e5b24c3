package org.eegflow.methods.internal.cut;

import java.util.List;
import org.eegflow.methods.Method;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;
import org.jspecify.annotations.Nullable;

/** The {@code cut} of a window stage: decides where windows lie and what their true label is. */
public interface CutMethod extends Method {
  /**
   * Starts a recording.
   *
   * @param label the label of the whole recording, which takes precedence over any event's
   */
  Cutter open(Settings settings, SignalShape signal, @Nullable String label);

  /**
   * The time that labels cover, for a cut that means to use all of it; else nothing.
   *
   * @param events all of the recording's, by onset
   */
  default List<Stretch> labelledTime(
      Settings settings, List<Marker> events, @Nullable String label) {
    return List.of();
  }
}
