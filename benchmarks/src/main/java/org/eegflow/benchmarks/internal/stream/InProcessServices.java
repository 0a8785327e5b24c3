package org.eegflow.benchmarks.internal.stream;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eegflow.broker.internal.EmbeddedBroker;
import org.eegflow.cli.internal.stream.Services;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.release.Deployer;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Switch;
import org.eegflow.schemas.internal.wire.Messages;

/** A broker and the three services in this process, with a model deployed. */
final class InProcessServices implements AutoCloseable {
  private final EmbeddedBroker broker = EmbeddedBroker.start(0, null);
  private final ServiceHost host;
  private final LoadGenerator load;

  InProcessServices(Model model) {
    Deployer.deploy(kafka(), model, "benchmark");
    host = ServiceHost.start("benchmark", kafka(), null, Services.stages(StageSettings.ALL));
    load =
        new LoadGenerator(
            kafka(), TopicNames.DEFAULT.samples(), TopicNames.DEFAULT.predictions(), true);
  }

  KafkaAccess kafka() {
    return KafkaAccess.of(broker.hosts());
  }

  LoadGenerator load() {
    return load;
  }

  /** The first message on each topic from samples to predictions; there must be one. */
  Map<String, byte[]> firstMessages() {
    Map<String, byte[]> messages = new LinkedHashMap<>();
    Stream.concat(
            Stream.of(TopicNames.DEFAULT.samples()),
            Catalog.read(kafka()).stages().stream()
                .sorted(Comparator.comparing(DeployedStage::getKind))
                .map(DeployedStage::getOutputTopic))
        .forEach(topic -> messages.computeIfAbsent(topic, this::firstMessage));
    return messages;
  }

  private byte[] firstMessage(String topic) {
    try (Subscription subscription = Subscription.fromStart(kafka(), topic)) {
      while (true) {
        for (ConsumerRecord<byte[], byte[]> record : subscription.poll(Duration.ofSeconds(1))) {
          if (!(Messages.decode(record.value()) instanceof Switch)) {
            return record.value();
          }
        }
      }
    }
  }

  /** The size of a message on each topic, for a row's note. */
  String messageSizes() {
    return firstMessages().entrySet().stream()
        .map(first -> first.getKey() + " " + first.getValue().length)
        .collect(Collectors.joining(", ", "bytes a message: ", ""));
  }

  @Override
  public void close() {
    try (broker;
        host) {
      load.close();
    }
  }
}
