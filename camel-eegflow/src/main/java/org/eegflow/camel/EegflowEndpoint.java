package org.eegflow.camel;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.camel.Category;
import org.apache.camel.Consumer;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.DefaultEndpoint;
import org.eegflow.client.EegflowClient;
import org.eegflow.client.Start;
import org.eegflow.messaging.internal.Printable;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.PropertiesFile;
import org.eegflow.messaging.internal.client.TopicNames;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Consume EEG predictions, send EEG samples, and classify EEG files. */
@UriEndpoint(
    firstVersion = "0.1.0",
    scheme = "eegflow",
    title = "eegflow",
    syntax = "eegflow:operation",
    category = {Category.AI, Category.MESSAGING},
    headersClass = EegflowHeaders.class)
public final class EegflowEndpoint extends DefaultEndpoint {
  private static final Logger LOG = LoggerFactory.getLogger(EegflowEndpoint.class);

  /** The options of each operation. Camel's own, such as lazyStartProducer, are in none. */
  private static final Map<String, List<String>> OPTIONS =
      Map.of(
          "predictions", List.of("kafka", "kafkaConfig", "prefix", "group", "start", "retryDelay"),
          "samples",
              List.of(
                  "kafka",
                  "kafkaConfig",
                  "prefix",
                  "recording",
                  "subject",
                  "channels",
                  "rate",
                  "unit"),
          "classify", List.of("model", "csv", "recording", "subject", "channels", "rate", "unit"));

  @UriPath(
      enums = "predictions,samples,classify",
      description =
          "Consume predictions from Kafka, send samples to Kafka, or classify a file in this process.")
  @Metadata(required = true)
  private final String operation;

  @UriParam(
      description =
          "For predictions and samples: the Kafka brokers, as HOST:PORT with commas between them.")
  private @Nullable String kafka;

  @UriParam(
      label = "security",
      description =
          "For predictions and samples: a file of Kafka client properties, as for TLS and SASL.")
  private @Nullable String kafkaConfig;

  @UriParam(
      defaultValue = "eeg",
      description = "For predictions and samples: the prefix of the installation's topics.")
  private String prefix = TopicNames.DEFAULT.prefix();

  @UriParam(
      label = "consumer",
      description = "The consumer group. With one, a restarted route goes on where it stopped.")
  private @Nullable String group;

  @UriParam(
      label = "consumer",
      defaultValue = "NOW",
      description = "Where to begin, unless the group has a position.")
  private Start start = Start.NOW;

  @UriParam(
      label = "consumer",
      defaultValue = "1000",
      javaType = "java.time.Duration",
      description =
          "How long to wait before a prediction whose exchange failed is delivered again.")
  private long retryDelay = 1000;

  @UriParam(
      label = "producer",
      description = "For classify: the model file, which is read when the route starts.")
  private @Nullable String model;

  @UriParam(
      label = "producer",
      description =
          "For classify: give the CSV of eegflow predict, in place of a list of predictions.")
  private boolean csv;

  @UriParam(
      label = "producer",
      description = "The recording's name. The default for a file is its path.")
  private @Nullable String recording;

  @UriParam(
      label = "producer",
      description = "The subject's pseudonym, which chooses a per-subject fit.")
  private @Nullable String subject;

  @UriParam(
      label = "producer",
      description =
          "Channel names with commas between them, for blocks and for a file that has none.")
  private @Nullable String channels;

  @UriParam(
      label = "producer",
      description = "Samples a second, for blocks and for a file that does not state them.")
  private @Nullable Double rate;

  @UriParam(
      label = "producer",
      description = "V, mV, uV or nV, for a file whose channels have no known unit.")
  private @Nullable String unit;

  EegflowEndpoint(String uri, EegflowComponent component, String operation) {
    super(uri, component);
    if (!OPTIONS.containsKey(operation)) {
      throw new IllegalArgumentException(
          "unknown operation '" + operation + "'; choose predictions, samples or classify");
    }
    this.operation = operation;
  }

