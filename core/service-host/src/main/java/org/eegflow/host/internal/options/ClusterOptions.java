package org.eegflow.host.internal.options;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.ClientFile;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicOverrides;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that talks to Kafka. Use as a mixin. */
public class ClusterOptions {
  @Option(
      names = "--kafka",
      paramLabel = "HOSTS",
      description = "The Kafka cluster, as HOST:PORT[,HOST:PORT...].")
  @Nullable String hosts;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "A Kafka client properties file, for TLS and SASL.")
  @Nullable Path config;

  @Option(
      names = "--kafka-timeout",
      paramLabel = "TIME",
      description = "How long to wait for Kafka's first answer (default: 12s).")
  Duration timeout = KafkaAccess.DEFAULT_TIMEOUT;

  @Mixin PrefixOption prefix;

  /** The cluster that the user must have named, once it has answered. */
  public KafkaAccess access() {
    return find().orElseThrow(() -> new UsageException("name the cluster with --kafka HOST:PORT"));
  }

  /** The cluster, once it has answered, if the user named one. */
  public Optional<KafkaAccess> find() {
    ClientFile file = config == null ? ClientFile.NONE : ClientFile.read(config);
    Optional<String> named = Optional.ofNullable(hosts).or(file::hosts);
    if (named.isEmpty() && config != null) {
      throw new UsageException("--kafka-config needs --kafka, or bootstrap.servers in the file");
    }
    return named
        .map(at -> new KafkaAccess(at, file, timeout, overrides()))
        .map(prefix::applyTo)
        .map(KafkaAccess::requireReachable);
  }

  TopicOverrides overrides() {
    return TopicOverrides.NONE;
  }
}
