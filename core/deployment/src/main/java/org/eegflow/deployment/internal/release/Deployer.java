package org.eegflow.deployment.internal.release;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.CatalogReader;
import org.eegflow.deployment.internal.catalog.Deployments;
import org.eegflow.deployment.internal.catalog.FirstReleaseCopies;
import org.eegflow.deployment.internal.catalog.Slot;
import org.eegflow.deployment.internal.catalog.StageGroups;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Fragments;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.Switch;
import org.eegflow.schemas.internal.wire.Messages;
import org.jspecify.annotations.Nullable;

/**
 * Changes what is deployed. A change is one transaction: a {@link Switch} in every partition of
 * {@code eeg.samples}, and the {@link Deployment} that names their offsets. Every stage therefore
 * agrees on the block at which a model takes over.
 */
public final class Deployer implements AutoCloseable {
  /** How much of what came before the switch a new window stage reads, unless told otherwise. */
  public static final Duration WARM_UP = Duration.ofMinutes(2);

  /** How many models of each slot stay stored for rolling back. */
  private static final int ROLLBACKS = 5;

  private static final int ATTEMPTS = 5;
  private static final int FRAGMENTS_A_TRANSACTION = 16;

  private final KafkaAccess kafka;
  private final Admin admin;
  private final CatalogReader reader;
  private final @Nullable String name;

  /** Changes the unnamed model. */
  public Deployer(KafkaAccess kafka) {
    this(kafka, null);
  }

  /** Changes the model of one name, and leaves the others as they are. */
  public Deployer(KafkaAccess kafka, @Nullable String name) {
    Catalog.ensureTopics(kafka);
    this.kafka = kafka;
    this.name = name;
    admin = kafka.admin();
    reader = new CatalogReader(kafka);
  }

  /** Deploys a general model with the usual settings. */
  public static void deploy(KafkaAccess kafka, Model model, String fileName) {
    try (Deployer deployer = new Deployer(kafka)) {
      deployer.deploy(Releases.of(model, fileName, kafka.topics()), null, false, WARM_UP);
    }
  }

  public Deployments deployments() {
    return reader;
  }

  /**
   * Makes the model answer one subject, or everyone who has no model of their own. Empty if it does
   * so already.
   */
  public Optional<Deployment> deploy(
      Release release, @Nullable String subject, boolean fromStart, Duration warmUp) {
    return exclusively(
        producer -> {
          Optional<Deployment> latest = reader.current().latest(slot(subject));
          if (!fromStart
              && latest
                  .map(Deployment::getModel)
                  .filter(model -> model.getId().equals(release.model().getId()))
                  .isPresent()) {
            return Optional.empty();
          }
          Deployment next = next(subject, latest.map(Deployer::lastWithModel).orElse(0L));
          next.setFromStart(fromStart);
          return Optional.of(start(producer, next, release, warmUp));
        });
  }

  /** Returns to the model before the present one; after an undeployment, to the one removed. */
  public Deployment rollback(@Nullable String subject, Duration warmUp) {
    return exclusively(
        producer -> {
          Catalog catalog = reader.current();
          Deployment target =
              catalog
                  .latest(slot(subject))
                  .flatMap(latest -> catalog.find(latest.getPrevious()))
                  .orElseThrow(
                      () ->
                          new UsageException(
                              "there is no earlier " + slot(subject).describe() + " to return to"));
          if (!target.getStages().stream()
              .allMatch(stage -> reader.stored().containsKey(stage.getId()))) {
            throw new UsageException(
                target.getModel().getName()
                    + " is no longer stored on Kafka; deploy its file again");
          }
          return start(
              producer, next(subject, target.getPrevious()), Release.of(target, reader), warmUp);
        });
  }

  /** Stops a model, and returns its deployment. A subject falls back on the general model. */
  public Deployment undeploy(@Nullable String subject) {
    return exclusively(
        producer -> {
          Deployment latest =
              reader
                  .current()
                  .latest(slot(subject))
                  .filter(deployment -> deployment.getModel() != null)
                  .orElseThrow(() -> notDeployed(slot(subject)));
          publish(producer, next(subject, latest.getGeneration()));
          return latest;
        });
  }

  private Slot slot(@Nullable String subject) {
    return new Slot(name, subject);
  }

  private UsageException notDeployed(Slot slot) {
    String others =
        reader.current().active().stream()
            .map(each -> Slot.of(each).describe())
            .collect(Collectors.joining(", "));
    return new UsageException(
        "no "
            + slot.describe()
            + " is deployed"
            + (others.isEmpty() ? "" : "; there is: " + others));
  }

  private static long lastWithModel(Deployment latest) {
    return latest.getModel() == null ? latest.getPrevious() : latest.getGeneration();
  }

