package org.eegflow.host.internal;

import java.time.Duration;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notices when Kafka goes away and when it is back; its clients only retry in silence. */
final class BrokerHealthCheck implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BrokerHealthCheck.class);
  private static final Duration PAUSE = Duration.ofSeconds(2);
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  private final KafkaAccess kafka;
  private final Admin admin;
  private final Thread thread = new Thread(this::watch, "eegflow-broker-watch");
  private volatile boolean reachable = true;
  private volatile boolean closed;

  BrokerHealthCheck(KafkaAccess kafka) {
    this.kafka = kafka;
    admin = kafka.admin();
    thread.setDaemon(true);
    thread.start();
  }

  boolean reachable() {
    return reachable;
  }

  private void watch() {
    try {
      while (!closed) {
        ask();
        Thread.sleep(PAUSE.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void ask() {
    try {
      kafka.ping(admin, TIMEOUT);
      if (!reachable) {
        LOG.info("Kafka at {} answers again", kafka);
      }
      reachable = true;
    } catch (RuntimeException e) {
      if (reachable && !closed) {
        LOG.warn("{}", e.getMessage());
      }
      reachable = false;
    }
  }

  @Override
  public void close() {
    closed = true;
    thread.interrupt();
    admin.close(Duration.ZERO);
  }
}
