package org.eegflow.messaging.internal.delivery;

import org.eegflow.deployment.internal.catalog.StageContext;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;
import org.apache.camel.Consumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultEndpoint;
import org.eegflow.messaging.internal.client.KafkaAccess;

/**
 * The Camel endpoint of a stage. It hands its route a {@link Batch} at a time, and commits what the
 * route put out in one Kafka transaction with the input offsets. Camel's own Kafka component
 * commits offsets outside the transaction, and so repeats output after a crash.
 */
public final class StageEndpoint extends DefaultEndpoint {
  /** What a stage runs with; {@code load} may be slow, and is tried again if it fails. */
  public record Settings(
      KafkaAccess kafka,
      StageContext context,
      Supplier<PartitionProcessor.Factory> load,
      StageTiming timing,
      MeterRegistry meters) {}

  private final Settings settings;
  private final StageHealth health = new StageHealth();

  public StageEndpoint(CamelContext camel, Settings settings) {
    this.settings = settings;
    setCamelContext(camel);
  }

  public StageHealth health() {
    return health;
  }

  @Override
  protected String createEndpointUri() {
    return "stage:" + settings.context().stage().getGroup();
  }

  @Override
  public Consumer createConsumer(Processor route) {
    return new StageConsumer(this, route, settings);
  }

  @Override
  public Producer createProducer() {
    throw new UnsupportedOperationException("a stage sends through its batch's output");
  }
}
