package org.eegflow.recordings;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a file does not say about itself. Start from {@link #NONE}. */
public final class ReadOptions {
  public static final ReadOptions NONE = new ReadOptions(Map.of());

  private final Map<String, String> values;

  private ReadOptions(Map<String, String> values) {
    this.values = values;
  }

  /**
   * Sets an option by its column name in a dataset table, such as {@code rate} or {@code channels}.
   *
   * @throws IllegalArgumentException if the option cannot take the value
   */
  public ReadOptions with(String name, String value) {
    Map<String, String> more = new TreeMap<>(values);
    more.put(name, Provider.INSTANCE.checkOption(name, value));
    return new ReadOptions(more);
  }

  public ReadOptions without(String name) {
    Map<String, String> fewer = new TreeMap<>(values);
    fewer.remove(name);
    return new ReadOptions(fewer);
  }

  public Optional<String> find(String name) {
    return Optional.ofNullable(values.get(name));
  }

  /** Samples a second, for a file that does not state them. */
  public OptionalDouble rate() {
    return find("rate").stream().mapToDouble(Double::parseDouble).findFirst();
  }

  /** Names for the channels of a file that has none; empty if not given. */
  public List<String> channels() {
    return find("channels").map(Provider.INSTANCE::splitNames).orElse(List.of());
  }

  /** The unit of channels that have none, or an unknown one. */
  public Optional<String> unit() {
    return find("unit");
  }

  /** The encoding of text that has no byte-order mark. */
  public Optional<Charset> encoding() {
    return find("encoding").map(Charset::forName);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ReadOptions options && values.equals(options.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
