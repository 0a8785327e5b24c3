package org.eegflow.pipeline.internal.file;

import org.eegflow.methods.Settings;
import org.eegflow.methods.Value;

/** An entry under {@code windows}. */
public record WindowsEntry(String name, Settings settings, Place place) {
  /** The type of its cut, such as {@code sliding}. */
  public String type() {
    return cut().find("type").orElseThrow().show();
  }

  private Value.Fields cut() {
    return (Value.Fields) settings.toValue().find("cut").orElseThrow();
  }

  /**
   * Equal for entries whose windows match one to one: the cut, without the settings that only shift
   * or resize windows.
   */
  public String trials() {
    return (type().equals("sliding") ? cut() : cut().without("start", "end", "length")).show();
  }
}
