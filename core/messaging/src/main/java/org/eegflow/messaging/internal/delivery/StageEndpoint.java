package org.eegflow.messaging.internal.delivery;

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
 *
 * <p>If an exchange fails, the stage goes back to its last commit and tries again. If the route
 * calls {@link Output#fail} instead, the record at fault is found and becomes a dead letter.
 */
public final class StageEndpoint extends DefaultEndpoint {
  /**
   * What a stage runs with.
   *
   * @param load may be slow, and is tried again if it fails
   * @param onSeek runs before the stage goes on after records that it has not read itself
   */
  public record Settings(
      KafkaAccess kafka,
      StageSpec stage,
      Supplier<PartitionProcessor.Factory> load,
      Runnable onSeek,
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
    return "stage:" + settings.stage().group();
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
