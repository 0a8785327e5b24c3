package org.eegflow.ingest.internal.window;

import java.util.List;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.pipeline.internal.model.SubjectFilter;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.SampleBlock;
import org.jspecify.annotations.Nullable;

/** Which deployment answers a block of one partition, and whether that concerns this stage. */
final class BlockRouter {
  /** The generation while no model is deployed. */
  static final long NO_MODEL = 0;

  private final StageContext context;
  private final SubjectFilter subjectFilter;
  private final int partition;
  private final long earliest;

  BlockRouter(StageContext context, SubjectFilter subjectFilter, int partition) {
    this.context = context;
    this.subjectFilter = subjectFilter;
    this.partition = partition;
    // A model deployed from the start answers earlier blocks as if they came at its switch.
    earliest =
        context
            .deployment(context.stage().getSince())
            .filter(Deployment::getFromStart)
            .map(first -> Topics.offsetIn(first.getSwitchOffsets(), partition))
            .orElse(0L);
  }

  StageContext context() {
    return context;
  }

  /** Whether any model could ever ask this stage for the block's windows. */
  boolean concerns(SampleBlock block) {
    return block.getScope().equals(context.scope())
        && (block.getChannels().isEmpty() || subjectFilter.includes(block.getSubject()));
  }

  /** Whether the block came before the stage's time, and is read only to fill its filters. */
  boolean warmsUp(long offset) {
    return offset < Topics.offsetIn(context.stage().getStartOffsets(), partition);
  }

  /** The generations in force at this offset. */
  Generations generation(long offset, @Nullable String subject) {
    return Generations.of(
        context.deployments().current().routes(partition, Math.max(offset, earliest), subject));
  }

  /** Those of them that get their windows from this stage. */
  List<Long> served(Generations generations) {
    return generations.all().filter(this::serves).toList();
  }

  /** Whether another deployment has taken that generation's place. */
  boolean isReplaced(long generation) {
    return context.deployments().current().active().stream()
        .noneMatch(deployment -> deployment.getGeneration() == generation);
  }

  /** Whether that generation gets its windows from this stage. */
  boolean serves(long generation) {
    return context
        .deployments()
        .current()
        .find(generation)
        .filter(deployment -> Catalog.uses(deployment, context.stage().getGroup()))
        .isPresent();
  }
}
