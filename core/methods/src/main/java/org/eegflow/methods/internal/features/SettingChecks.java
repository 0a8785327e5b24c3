package org.eegflow.methods.internal.features;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.Value;

/** Checks of settings that go beyond each one's type. */
public final class SettingChecks {
  private SettingChecks() {}

  /** The line at which a setting was written, else that of its method. */
  public static int line(Settings settings, Setting<?> setting) {
    int line = settings.toValue().find(setting.name()).map(Value::line).orElse(0);
    return line > 0 ? line : settings.toValue().line();
  }

  /** A list that must hold something, and nothing twice. */
  public static <T> List<T> distinct(Settings settings, Setting<List<T>> setting) {
    List<T> items = settings.get(setting);
    if (items.isEmpty() || Set.copyOf(items).size() < items.size()) {
      throw new MethodException(
          "'" + setting.name() + "' must list at least one value, and none twice",
          line(settings, setting));
    }
    return items;
  }

  /** Refuses a value other than the default for settings that would have no effect. */
  public static void refuseUnused(Settings settings, String when, Setting<?>... unused) {
    for (Setting<?> setting : unused) {
      Optional<String> given = settings.toValue().find(setting.name()).map(Value::show);
      if (!given.equals(setting.defaultValue().map(Value::show))) {
        throw new MethodException(
            "'" + setting.name() + "' has no effect " + when, line(settings, setting));
      }
    }
  }
}
