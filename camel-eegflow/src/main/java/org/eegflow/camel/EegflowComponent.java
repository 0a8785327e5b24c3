package org.eegflow.camel;

import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.DefaultComponent;
import org.eegflow.messaging.internal.client.TopicNames;
import org.jspecify.annotations.Nullable;

/**
 * Camel finds this component by the scheme {@code eegflow}.
 *
 * <pre>{@code
 * from("eegflow:predictions?kafka=localhost:9092&group=ward").to("log:predictions");
 * from("file:outbox").to("eegflow:samples?kafka=localhost:9092");
 * from("file:in").to("eegflow:classify?model=tasks.model&csv=true").to("file:out");
 * }</pre>
 */
@Component("eegflow")
public final class EegflowComponent extends DefaultComponent {
  @Metadata(description = "The Kafka brokers of every endpoint that names none, as HOST:PORT.")
  private @Nullable String kafka;

  @Metadata(
      label = "security",
      description = "The file of Kafka client properties of every endpoint that names none.")
  private @Nullable String kafkaConfig;

  @Metadata(
      defaultValue = "eeg",
      description = "The topic prefix of every endpoint that names none.")
  private String prefix = TopicNames.DEFAULT.prefix();

  public EegflowComponent() {}

  @Override
  protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters)
      throws Exception {
    EegflowEndpoint endpoint = new EegflowEndpoint(uri, this, remaining);
    endpoint.setKafka(kafka);
    endpoint.setPrefix(prefix);
    endpoint.setKafkaConfig(kafkaConfig);
    endpoint.requireOwnOptions(parameters.keySet());
    setProperties(endpoint, parameters);
    return endpoint;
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
}
