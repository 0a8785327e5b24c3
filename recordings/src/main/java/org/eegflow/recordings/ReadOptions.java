package org.eegflow.recordings;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What a file does not say about itself. Start from {@link #NONE}. */
public final class ReadOptions {
  public static final ReadOptions NONE = new ReadOptions(Map.of());

  private final Map<String, String> values;

  private ReadOptions(Map<String, String> values) {
    this.values = values;
  }

  /**
   * Sets an option by its column name in a dataset table, such as {@code rate} or {@code channels}.
   */
  public ReadOptions with(String name, String value) {
    Map<String, String> more = new TreeMap<>(values);
    more.put(name, value);
    return new ReadOptions(more);
  }

  public Optional<String> find(String name) {
    return Optional.ofNullable(values.get(name));
  }
}
