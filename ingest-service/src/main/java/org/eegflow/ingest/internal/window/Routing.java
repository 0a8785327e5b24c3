package org.eegflow.ingest.internal.window;

import org.eegflow.messaging.internal.catalog.Catalog;
import org.eegflow.messaging.internal.delivery.StageContext;
import org.eegflow.pipeline.internal.model.SubjectFilter;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.SampleBlock;
import org.jspecify.annotations.Nullable;

/** Which deployment answers a block of one partition, and whether that concerns this stage. */
final class Routing {
  /** Stands for "no model". */
  static final long NOBODY = 0;

  private final StageContext context;
  private final SubjectFilter subjectFilter;
  private final int partition;
  private final long earliest;

  Routing(StageContext context, SubjectFilter subjectFilter, int partition) {
    this.context = context;
    this.subjectFilter = subjectFilter;
    this.partition = partition;
    // A model deployed from the start answers earlier blocks as if they came at its switch.
    earliest =
        context
            .deployment(context.stage().getSince())
            .filter(Deployment::getFromStart)
            .map(first -> Catalog.offsetIn(first.getSwitchOffsets(), partition))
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
    return offset < Catalog.offsetIn(context.stage().getStartOffsets(), partition);
  }

  /** The generation in force at this offset. */
  long generation(long offset, @Nullable String subject) {
    return context
        .deployments()
        .current()
        .route(partition, Math.max(offset, earliest), subject)
        .map(Deployment::getGeneration)
        .orElse(NOBODY);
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
