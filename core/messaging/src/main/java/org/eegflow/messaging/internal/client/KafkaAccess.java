package org.eegflow.messaging.internal.client;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.eegflow.messaging.internal.UsageException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where Kafka is and how to be let in. Every client starts from {@link #properties()}. */
public final class KafkaAccess {
  public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(12);
  private static final Duration NOTICE = Duration.ofSeconds(4);
  private static final Logger LOG = LoggerFactory.getLogger(KafkaAccess.class);
  private static final Pattern HOST = Pattern.compile("([A-Z_]+://)?[\\w.%:\\[\\]-]+:\\d{1,5}");

  private final String hosts;
  private final ClientFile file;
  private final Duration startTimeout;
  private final TopicOverrides overrides;
  private final TopicNames topics;
  private final @Nullable Path localData;

  /**
   * Describes a cluster without contacting it.
   *
   * @param startTimeout how long {@link #requireReachable()} waits
   */
  public KafkaAccess(
      String hosts, ClientFile file, Duration startTimeout, TopicOverrides overrides) {
    this(hosts, file, startTimeout, overrides, TopicNames.DEFAULT, null);
  }

  private KafkaAccess(
      String hosts,
      ClientFile file,
      Duration startTimeout,
      TopicOverrides overrides,
      TopicNames topics,
      @Nullable Path localData) {
    for (String host : hosts.split(",", -1)) {
      if (!HOST.matcher(host.strip()).matches()) {
        throw new UsageException("--kafka takes HOST:PORT, or several with commas between them");
      }
    }
    this.hosts = hosts;
    this.file = file;
    this.startTimeout = startTimeout;
    this.overrides = overrides;
    this.topics = topics;
    this.localData = localData;
  }

  /** A cluster that asks for neither TLS nor a password. */
  public static KafkaAccess of(String hosts) {
    return new KafkaAccess(hosts, ClientFile.NONE, Duration.ofSeconds(60), TopicOverrides.NONE);
  }

  /** The same cluster, for the installation with this prefix. */
  public KafkaAccess withPrefix(String prefix) {
    return new KafkaAccess(hosts, file, startTimeout, overrides, new TopicNames(prefix), localData);
  }

  /** The same for a broker in this process, whose disk can be measured even while it is down. */
  public KafkaAccess withLocalData(Path folder) {
    return new KafkaAccess(hosts, file, startTimeout, overrides, topics, folder);
  }

  Optional<Path> localData() {
    return Optional.ofNullable(localData);
  }

  public TopicNames topics() {
    return topics;
  }

  public String hosts() {
    return hosts;
  }

  /** How long the data topics should keep a record, if the user said. */
  public Optional<Duration> retention() {
    return Optional.ofNullable(overrides.retention());
  }

  public boolean overridesRetention() {
    return retention().isPresent() || retentionBytes().isPresent();
  }

  /** How many bytes each data topic should keep at most, if the user said. */
  public Optional<Long> retentionBytes() {
    return Optional.ofNullable(overrides.retentionBytes());
  }

  /** How many partitions a new data topic should have, if the user said. */
  public OptionalInt partitions() {
    return overrides.partitions() == null
        ? OptionalInt.empty()
        : OptionalInt.of(overrides.partitions());
  }

  /** How many brokers should hold a copy of a new topic, if the user said. */
  public OptionalInt replication() {
    return overrides.replication() == null
        ? OptionalInt.empty()
        : OptionalInt.of(overrides.replication());
  }

  /** A fresh copy of the settings that all clients share. It may hold secrets: never log it. */
  public Properties properties() {
    Properties properties = new Properties();
    properties.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, "false");
    properties.put(CommonClientConfigs.METRIC_REPORTER_CLASSES_CONFIG, "");
    properties.putAll(file.values());
    properties.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, hosts);
    return properties;
  }

  /** A new admin client, which the caller closes. */
  public Admin admin() {
    try {
      return Admin.create(properties());
    } catch (KafkaException e) {
      // The cause is left off: Kafka's own messages can quote a password.
      String reason = file.explain(e);
      if (reason.contains("No resolvable bootstrap urls")) {
        throw unreachable("the name does not resolve");
      }
      throw new UsageException("cannot make a client for Kafka at " + hosts + ": " + reason);
    }
  }

  /**
   * Returns this once a broker has answered, or throws. It may be starting, so name it and wait.
   */
  public KafkaAccess requireReachable() {
    Admin admin = admin();
    CompletableFuture<Void> notice =
        CompletableFuture.runAsync(
            () -> LOG.warn("Waiting for Kafka at {}", hosts),
            CompletableFuture.delayedExecutor(NOTICE.toMillis(), TimeUnit.MILLISECONDS));
    try {
      ping(admin, startTimeout);
      return this;
    } finally {
      notice.cancel(false);
      admin.close(Duration.ZERO);
    }
  }

  /** Throws unless a broker answers this client in time. */
  public void ping(Admin admin, Duration timeout) {
    try {
      int millis = (int) Math.min(timeout.toMillis(), Integer.MAX_VALUE);
      admin.describeCluster(new DescribeClusterOptions().timeoutMs(millis)).nodes().get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof AuthenticationException refusal) {
        throw new UsageException(
            "cannot log in to Kafka at " + hosts + ": " + file.explain(refusal));
      }
      throw unreachable(
          "no answer in "
              + Durations.format(timeout)
              + ". Is it running? If it demands TLS or SASL, check --kafka-config");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw unreachable("interrupted");
    }
  }

  private KafkaException unreachable(String why) {
    return new KafkaException("cannot reach Kafka at " + hosts + ": " + why);
  }

  @Override
  public String toString() {
    return hosts;
  }
}
