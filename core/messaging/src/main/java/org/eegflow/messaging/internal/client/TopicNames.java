package org.eegflow.messaging.internal.client;

import java.util.List;
import java.util.regex.Pattern;
import org.eegflow.messaging.internal.UsageException;

/**
 * The names that one installation uses on a cluster. Installations with different prefixes share no
 * topic, consumer group or transactional id, so prefixed ACLs can keep them apart.
 */
public record TopicNames(String prefix) {
  private static final String DEFAULT_PREFIX = "eeg";
  private static final Pattern FORM = Pattern.compile("[A-Za-z0-9][A-Za-z0-9-]{0,63}");

  public static final TopicNames DEFAULT = new TopicNames(DEFAULT_PREFIX);

  public TopicNames {
    // With a dot, one prefix could begin another, and an ACL on the first would cover both.
    // Kafka takes an underscore for a dot when it names metrics.
    if (!FORM.matcher(prefix).matches()) {
      throw new UsageException(
          "--prefix takes up to 64 letters, digits and hyphens, as in study-2; not '"
              + prefix
              + "'");
    }
  }

  public String samples() {
    return topic("samples");
  }

  public String predictions() {
    return topic("predictions");
  }

  public String episodes() {
    return topic("episodes");
  }

  public String deadLetters() {
    return topic("dead-letters");
  }

  public String models() {
    return topic("models");
  }

  public String schemas() {
    return topic("schemas");
  }

  public String checkpoints() {
    return topic("checkpoints");
  }

  /** The topic that the stages of one kind and name write to, such as {@code eeg.windows.rest}. */
  public String output(String kind, String stageName) {
    return topic(kind + "." + stageName);
  }

  /** The topics that exist whatever is deployed. */
  public List<String> fixed() {
    return List.of(
        samples(), predictions(), episodes(), deadLetters(), models(), schemas(), checkpoints());
  }

  public String topic(String name) {
    return prefix + "." + name;
  }

  /** A consumer group or transactional id: {@code eegflow.NAME}, or {@code eegflow-PREFIX.NAME}. */
  public String group(String name) {
    return (prefix.equals(DEFAULT_PREFIX) ? "eegflow" : "eegflow-" + prefix) + "." + name;
  }
}
