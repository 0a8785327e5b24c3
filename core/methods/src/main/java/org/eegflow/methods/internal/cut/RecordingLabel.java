package org.eegflow.methods.internal.cut;

import java.util.Map;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.jspecify.annotations.Nullable;

/** What a cut makes of the label that the dataset gives to a whole recording. */
final class RecordingLabel {
  static final Setting<Use> SETTING =
      Setting.choice(
              "recording-label",
              "With map, a whole recording's label goes through 'labels', and is ignored if they do not name it. By default it is kept as it is.",
              Use.class)
          .optional();

  enum Use {
    KEEP,
    MAP
  }

  private RecordingLabel() {}

  /** The label of all the recording's windows, or null if its events decide. */
  static @Nullable String of(
      Settings settings, Map<String, String> labels, @Nullable String given) {
    if (given == null || settings.find(SETTING).orElse(Use.KEEP) == Use.KEEP) {
      return given;
    }
    return new Marker(0, 0, given, Map.of())
        .label(labels)
        .or(() -> labels.values().stream().filter(each -> Marker.same(each, given)).findFirst())
        .orElse(null);
  }
}
