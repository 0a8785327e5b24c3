package org.eegflow.episode.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.EpisodeMessages;
import org.eegflow.deployment.internal.catalog.Slot;
import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.messaging.internal.delivery.Batch;
import org.eegflow.messaging.internal.delivery.Input;
import org.eegflow.messaging.internal.delivery.Output;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.messaging.internal.delivery.RunStates;
import org.eegflow.methods.State;
import org.eegflow.pipeline.internal.episode.EpisodeChange;
import org.eegflow.pipeline.internal.episode.EpisodeRun;
import org.eegflow.pipeline.internal.model.EpisodeStage;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.Episode;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.RunEnd;
import org.eegflow.schemas.Switch;
import org.eegflow.schemas.internal.wire.Messages;
import org.jspecify.annotations.Nullable;

/** Follows the episodes of one detector in one partition of the predictions. */
final class DetectorProcessor implements PartitionProcessor {
  /** A run that has an episode open or on its way, under the deployment that last answered it. */
  private record Followed(long generation, @Nullable String subject, EpisodeRun episodes) {}

  private final StageContext context;
  private final EpisodeStage stage;

  /** Models of different names may share this stage, so each run has an entry for each name. */
  private final RunStates<Map<String, Followed>> runs;

  DetectorProcessor(StageContext context, EpisodeStage stage, byte[] saved) {
    this.context = context;
    this.stage = stage;
    runs =
        new RunStates<>(
            saved, (key, bytes) -> restore(State.fromBytes(bytes)), run -> save(run).toBytes());
  }

  @Override
  public void validate(SpecificRecord message) {
    if (!(message instanceof RunEnd || message instanceof Switch)) {
      Messages.as(Prediction.class, message);
    }
  }

  void followEpisodes(Batch batch) {
    for (Input input : batch.inputs()) {
      if (input.message() instanceof Prediction prediction
          && context
              .claim(prediction.getScope(), prediction.getGeneration(), prediction.getStage())
              .isPresent()) {
        follow(prediction, batch.output());
      } else if (input.message() instanceof RunEnd end && context.claims(end)) {
        RunStates.Key key = new RunStates.Key(end.getRecording(), end.getRun());
        runs.all()
            .getOrDefault(key, Map.of())
            .values()
            .forEach(
                run ->
                    send(
                        key,
                        run,
                        run.episodes().finish(),
                        EpisodeMessages.RUN_END,
                        batch.output()));
        runs.end(end);
      } else if (input.message() instanceof Switch marker) {
        handOver(marker.getGeneration(), batch.output());
      }
    }
  }

  private void follow(Prediction prediction, Output output) {
    RunStates.Key key = new RunStates.Key(prediction.getRecording(), prediction.getRun());
    Map<String, Followed> byName = runs.all().computeIfAbsent(key, absent -> new TreeMap<>());
    String name = Objects.requireNonNullElse(prediction.getName(), "");
    Followed before = byName.remove(name);
    Followed run =
        new Followed(
            prediction.getGeneration(),
            prediction.getSubject(),
            before == null ? stage.open(null) : before.episodes());
    EpisodeRun.Answer answer =
        new EpisodeRun.Answer(
            prediction.getStart(),
            prediction.getEnd(),
            prediction.getClockMicros(),
            prediction.getLabel(),
            prediction.getScores(),
            Objects.requireNonNullElse(prediction.getChannels(), List.of()),
            prediction.getUnfamiliar());
    send(key, run, run.episodes().next(answer), null, output);
    if (!run.episodes().isIdle()) {
      byName.put(name, run);
    } else if (byName.isEmpty()) {
      runs.all().remove(key);
    }
  }

  /** Keeps the runs that this stage still answers after a change, and closes the others. */
  private void handOver(long generation, Output output) {
    context.deployment(generation);
    Catalog then =
        new Catalog(
            context.deployments().current().history().stream()
                .filter(each -> each.getGeneration() <= generation)
                .toList());
    runs.all()
        .forEach(
            (key, byName) -> {
              for (Map.Entry<String, Followed> entry : Map.copyOf(byName).entrySet()) {
                Followed run = entry.getValue();
                if (run.generation() > generation) {
                  continue;
                }
                Optional<Deployment> next =
                    then.route(
                            0, Long.MAX_VALUE, new Slot(deployment(run).getName(), run.subject()))
                        .filter(each -> Catalog.uses(each, context.stage().getGroup()));
                if (next.isPresent()) {
                  byName.put(
                      entry.getKey(),
                      new Followed(next.get().getGeneration(), run.subject(), run.episodes()));
                } else {
                  send(key, run, run.episodes().finish(), EpisodeMessages.SWAP, output);
                  byName.remove(entry.getKey());
                }
              }
            });
    runs.all().values().removeIf(Map::isEmpty);
  }

  private void send(
      RunStates.Key key,
      Followed run,
      List<EpisodeChange> changes,
      @Nullable String closedBy,
      Output output) {
    for (EpisodeChange change : changes) {
      Deployment deployment = deployment(run);
      Episode.Builder about =
          Episode.newBuilder()
              .setRecording(key.recording())
              .setRun(key.run())
              .setSubject(run.subject())
              .setDetector(context.stage().getName())
              .setAlert(stage.rule().alert())
              .setClosedBy(closedBy)
              .setName(deployment.getName())
              .setModel(deployment.getModel().getId())
              .setGeneration(run.generation())
              .setScope(context.scope());
      output.send(key.recording(), EpisodeMessages.of(about, context.stage().getSince(), change));
    }
  }

  private Deployment deployment(Followed run) {
    return context.deployment(run.generation()).orElseThrow();
  }

  /** Not only the replaced ones: an idle stage commits nothing when it learns of a swap. */
  @Override
  public List<Long> pendingGenerations() {
    return runs.all().values().stream()
        .flatMap(byName -> byName.values().stream())
        .map(Followed::generation)
        .distinct()
        .toList();
  }

  @Override
  public int openRuns() {
    return runs.all().size();
  }

  @Override
  public byte[] save() {
    return runs.save();
  }

  private static State save(Map<String, Followed> byName) {
    List<State> entries = new ArrayList<>();
    byName.forEach(
        (name, run) ->
            entries.add(
                State.builder()
                    .put("name", name)
                    .put("generation", run.generation())
                    .putTexts("subject", Stream.ofNullable(run.subject()).toList())
                    .put("episodes", run.episodes().save())
                    .build()));
    return State.builder().putStates("models", entries).build();
  }

  private Map<String, Followed> restore(State saved) {
    Map<String, Followed> byName = new TreeMap<>();
    for (State entry : saved.states("models")) {
      byName.put(
          entry.text("name"),
          new Followed(
              entry.whole("generation"),
              entry.texts("subject").stream().findFirst().orElse(null),
              stage.open(entry.state("episodes"))));
    }
    return byName;
  }
}
