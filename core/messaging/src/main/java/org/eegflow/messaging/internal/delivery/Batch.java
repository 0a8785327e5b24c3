package org.eegflow.messaging.internal.delivery;

import java.util.List;

/**
 * Consecutive records of one partition: the body of the exchanges in a stage's route.
 *
 * @param now {@link System#nanoTime} when work on it began
 */
public record Batch(PartitionProcessor processor, List<Input> inputs, Output output, long now) {}