  /** All deployers share one transactional id, so the one that starts last fences the others. */
  private <T> T exclusively(Function<KafkaProducer<byte[], byte[]>, T> change) {
    for (int attempt = 1; ; attempt++) {
      KafkaProducer<byte[], byte[]> producer =
          Clients.transactional(kafka, kafka.topics().group("deploy"));
      try {
        reader.refresh();
        return change.apply(producer);
      } catch (KafkaException e) {
        boolean fenced =
            e instanceof ApplicationRecoverableException
                || e.getCause() instanceof ApplicationRecoverableException;
        if (!fenced || attempt == ATTEMPTS) {
          throw e;
        }
      } finally {
        producer.close(Duration.ZERO);
      }
      LockSupport.parkNanos(
          ThreadLocalRandom.current().nextLong(TimeUnit.SECONDS.toNanos(2L * attempt)));
    }
  }

  private Deployment next(@Nullable String subject, long previous) {
    return Deployment.newBuilder()
        .setGeneration(reader.current().generation() + 1)
        .setName(name)
        .setSubject(subject)
        .setPrevious(previous)
        .setAtMillis(System.currentTimeMillis())
        .build();
  }

  private Deployment start(
      KafkaProducer<byte[], byte[]> producer, Deployment next, Release release, Duration warmUp) {
    if (name != null) {
      FirstReleaseCopies.requireNone(admin, reader.current().stages());
    }
    Topics.ensure(kafka, admin, release.stages().stream().map(Release.Part::outputTopic).toList());
    release.stages().forEach(part -> upload(producer, part));
    List<DeployedStage> shareable =
        next.getFromStart()
            ? List.of()
            : reader.current().active().stream()
                .flatMap(each -> each.getStages().stream())
                .toList();
    long generation = next.getGeneration();
    next.setModel(release.model());
    next.setStages(
        new StagePlanner(kafka.topics(), admin, generation, Long.toString(generation))
            .plan(release, shareable, samplesStart(next.getFromStart(), warmUp)));
    StageGroups.place(
        admin, next.getStages().stream().filter(stage -> stage.getSince() == generation).toList());
    publish(producer, next);
    return next;
  }

  private StagePlanner.Start samplesStart(boolean fromStart, Duration warmUp) {
    if (fromStart) {
      List<Long> oldest = Topics.offsets(admin, kafka.topics().samples(), OffsetSpec.earliest());
      return new StagePlanner.Start(oldest, oldest);
    }
    return new StagePlanner.Start(
        Topics.since(admin, kafka.topics().samples(), warmUp),
        Topics.ends(admin, kafka.topics().samples()));
  }

  private void upload(KafkaProducer<byte[], byte[]> producer, Release.Part part) {
    if (reader.stored().containsKey(part.id())) {
      return;
    }
    List<ProducerRecord<byte[], byte[]>> pieces =
        Fragments.split(
            kafka.topics().models(), 0, CatalogReader.stageName(part.id()), part.bytes().get());
    for (int from = 0; from < pieces.size(); from += FRAGMENTS_A_TRANSACTION) {
      producer.beginTransaction();
      Clients.sendAll(
          producer, pieces.subList(from, Math.min(pieces.size(), from + FRAGMENTS_A_TRANSACTION)));
      producer.commitTransaction();
    }
  }

  private void publish(KafkaProducer<byte[], byte[]> producer, Deployment next) {
    byte[] marker = Messages.encode(new Switch(next.getGeneration()));
    int partitions = Topics.ends(admin, kafka.topics().samples()).size();
    producer.beginTransaction();
    List<ProducerRecord<byte[], byte[]>> switches =
        IntStream.range(0, partitions)
            .mapToObj(
                partition ->
                    new ProducerRecord<byte[], byte[]>(
                        kafka.topics().samples(), partition, null, marker))
            .toList();
    next.setSwitchOffsets(Clients.sendAll(producer, switches));
    Clients.sendAll(
        producer,
        Stream.concat(Stream.of(CatalogReader.record(kafka, next)), unneeded(next)).toList());
    producer.commitTransaction();
  }

  /** Erases the stored stages that nothing runs and no rollback can reach. */
  private Stream<ProducerRecord<byte[], byte[]>> unneeded(Deployment next) {
    Catalog catalog = reader.current().with(next);
    Map<String, CatalogReader.Stored> unneeded = new HashMap<>(reader.stored());
    catalog.stages().forEach(stage -> unneeded.remove(stage.getId()));
    for (Slot slot : catalog.history().stream().map(Slot::of).distinct().toList()) {
      Optional<Deployment> kept = catalog.latest(slot);
      for (int back = 0; back <= ROLLBACKS && kept.isPresent(); back++) {
        kept.get().getStages().forEach(stage -> unneeded.remove(stage.getId()));
        kept = catalog.find(kept.get().getPrevious());
      }
    }
    return unneeded.entrySet().stream()
        .flatMap(
            stage ->
                Fragments.erase(
                    kafka.topics().models(),
                    0,
                    CatalogReader.stageName(stage.getKey()),
                    0,
                    stage.getValue().fragments())
                    .stream());
  }

  @Override
  public void close() {
    reader.close();
    admin.close(Duration.ZERO);
  }
}
