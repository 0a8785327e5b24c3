package org.eegflow.cli.internal.stream;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.eegflow.client.internal.Replay;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.deployment.internal.release.PrivateDeployment;
import org.eegflow.deployment.internal.release.Release;
import org.eegflow.deployment.internal.release.Releases;
import org.eegflow.deployment.internal.retirement.Drain;
import org.eegflow.episode.internal.TechnicalRoutes;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.command.Shutdown;
import org.eegflow.host.internal.stage.StageRoutes;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.csv.EpisodeCsv;
import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.eegflow.messaging.internal.delivery.StageHealth;
import org.eegflow.messaging.internal.delivery.StageTiming;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.predict.UnfamiliarWarnings;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.Episode;
import org.eegflow.schemas.Prediction;

/** Sends recordings through stages of its own, on any cluster, and prints their predictions. */
final class PrivateRun {
  private static final Duration POLL = Duration.ofMillis(100);

  /** Stages retry for ever; a command must end. */
  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  private static final StageTiming TIMING =
      new StageTiming(Duration.ofDays(365), StageTiming.DEFAULT.checkpointEvery());

  private final KafkaAccess kafka;
  private final Console console;
  private final boolean episodes;
  private final boolean json;

  private final PrivateDeployment deployment;
  private final List<WindowStage> windows;
  private final List<StageRoutes<?>> services;
  private final Set<String> answered = new HashSet<>();
  private volatile boolean abandoned;

  /** With {@code episodes} it prints those instead of the predictions. */
  PrivateRun(KafkaAccess kafka, Model model, boolean episodes, boolean json, Console console) {
    this.json = json;
    this.episodes = episodes;
    this.kafka = kafka;
    this.console = console;
    // Technical episodes are looked for in every channel, not only in the model's.
    windows = episodes ? List.of() : Releases.windows(model);
    Release release = Releases.of(model, "run", kafka.topics());
    List<Release.Part> stages = new ArrayList<>(release.stages());
    if (episodes) {
      stages.add(TechnicalRoutes.part(kafka.topics()));
    } else {
      stages.removeIf(stage -> stage.kind().equals(StageKinds.EPISODES));
    }
    deployment = new PrivateDeployment(kafka, new Release(release.model(), stages));
    services = Services.stagesAndChecks(new StageSettings(name -> true, TIMING, deployment));
  }

  /** Returns whether every window was answered. */
  boolean classify(List<DatasetEntry> entries) {
    try (Admin admin = kafka.admin();
        Subscription predictions = Subscription.fromNow(kafka, kafka.topics().predictions());
        Subscription found = Subscription.fromNow(kafka, kafka.topics().episodes());
        Subscription letters = Subscription.fromNow(kafka, kafka.topics().deadLetters())) {
      FutureTask<List<Replay.Sent>> sending = new FutureTask<>(() -> send(entries));
      new Thread(sending, "sending").start();
      ServiceHost host = ServiceHost.start("run", kafka, null, services);
      try (host) {
        if (!print(admin, predictions, found, sending)) {
          console.say("Stopped before the end");
          return false;
        }
        entries.stream()
            .map(DatasetEntry::name)
            .filter(name -> !answered.contains(name))
            .forEach(
                name ->
                    console.warn(
                        name + ": no window; it is shorter than one, or no event matches"));
        return nothingWasSetAside(admin, letters);
      }
    } finally {
      abandoned = true;
    }
  }

  private List<Replay.Sent> send(List<DatasetEntry> entries) {
    return new Replay(kafka, Double.POSITIVE_INFINITY)
        .scope(deployment.scope())
        .reading(entry -> BlockReader.open(entry, windows))
        .until(() -> abandoned)
        .send(entries, console);
  }

  private boolean print(
      Admin admin,
      Subscription predictions,
      Subscription found,
      Future<List<Replay.Sent>> sending) {
    Consumer<Prediction> predictionRows = episodes ? unprinted -> {} : predictionPrinter();
    Consumer<Episode> episodeRows = episodes ? episodePrinter() : unprinted -> {};
    UnfamiliarWarnings warnings = new UnfamiliarWarnings(console);
    Consumer<Episode> printEpisode =
        episode -> {
          if (episode.getClosed() && episode.getScope().equals(deployment.scope())) {
            episodeRows.accept(episode);
          }
        };
    Consumer<Prediction> print =
        prediction -> {
          if (prediction.getScope().equals(deployment.scope())) {
            warnings.note(
                prediction.getRecording(), prediction.getStart(), prediction.getUnfamiliar());
            predictionRows.accept(prediction);
            answered.add(prediction.getRecording());
          }
        };
    Drain drain = new Drain(admin, deployment.current().stages());
    long askAt = System.nanoTime();
    while (!Shutdown.requested() && !console.out().checkError()) {
      predictions.poll(Prediction.class, POLL).forEach(print);
      found.poll(Episode.class, Duration.ZERO).forEach(printEpisode);
      giveUpOnStuckStages();
      if (sending.isDone() && System.nanoTime() - askAt >= 0) {
        Clients.await(sending);
        if (drain.isDone()) {
          predictions.readTo(
              Topics.ends(admin, kafka.topics().predictions()), Prediction.class, print);
          found.readTo(Topics.ends(admin, kafka.topics().episodes()), Episode.class, printEpisode);
          return true;
        }
        askAt = System.nanoTime() + POLL.toNanos();
      }
    }
    return false;
  }

  private Consumer<Prediction> predictionPrinter() {
    return json ? console.out()::println : new PredictionCsv(console.out())::write;
  }

  private Consumer<Episode> episodePrinter() {
    return json ? console.out()::println : new EpisodeCsv(console.out())::write;
  }

  private void giveUpOnStuckStages() {
    Instant limit = Instant.now().minus(TIMEOUT);
    for (StageRoutes<?> service : services) {
      for (StageHealth.Failure failure : service.failures()) {
        if (failure.since().isBefore(limit)) {
          throw new IllegalStateException("a stage cannot go on: " + failure.reason());
        }
      }
    }
  }

  private boolean nothingWasSetAside(Admin admin, Subscription letters) {
    List<DeadLetter> ours = new ArrayList<>();
    letters.readTo(Topics.ends(admin, kafka.topics().deadLetters()), DeadLetter.class, ours::add);
    ours.removeIf(letter -> !letter.getScope().equals(deployment.scope()));
    ours.forEach(
        letter -> console.warn("stage " + letter.getStageName() + ": " + letter.getReason()));
    return ours.stream().allMatch(letter -> letter.getKind() == DeadLetterKind.MISSED_EVENTS);
  }

  /** Leaves no consumer group behind on a cluster that lives on. */
  void deleteGroups() {
    try {
      deployment.deleteGroups(kafka);
    } catch (KafkaException e) {
      console.warn("this run's consumer groups are left for Kafka to expire: " + e.getMessage());
    }
  }
}
