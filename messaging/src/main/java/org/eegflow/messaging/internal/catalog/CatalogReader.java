package org.eegflow.messaging.internal.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.MessageReader;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.messaging.internal.wire.UndecodableException;
import org.eegflow.schemas.Deployment;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows {@code eeg.models} without keeping the model files. Safe for many threads. */
public final class CatalogReader implements AutoCloseable {
  static final String KEY_PREFIX = "deployment/";

  private static final Logger LOG = LoggerFactory.getLogger(CatalogReader.class);

  private final Admin admin;
  private final Subscription models;
  private final MessageReader reader;
  private final Map<Long, Deployment> deployments = new HashMap<>();
  private volatile Catalog current = Catalog.EMPTY;
  private boolean changed;

  /** The topics must exist: see {@link Topics#ensure}. */
  public CatalogReader(KafkaAccess kafka) {
    admin = kafka.admin();
    models = Subscription.fromStart(kafka, Topics.MODELS);
    reader = new MessageReader(kafka);
  }

  /** What the last refresh found. */
  public Catalog current() {
    return current;
  }

  /** Reads on to the end; gives the very same object as before if nothing has changed. */
  public synchronized Catalog refresh() {
    models.readTo(Topics.ends(admin, Topics.MODELS), this::read);
    if (changed) {
      current = new Catalog(deployments.values());
      changed = false;
    }
    return current;
  }

  private void read(ConsumerRecord<byte[], byte[]> record) {
    if (record.key() == null || !new String(record.key(), UTF_8).startsWith(KEY_PREFIX)) {
      return;
    }
    try {
      Deployment deployment = reader.decode(record.value(), Deployment.class);
      deployments.put(deployment.getGeneration(), deployment);
      changed = true;
    } catch (UndecodableException e) {
      LOG.warn("Skipping offset {} of {}: {}", record.offset(), Topics.MODELS, e.getMessage());
    }
  }

  @Override
  public synchronized void close() {
    models.close();
    admin.close(Duration.ZERO);
  }
}
