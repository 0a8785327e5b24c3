package org.eegflow.host.internal.options;

import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import picocli.CommandLine.Option;

/** The flag that keeps installations on one cluster apart. Use as a mixin. */
public final class PrefixOption {
  @Option(
      names = "--prefix",
      paramLabel = "P",
      description = "Use the topics P.samples, P.predictions and so on (default: eeg).")
  String prefix = TopicNames.DEFAULT.prefix();

  public KafkaAccess applyTo(KafkaAccess cluster) {
    return cluster.withPrefix(prefix);
  }
}
