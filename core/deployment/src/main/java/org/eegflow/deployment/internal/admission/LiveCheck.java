package org.eegflow.deployment.internal.admission;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eegflow.deployment.internal.catalog.Deployments;
import org.eegflow.deployment.internal.catalog.Slot;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.delivery.RunStates;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.model.StageInfo;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.Switch;
import org.eegflow.schemas.internal.wire.Messages;

/** Tries a model against the recordings that are flowing just now. */
public final class LiveCheck {
  private static final Duration RECENT = Duration.ofSeconds(10);

  /** Of a partition that is filling fast, this many blocks are enough to know its recordings. */
  private static final long MOST_BLOCKS = 500;

  private LiveCheck() {}

  /**
   * Refuses a model that cannot take a recording which gets predictions now, unless forced, and
   * warns of the other recordings that it cannot take.
   */
  public static void check(
      KafkaAccess kafka,
      Deployments deployments,
      Model model,
      Slot slot,
      boolean force,
      Consumer<String> warn) {
    String subject = slot.subject();
    Admission admission = new Admission(deployments);

    for (Source source : flowing(kafka, deployments.current().generation())) {
      Optional<Deployment> now = admission.route(slot.name(), source);
      boolean affected =
          subject == null
              ? now.map(Deployment::getSubject).isEmpty()
              : subject.equals(source.subject());
      Optional<String> reason =
          affected
              ? Admission.refusal(model.stages(StageInfo.Kind.WINDOWS), source)
              : Optional.empty();
      if (reason.isPresent()) {
        if (!force && now.isPresent() && admission.refusal(now.get(), source).isEmpty()) {
          throw new UsageException(
              "not deployed, since a live recording would lose its predictions (--force deploys anyway): "
                  + reason.get());
        }
        warn.accept("the model cannot take a live recording: " + reason.get());
      }
    }
  }

  /**
   * A partition's newest record may be old, and only its broker can tell. So if some recording was
   * open at that time, a marker is written, whose time stamp says what time it is there now.
   */
  private static Collection<Source> flowing(KafkaAccess kafka, long generation) {
    if (openAtNewestRecord(kafka).isEmpty()) {
      return List.of();
    }
    String samples = kafka.topics().samples();
    // No deployment names these offsets, so they switch nothing.
    byte[] marker = Messages.encode(new Switch(generation));
    try (KafkaProducer<byte[], byte[]> producer = Clients.producer(kafka)) {
      Clients.sendAll(
          producer,
          producer.partitionsFor(samples).stream()
              .map(
                  each ->
                      new ProducerRecord<byte[], byte[]>(samples, each.partition(), null, marker))
              .toList());
    }
    return openAtNewestRecord(kafka);
  }

  private static Collection<Source> openAtNewestRecord(KafkaAccess kafka) {
    List<Long> from = new ArrayList<>();
    try (Admin admin = kafka.admin()) {
      List<Long> recent = Topics.since(admin, kafka.topics().samples(), RECENT);
      List<Long> ends = Topics.ends(admin, kafka.topics().samples());
      for (int partition = 0; partition < recent.size(); partition++) {
        from.add(Math.max(recent.get(partition), ends.get(partition) - MOST_BLOCKS));
      }
    }
    Map<RunStates.Key, Source> open = new LinkedHashMap<>();
    try (Subscription samples = Subscription.from(kafka, kafka.topics().samples(), from)) {
      samples.readToEnd(
          SampleBlock.class,
          block -> {
            RunStates.Key key = new RunStates.Key(block.getRecording(), block.getRun());
            if (block.getLast()) {
              open.remove(key);
            } else if (block.getScope().isEmpty() && block.getSamples().hasRemaining()) {
              open.put(
                  key,
                  new Source(
                      block.getRecording(),
                      block.getSubject(),
                      null,
                      block.getChannels(),
                      block.getRate()));
            }
          });
    }
    return open.values();
  }
}
