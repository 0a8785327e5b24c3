package org.eegflow.episode.internal;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.avro.specific.SpecificRecord;
import org.eegflow.deployment.internal.catalog.EpisodeMessages;
import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.messaging.internal.delivery.Batch;
import org.eegflow.messaging.internal.delivery.Input;
import org.eegflow.messaging.internal.delivery.Output;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.messaging.internal.delivery.RunStates;
import org.eegflow.messaging.internal.sample.Blocks;
import org.eegflow.messaging.internal.sample.SampleHistory;
import org.eegflow.messaging.internal.sample.StreamLimits;
import org.eegflow.methods.State;
import org.eegflow.pipeline.internal.episode.EpisodeChange;
import org.eegflow.pipeline.internal.episode.EpisodeSpan;
import org.eegflow.pipeline.internal.episode.SignalMonitor;
import org.eegflow.schemas.Episode;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;
import org.jspecify.annotations.Nullable;

/** Finds the technical episodes of the recordings in one partition of the samples. */
final class TechnicalProcessor implements PartitionProcessor {
  /** How many ended runs are remembered, so that their repeated blocks are known as such. */
  private static final int ENDED_RUNS = 64;

  /** A source that has not come back in this time is given up, and its episode closed. */
  private static final long GIVE_UP_NANOS = TimeUnit.DAYS.toNanos(1);

  private final StageContext context;
  private final @Nullable LatestPredictions predictions;
  private final RunStates<MonitoredRun> runs;

  /** Without {@code predictions} it does not ask whether live recordings get any. */
  TechnicalProcessor(
      StageContext context, @Nullable LatestPredictions predictions, byte[] saved, long now) {
    this.context = context;
    this.predictions = predictions;
    runs =
        new RunStates<>(
            saved,
            (key, bytes) -> MonitoredRun.restore(State.fromBytes(bytes), now),
            run -> run.save().toBytes());
  }

  @Override
  public void validate(SpecificRecord message) {}

  /** The window stages report what does not belong among the samples. */
  @Override
  public boolean reportsUndecodable() {
    return false;
  }

  void checkSamples(Batch batch) {
    for (Input input : batch.inputs()) {
      if (input.message() instanceof SampleBlock block
          && block.getScope().equals(context.scope())) {
        RunStates.Key key = new RunStates.Key(block.getRecording(), block.getRun());
        if (isUsable(block)) {
          check(key, block, input.record().timestamp(), batch);
        }
        MonitoredRun run = runs.all().get(key);
        if (run != null && block.getLast()) {
          end(key, run, batch.output());
        }
      }
    }
    forgetOldest();
  }

  private static boolean isUsable(SampleBlock block) {
    return block.getSamples().hasRemaining() && StreamLimits.problem(block).isEmpty();
  }

  private void check(RunStates.Key key, SampleBlock block, long storedAt, Batch batch) {
    MonitoredRun run = runs.all().get(key);
    if (run == null || run.history.startsNewTake(block, run.ended || run.monitor.isLost())) {
      if (run != null && !run.ended && !run.monitor.isLost()) {
        end(key, run, batch.output());
      }
      // The bed is back under another run, so the signal is no longer lost.
      runs.all()
          .forEach(
              (other, its) -> {
                if (other.recording().equals(key.recording()) && its.monitor.isLost()) {
                  end(other, its, batch.output());
                }
              });
      run = MonitoredRun.start(block, batch.now());
      runs.all().put(key, run);
    } else if (run.ended && Blocks.end(block) > run.history.next() && run.fits(block)) {
      // Samples after the end get predictions, so they are watched too.
      SampleHistory history = run.history;
      run = MonitoredRun.start(block, batch.now());
      run.history = history;
      runs.all().put(key, run);
    }
    run.history.add(block);
    if (run.ended || !run.fits(block) || Blocks.end(block) <= run.monitor.nextSample()) {
      return;
    }
    if (run.monitor.isLost()) {
      run.firstSample = block.getFirstSample();
      run.liveSince = batch.now();
    }
    run.heardAt = batch.now();
    float[][] samples = Floats.unpack(block.getSamples(), block.getChannels().size());
    for (EpisodeChange change :
        run.monitor.push(block.getFirstSample(), samples, Blocks.clockMicros(block, storedAt))) {
      send(key, run, "", change, batch.output());
    }
  }

