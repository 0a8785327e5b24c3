package org.eegflow.messaging.internal.delivery;

/** How a service turns the stored bytes of its kind of stage into working code. */
@FunctionalInterface
public interface StageLoader {
  PartitionProcessor.Factory load(StageContext context, byte[] stored);
}
