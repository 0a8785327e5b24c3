package org.eegflow.deployment.internal.release;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.DeployedStage;
import org.jspecify.annotations.Nullable;

/** Gives each stage of a release its topics, its consumer group and its place to start. */
final class StagePlanner {
  private final TopicNames topics;
  private final Admin admin;
  private final long generation;
  private final String suffix;
  private final Map<String, List<Long>> ends = new HashMap<>();

  /** The suffix makes the groups of this deployment differ from those of all others. */
  StagePlanner(TopicNames topics, Admin admin, long generation, String suffix) {
    this.topics = topics;
    this.admin = admin;
    this.generation = generation;
    this.suffix = suffix;
  }

  /** Where new window stages warm up from, and where they start, in {@code eeg.samples}. */
  record Start(List<Long> warmUp, List<Long> answer) {}

  /** A stage that is among those running, with the same upstream group, is shared. */
  List<DeployedStage> plan(Release release, List<DeployedStage> running, Start samples) {
    Map<String, DeployedStage> planned = new LinkedHashMap<>();
    for (Release.Part part : release.stages()) {
      DeployedStage upstream = planned.get(part.upstream());
      String upstreamGroup = upstream == null ? null : upstream.getGroup();
      planned.put(
          part.id(),
          running.stream()
              .filter(stage -> stage.getId().equals(part.id()))
              .filter(stage -> Objects.equals(stage.getUpstream(), upstreamGroup))
              .findFirst()
              .orElseGet(() -> fresh(part, upstream, samples)));
    }
    return List.copyOf(planned.values());
  }

  private DeployedStage fresh(Release.Part part, @Nullable DeployedStage upstream, Start samples) {
    String input = upstream == null ? topics.samples() : upstream.getOutputTopic();
    Start start = samples;
    if (upstream != null) {
      List<Long> end = ends.computeIfAbsent(input, topic -> Topics.ends(admin, topic));
      start = new Start(end, end);
    }
    return StageKinds.builder(part.kind())
        .setName(part.name())
        .setType(part.type())
        .setId(part.id())
        .setGroup(topics.group(String.join(".", part.kind(), part.name(), part.id(), suffix)))
        .setUpstream(upstream == null ? null : upstream.getGroup())
        .setInputTopic(input)
        .setOutputTopic(part.outputTopic())
        .setClasses(part.classes())
        .setSince(generation)
        .setStartOffsets(start.answer())
        .setWarmUpOffsets(start.warmUp())
        .build();
  }
}
