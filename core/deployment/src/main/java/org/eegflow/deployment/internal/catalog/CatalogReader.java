package org.eegflow.deployment.internal.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Fragments;
import org.eegflow.messaging.internal.topic.MessageReader;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.Fragment;
import org.eegflow.schemas.internal.wire.Messages;
import org.eegflow.schemas.internal.wire.UndecodableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows {@code eeg.models} without keeping the models themselves. Safe for many threads. */
public final class CatalogReader implements Deployments, AutoCloseable {
  private static final String DEPLOYMENT = "deployment/";
  private static final Pattern STAGE_PIECE = Pattern.compile("stage/([^/]+)/\\d+");
  private static final Logger LOG = LoggerFactory.getLogger(CatalogReader.class);

  /** Where a whole stage lies in the topic. */
  public record Stored(long offset, int fragments) {}

  private final KafkaAccess kafka;
  private final Admin admin;
  private final Subscription models;
  private final MessageReader reader;
  private final Map<Long, Deployment> deployments = new HashMap<>();
  private final Map<String, Long> begun = new HashMap<>();
  private final Map<String, Stored> stored = new ConcurrentHashMap<>();
  private volatile Catalog current = Catalog.EMPTY;
  private boolean changed;

  /** False until a refresh has succeeded, and after one has failed. */
  private boolean readToEnd;

  /** The topics must exist: see {@link Topics#ensure}. */
  public CatalogReader(KafkaAccess kafka) {
    this.kafka = kafka;
    admin = kafka.admin();
    models = Subscription.fromStart(kafka, kafka.topics().models());
    reader = new MessageReader(kafka);
  }

  public static ProducerRecord<byte[], byte[]> record(KafkaAccess kafka, Deployment deployment) {
    byte[] key = (DEPLOYMENT + deployment.getGeneration()).getBytes(UTF_8);
    return new ProducerRecord<>(
        kafka.topics().models(), 0, key, Messages.encode(StoredDeployments.toStored(deployment)));
  }

  public static String stageName(String id) {
    return "stage/" + id;
  }

  @Override
  public Catalog current() {
    return current;
  }

  /** Reads on to the end; gives the very same object as before if nothing has changed. */
  @Override
  public synchronized Catalog refresh() {
    readToEnd = false;
    models.readTo(Topics.ends(admin, kafka.topics().models()), this::read);
    readToEnd = true;
    if (changed) {
      current = new Catalog(deployments.values());
      changed = false;
    }
    return current;
  }

  /**
   * For those who look often: while nothing has been written, this waits for nothing and asks Kafka
   * no more than the consumer's standing fetch does. A change may show a call or two late.
   */
  public synchronized Catalog follow() {
    ConsumerRecords<byte[], byte[]> news = models.poll(Duration.ZERO);
    news.forEach(this::read);
    return news.isEmpty() && readToEnd ? current : refresh();
  }

  @Override
  public byte[] stageBytes(String id) {
    return Optional.ofNullable(stored.get(id))
        .flatMap(
            at ->
                Fragments.read(
                    kafka,
                    new TopicPartition(kafka.topics().models(), 0),
                    at.offset(),
                    stageName(id)))
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "stage " + id + " is missing from " + kafka.topics().models()));
  }

  /** The stages that the topic holds whole, by id. */
  public Map<String, Stored> stored() {
    return Collections.unmodifiableMap(stored);
  }

  private void read(ConsumerRecord<byte[], byte[]> record) {
    String key = record.key() == null ? "" : new String(record.key(), UTF_8);
    Matcher piece = STAGE_PIECE.matcher(key);
    try {
      if (piece.matches()) {
        readPiece(piece.group(1), record);
      } else {
        Deployment deployment =
            StoredDeployments.fromStored(reader.decode(record.value(), Deployment.class));
        deployments.put(deployment.getGeneration(), deployment);
        changed = true;
      }
    } catch (UndecodableException e) {
      LOG.warn(
          "Skipping offset {} of {}: {}", record.offset(), kafka.topics().models(), e.getMessage());
    }
  }

  private void readPiece(String id, ConsumerRecord<byte[], byte[]> record) {
    if (record.value() == null) {
      stored.remove(id);
      return;
    }
    Fragment piece = reader.decode(record.value(), Fragment.class);
    if (piece.getIndex() == 0) {
      begun.put(id, record.offset());
    }
    Long first = piece.getIndex() == piece.getCount() - 1 ? begun.remove(id) : null;
    if (first != null) {
      stored.put(id, new Stored(first, piece.getCount()));
    }
  }

  @Override
  public synchronized void close() {
    models.close();
    admin.close(Duration.ZERO);
  }
}
