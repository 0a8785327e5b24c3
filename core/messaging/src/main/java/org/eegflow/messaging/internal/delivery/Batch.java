package org.eegflow.messaging.internal.delivery;

import java.util.List;

/**
 * What one poll brought from one partition, or a part of that: the body of a stage route's
 * exchange.
 *
 * @param now nanoseconds on the stage's own clock
 */
public record Batch(PartitionProcessor processor, List<Input> inputs, Output output, long now) {
  public void process() {
    processor.process(this);
  }
}