  /** Refuses an option of another operation, which would otherwise be ignored. */
  void requireOwnOptions(Set<String> given) {
    OPTIONS.values().stream()
        .flatMap(List::stream)
        .filter(name -> !OPTIONS.getOrDefault(operation, List.of()).contains(name))
        .filter(name -> given.stream().anyMatch(name::equalsIgnoreCase))
        .findFirst()
        .ifPresent(
            name -> {
              throw new IllegalArgumentException("eegflow:" + operation + " has no option " + name);
            });
  }

  @Override
  public Consumer createConsumer(Processor processor) throws Exception {
    if (!operation.equals("predictions")) {
      throw new IllegalArgumentException("eegflow:" + operation + " belongs in to, not in from");
    }
    PredictionConsumer consumer = new PredictionConsumer(this, processor);
    configureConsumer(consumer);
    return consumer;
  }

  @Override
  public Producer createProducer() {
    return switch (operation) {
      case "samples" -> new SampleProducer(this);
      case "classify" -> new ClassifyProducer(this);
      default ->
          throw new IllegalArgumentException(
              "eegflow:" + operation + " belongs in from, not in to");
    };
  }

  EegflowClient connect() {
    EegflowClient.Builder builder =
        EegflowClient.builder(required("kafka", kafka)).prefix(prefix).warnings(this::warn);
    try {
      if (kafkaConfig != null) {
        builder.properties(PropertiesFile.read(Path.of(kafkaConfig)));
      }
    } catch (UsageException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    return builder.connect();
  }

  <T> T required(String option, @Nullable T value) {
    if (value == null) {
      throw new IllegalArgumentException("eegflow:" + operation + " needs the option " + option);
    }
    return value;
  }

  @Nullable String recording(Message message) {
    String header = message.getHeader(EegflowHeaders.RECORDING, String.class);
    return header == null ? recording : header;
  }

  @Nullable String subject(Message message) {
    String header = message.getHeader(EegflowHeaders.SUBJECT, String.class);
    return header == null ? subject : header;
  }

  void warn(String message) {
    LOG.warn("{}", Printable.of(message));
  }

  public String getOperation() {
    return operation;
  }

  public @Nullable String getKafka() {
    return kafka;
  }

  public void setKafka(@Nullable String kafka) {
    this.kafka = kafka;
  }

  public String getPrefix() {
    return prefix;
  }

  public void setPrefix(String prefix) {
    this.prefix = prefix;
  }

  public @Nullable String getKafkaConfig() {
    return kafkaConfig;
  }

  public void setKafkaConfig(@Nullable String kafkaConfig) {
    this.kafkaConfig = kafkaConfig;
  }

  public @Nullable String getGroup() {
    return group;
  }

  public void setGroup(@Nullable String group) {
    this.group = group;
  }

  public Start getStart() {
    return start;
  }

  public void setStart(Start start) {
    this.start = start;
  }

  public long getRetryDelay() {
    return retryDelay;
  }

  public void setRetryDelay(long retryDelay) {
    this.retryDelay = retryDelay;
  }

  public @Nullable String getModel() {
    return model;
  }

  public void setModel(@Nullable String model) {
    this.model = model;
  }

  public boolean isCsv() {
    return csv;
  }

  public void setCsv(boolean csv) {
    this.csv = csv;
  }

  public @Nullable String getRecording() {
    return recording;
  }

  public void setRecording(@Nullable String recording) {
    this.recording = recording;
  }

  public @Nullable String getSubject() {
    return subject;
  }

  public void setSubject(@Nullable String subject) {
    this.subject = subject;
  }

  public @Nullable String getChannels() {
    return channels;
  }

  public void setChannels(@Nullable String channels) {
    this.channels = channels;
  }

  public @Nullable Double getRate() {
    return rate;
  }

  public void setRate(@Nullable Double rate) {
    this.rate = rate;
  }

  public @Nullable String getUnit() {
    return unit;
  }

  public void setUnit(@Nullable String unit) {
    this.unit = unit;
  }
}
