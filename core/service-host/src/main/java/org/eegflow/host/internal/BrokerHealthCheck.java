package org.eegflow.host.internal;

import io.micrometer.core.instrument.Gauge;
import java.time.Duration;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notices when Kafka goes away and when it is back; its clients only retry in silence. */
final class BrokerHealthCheck extends ServiceRoutes {
  private static final Logger LOG = LoggerFactory.getLogger(BrokerHealthCheck.class);
  private static final Duration PAUSE = Duration.ofSeconds(2);
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  private volatile boolean reachable = true;

  @Override
  public void configure() {
    KafkaAccess kafka = host().kafka();
    Admin admin = kafka.admin();
    host().onStop(() -> admin.close(Duration.ZERO));
    every(PAUSE, "asking Kafka", () -> ping(kafka, admin));
    host().readyWhen("kafka", () -> reachable);
    Gauge.builder("eegflow.kafka.reachable", () -> reachable ? 1 : 0)
        .description("1 while a broker answers")
        .register(host().meters());
  }

  private void ping(KafkaAccess kafka, Admin admin) {
    try {
      kafka.ping(admin, TIMEOUT);
      if (!reachable) {
        LOG.info("Kafka at {} answers again", kafka);
      }
      reachable = true;
    } catch (RuntimeException e) {
      if (reachable && !getContext().isStopping()) {
        LOG.warn("{}", e.getMessage());
      }
      reachable = false;
    }
  }
}
