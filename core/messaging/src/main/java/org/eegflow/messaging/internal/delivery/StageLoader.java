package org.eegflow.messaging.internal.delivery;

import org.eegflow.deployment.internal.catalog.StageContext;

/** How a service turns the stored bytes of its kind of stage into working code. */
@FunctionalInterface
public interface StageLoader {
  PartitionProcessor.Factory load(StageContext context, byte[] stored);
}