  private void end(RunStates.Key key, MonitoredRun run, Output output) {
    run.monitor.finish().forEach(change -> send(key, run, "", change, output));
    closeUnanswered(key, run, Set.of(), output);
    run.ended = true;
  }

  private void forgetOldest() {
    int excess = runs.all().size() - openRuns() - ENDED_RUNS;
    for (Iterator<MonitoredRun> oldest = runs.all().values().iterator(); excess > 0; ) {
      if (oldest.next().ended) {
        oldest.remove();
        excess--;
      }
    }
  }

  /** Called now and then once the stage has read all samples; looks for what has not come. */
  @Override
  public boolean closeSilent(long before, Output output) {
    runs.all()
        .forEach(
            (key, run) -> {
              if (run.ended) {
                return;
              }
              if (run.heardAt - before >= 0) {
                checkAnswers(key, run, before, output);
              } else if (before - run.heardAt > GIVE_UP_NANOS) {
                end(key, run, output);
              } else {
                closeUnanswered(key, run, Set.of(), output);
                run.monitor.loseSignal().forEach(change -> send(key, run, "", change, output));
              }
            });
    return !output.records().isEmpty();
  }

  /** Each model that should answer a live run must have labelled a window of it since this time. */
  private void checkAnswers(RunStates.Key key, MonitoredRun run, long since, Output output) {
    // A run that may be falling silent is left to that verdict.
    boolean sending = run.heardAt - since > (System.nanoTime() - since) / 2;
    if (predictions == null
        || !predictions.covers(since)
        || run.liveSince - since >= 0
        || !sending) {
      return;
    }
    List<String> names =
        context.deployments().current().routes(0, Long.MAX_VALUE, run.subject).stream()
            .map(each -> Objects.requireNonNullElse(each.getName(), ""))
            .toList();
    Set<String> silent = new HashSet<>();
    for (String name : names.isEmpty() ? List.of("") : names) {
      Optional<LatestPredictions.Latest> latest = predictions.find(key, name);
      if (latest.filter(each -> each.readAt() - since >= 0).isEmpty()) {
        silent.add(name);
        if (!run.unanswered.containsKey(name)) {
          EpisodeSpan span =
              run.unansweredFrom(latest.map(LatestPredictions.Latest::end).orElse(0.0));
          run.unanswered.put(name, span);
          send(key, run, name, new EpisodeChange(span, false), output);
        }
      }
    }
    closeUnanswered(key, run, silent, output);
  }

  private void closeUnanswered(
      RunStates.Key key, MonitoredRun run, Set<String> except, Output output) {
    run.unanswered.forEach(
        (name, span) -> {
          if (!except.contains(name)) {
            send(key, run, name, run.close(span), output);
          }
        });
    run.unanswered.keySet().retainAll(except);
  }

  private void send(
      RunStates.Key key, MonitoredRun run, String name, EpisodeChange change, Output output) {

    Episode.Builder about =
        Episode.newBuilder()
            .setRecording(key.recording())
            .setRun(key.run())
            .setSubject(run.subject)
            .setDetector(SignalMonitor.DETECTOR)
            .setName(name.isEmpty() ? null : name)
            .setAlert(SignalMonitor.alerts(change.span()))
            .setScope(context.scope());
    output.send(key.recording(), EpisodeMessages.of(about, 0, change));
  }

  @Override
  public int openRuns() {
    return (int) runs.all().values().stream().filter(run -> !run.ended).count();
  }

  @Override
  public byte[] save() {
    return runs.save();
  }
}
