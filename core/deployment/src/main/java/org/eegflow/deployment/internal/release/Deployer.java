package org.eegflow.deployment.internal.release;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
import org.eegflow.deployment.internal.catalog.StuckStages;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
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

  /**
   * The least that a warm-up reads, since a broker's clock that jumps makes fresh records look old.
   */
  private static final int WARM_UP_RECORDS = 500;

  private static final int ATTEMPTS = 5;

  /** How a model takes over. */
  public enum Mode {
    /** From now on, sharing the running stages that are equal to its own. */
    SWAP,
    /** The same, unless it has run before and a command has replaced or removed it since. */
    AT_START,
    /** From now on, with stages of its own. */
    RESTART,
    /** From the oldest samples, with stages of its own. */
    FROM_START;

    boolean sharesStages() {
      return this == SWAP || this == AT_START;
    }
  }

  private final KafkaAccess kafka;
  private final Admin admin;
  private final CatalogReader reader;
  private final StageStore stages;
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
    stages = new StageStore(kafka, reader);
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
   * so already, and none of its stages is stuck.
   */
  public Optional<Deployment> deploy(
      Release release, @Nullable String subject, boolean fromStart, Duration warmUp) {
    return deploy(release, subject, fromStart ? Mode.FROM_START : Mode.SWAP, warmUp);
  }

  /** The same in any mode. Empty if nothing has changed. */
  public Optional<Deployment> deploy(
      Release release, @Nullable String subject, Mode mode, Duration warmUp) {
    return exclusively(
        producer -> {
          Optional<Deployment> latest = reader.current().latest(slot(subject));
          boolean same = latest.filter(each -> holds(each, release)).isPresent();
          if (same
              ? mode.sharesStages() && works(producer, latest.get(), release)
              : mode == Mode.AT_START && wasReplacedOnPurpose(release, slot(subject))) {
            return Optional.empty();
          }
          // New stages for the same model are no step for a rollback to undo.
          long previous =
              latest.map(each -> same ? each.getPrevious() : lastWithModel(each)).orElse(0L);
          Deployment next = next(subject, previous);
          next.setFromStart(mode == Mode.FROM_START);
          next.setAtStart(mode == Mode.AT_START);
          return Optional.of(start(producer, next, release, mode, warmUp));
        });
  }

  private static boolean holds(Deployment deployment, Release release) {
    return deployment.getModel() != null
        && deployment.getModel().getId().equals(release.model().getId());
  }

  /** Puts back any topic or stored stage that has gone, and says whether that is enough. */
  private boolean works(
      KafkaProducer<byte[], byte[]> producer, Deployment present, Release release) {
    store(producer, release);
    return StuckStages.among(kafka, admin, present.getStages()).isEmpty();
  }

  private boolean wasReplacedOnPurpose(Release release, Slot slot) {
    Catalog catalog = reader.current();
    return catalog.latest(slot).filter(latest -> !latest.getAtStart()).isPresent()
        && catalog.changes(slot).stream().anyMatch(each -> holds(each, release));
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
              producer,
              next(subject, target.getPrevious()),
              Release.of(target, reader),
              Mode.SWAP,
              warmUp);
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
      KafkaProducer<byte[], byte[]> producer,
      Deployment next,
      Release release,
      Mode mode,
      Duration warmUp) {
    if (name != null) {
      FirstReleaseCopies.requireNone(admin, reader.current().stages());
    }
    store(producer, release);
    List<DeployedStage> shareable = mode.sharesStages() ? workingStages() : List.of();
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

  private void store(KafkaProducer<byte[], byte[]> producer, Release release) {
    Topics.ensure(kafka, admin, release.stages().stream().map(Release.Part::outputTopic).toList());
    release.stages().forEach(part -> stages.upload(producer, part));
  }

  private List<DeployedStage> workingStages() {
    List<DeployedStage> active =
        reader.current().active().stream().flatMap(each -> each.getStages().stream()).toList();
    Set<String> stuck = StuckStages.among(kafka, admin, active).keySet();
    return active.stream().filter(stage -> !stuck.contains(stage.getGroup())).toList();
  }

  private StagePlanner.Start samplesStart(boolean fromStart, Duration warmUp) {
    String samples = kafka.topics().samples();
    List<Long> oldest = Topics.offsets(admin, samples, OffsetSpec.earliest());
    if (fromStart) {
      return new StagePlanner.Start(oldest, oldest);
    }
    List<Long> recent = Topics.since(admin, samples, warmUp);
    List<Long> ends = Topics.ends(admin, samples);
    List<Long> from = new ArrayList<>();
    for (int partition = 0; partition < ends.size(); partition++) {
      long atLeast = ends.get(partition) - (warmUp.isZero() ? 0 : WARM_UP_RECORDS);
      from.add(
          Math.max(
              Topics.offsetIn(oldest, partition),
              Math.min(Topics.offsetIn(recent, partition), atLeast)));
    }
    return new StagePlanner.Start(from, ends);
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
        Stream.concat(Stream.of(CatalogReader.record(kafka, next)), stages.unneeded(next))
            .toList());
    producer.commitTransaction();
  }

  @Override
  public void close() {
    reader.close();
    admin.close(Duration.ZERO);
  }
}
