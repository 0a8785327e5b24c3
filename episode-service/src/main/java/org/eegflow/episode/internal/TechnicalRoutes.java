package org.eegflow.episode.internal;

import java.time.Duration;
import java.util.List;
import org.apache.camel.model.RouteDefinition;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.deployment.internal.release.Release;
import org.eegflow.host.internal.stage.StageRoutes;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.pipeline.internal.episode.SignalMonitor;
import org.eegflow.schemas.DeployedStage;
import org.jspecify.annotations.Nullable;

/** Finds the episodes that need no model: lost signal, bad electrodes, missing predictions. */
public final class TechnicalRoutes extends StageRoutes<TechnicalProcessor> {
  private @Nullable DeployedStage standing;
  private @Nullable LatestPredictions predictions;

  public TechnicalRoutes(StageSettings settings) {
    super(StageKinds.TECHNICAL, TechnicalProcessor.class, settings);
  }

  /** This stage as part of a private run's model; on a cluster it runs whatever is deployed. */
  public static Release.Part part(TopicNames topics) {
    return new Release.Part(
        StageKinds.TECHNICAL,
        SignalMonitor.DETECTOR,
        "rules",
        "0".repeat(16),
        "",
        topics.episodes(),
        List.of(),
        () -> new byte[0]);
  }

  @Override
  public void configure() throws Exception {
    if (followsCatalog()) {
      LatestPredictions latest = new LatestPredictions(host().kafka());
      predictions = latest;
      host().onStop(latest);
      every(Duration.ofMillis(500), "following predictions", latest::read);
    }
    super.configure();
  }

  @Override
  protected List<DeployedStage> standingStages() {
    if (standing == null) {
      TopicNames topics = host().kafka().topics();
      try (Admin admin = host().kafka().admin()) {
        List<Long> oldest = Topics.offsets(admin, topics.samples(), OffsetSpec.earliest());
        standing =
            StageKinds.builder(StageKinds.TECHNICAL)
                .setName(SignalMonitor.DETECTOR)
                .setType("rules")
                .setId("")
                .setGroup(topics.group(StageKinds.TECHNICAL))
                .setInputTopic(topics.samples())
                .setOutputTopic(topics.episodes())
                .setSince(0)
                .setStartOffsets(oldest)
                .setWarmUpOffsets(oldest)
                .build();
      }
    }
    return List.of(standing);
  }

  @Override
  protected void defineSteps(RouteDefinition samples) {
    samples.process(step(TechnicalProcessor::checkSamples));
  }

  @Override
  protected PartitionProcessor.Factory load(StageContext context, byte[] stored) {
    return (partition, saved, now) -> new TechnicalProcessor(context, predictions, saved, now);
  }
}
