package org.eegflow.host.internal;

import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.CatalogReader;
import org.eegflow.deployment.internal.status.StageMonitor;
import org.eegflow.messaging.internal.client.GroupProgress;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.DeployedStage;

/**
 * Exports the whole pipeline as Kafka sees it. A stage that no service runs has no metrics of its
 * own, so every service reports on all of them.
 */
final class PipelineMeters extends ServiceRoutes {
  private static final Duration PAUSE = Duration.ofSeconds(15);

  @Override
  public void configure() {
    KafkaAccess kafka = host().kafka();
    Admin admin = kafka.admin();
    host().onStop(() -> admin.close(Duration.ZERO));
    CatalogReader reader = new CatalogReader(kafka);
    host().onStop(reader);
    Gauges gauges =
        new Gauges(
            gauge("models", "Deployments that run"),
            gauge("copies", "Processes that run the stage"),
            gauge("lag", "Offsets that the stage has yet to commit"),
            gauge("committed", "Sum of the stage's committed offsets"),
            gauge("written", "Sum of the topic's end offsets"));
    nowAndEvery(
        PAUSE,
        "measuring the pipeline",
        () -> {
          if (Topics.missing(admin, kafka.topics().fixed()).isEmpty()) {
            Catalog catalog = reader.refresh();
            measureModelsAndTopics(gauges, catalog, admin);
            measureStages(gauges, catalog, admin);
          }
        });
  }

  private record Gauges(
      MultiGauge models,
      MultiGauge copies,
      MultiGauge lag,
      MultiGauge committed,
      MultiGauge written) {}

  private MultiGauge gauge(String name, String help) {
    return MultiGauge.builder("eegflow.pipeline." + name)
        .description(help)
        .register(host().meters());
  }

  private void measureModelsAndTopics(Gauges gauges, Catalog catalog, Admin admin) {
    int active = catalog.active().size();
    set(
        gauges.models(),
        Map.of(
            Tags.of("state", "active"),
            active,
            Tags.of("state", "retiring"),
            catalog.running().size() - active));
    TopicNames names = host().kafka().topics();
    set(
        gauges.written(),
        Map.of(
            Tags.of("topic", "samples"), written(admin, names.samples()),
            Tags.of("topic", "predictions"), written(admin, names.predictions())));
  }

  private static long written(Admin admin, String topic) {
    return Topics.ends(admin, topic).stream().mapToLong(Long::longValue).sum();
  }

  private void measureStages(Gauges gauges, Catalog catalog, Admin admin) {
    Map<String, GroupProgress> progress =
        GroupProgress.of(
            admin, catalog.stages().stream().map(DeployedStage::getGroup).toList(), PAUSE);
    Map<Tags, Integer> copies = new HashMap<>();
    Map<Tags, Long> lag = new HashMap<>();
    Map<Tags, Long> committed = new HashMap<>();
    for (StageMonitor.Reading reading :
        new StageMonitor(host().kafka(), admin).take(catalog.stages(), Duration.ZERO)) {
      String group = reading.stage().getGroup();
      // A stage that stops in this process takes all meters with the tag "group" with it.
      Tags tags = Tags.of("stage", reading.stage().getName(), "consumer_group", group);
      copies.put(tags, reading.copies());
      lag.put(tags, reading.lag());
      committed.put(tags, Objects.requireNonNull(progress.get(group)).committed());
    }
    set(gauges.copies(), copies);
    set(gauges.lag(), lag);
    set(gauges.committed(), committed);
  }

  private static void set(MultiGauge gauge, Map<Tags, ? extends Number> values) {
    List<MultiGauge.Row<?>> rows = new ArrayList<>();
    values.forEach((tags, value) -> rows.add(MultiGauge.Row.of(tags, value)));
    gauge.register(rows, true);
  }
}
