package org.eegflow.ingest.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eegflow.messaging.internal.Printable;
import org.eegflow.messaging.internal.delivery.RunProgress;
import org.eegflow.messaging.internal.delivery.RunStates;
import org.eegflow.messaging.internal.sample.Blocks;
import org.eegflow.messaging.internal.sample.SampleHistory;
import org.eegflow.messaging.internal.sample.StreamLimits;
import org.eegflow.methods.State;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.pipeline.internal.window.Window;
import org.eegflow.pipeline.internal.window.WindowRun;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One run of one recording in one window stage. A closed run has dropped its filters and samples,
 * and keeps only what it needs to know repeats and to number the windows if the source comes back.
 */
final class RunState {
  private static final Logger LOG = LoggerFactory.getLogger(RunState.class);

  /** The most values that the windows of one block may hold: 128 MiB, all in one transaction. */
  static final long WINDOW_VALUES = 1 << 25;

  /** The most values that a block may hold once it is resampled. */
  private static final long BLOCK_VALUES = 1 << 22;

  enum Phase {
    OPEN,
    SILENT,
    ENDED
  }

  private final RunStates.Key key;
  private final long id;
  private final Source source;
  private final GenerationHistory generations;

  private final RunCounter counter;
  private final RunEvents events;
  private final RunReports reports;
  private final SampleHistory history;

  /** Filters and cuts. Null while the source is refused, and once the run is closed. */
  private @Nullable WindowRun cutter;

  private Phase phase = Phase.OPEN;

  /** The leader epoch under which Kafka stored its last samples; -1 if unknown. */
  private int leaderEpoch = -1;

  private long sentAtMicros;

  /** The clock time of sample 0, as the latest samples have it; 0 if unknown. */
  private long originMicros;

  private long heardAt;

  /** Starts with this block, keeping the events that came before a run's first samples. */
  RunState(SampleBlock block, Generations generation, @Nullable RunState earlier) {
    key = new RunStates.Key(block.getRecording(), block.getRun());
    id = RunProgress.id(key.recording(), key.run());
    source =
        new Source(
            block.getRecording(),
            block.getSubject(),
            block.getLabel(),
            List.copyOf(block.getChannels()),
            block.getRate());
    generations = new GenerationHistory(generation);
    counter = new RunCounter();
    events = earlier != null && earlier.nextSample() == 0 ? earlier.events : new RunEvents();
    reports = new RunReports();
    history = new SampleHistory();
  }

  /** Goes on from {@link #save}, of this release or an earlier one. */
  RunState(RunStates.Key key, State saved, WindowStage stage, long now) {
    this.key = key;
    id = RunProgress.id(key.recording(), key.run());
    source =
        new Source(
            key.recording(),
            saved.has("subject") ? saved.text("subject") : null,
            saved.has("label") ? saved.text("label") : null,
            saved.texts("channels"),
            saved.number("rate"));
    generations = new GenerationHistory(saved.state("handover"));
    counter = new RunCounter(saved);
    events = new RunEvents(saved);
    reports = new RunReports(saved);
    history =
        saved.has("history") ? SampleHistory.restore(saved.longs("history")) : new SampleHistory();
    history.skipTo(counter.nextSample());
    phase = Phase.valueOf(saved.text("phase"));
    sentAtMicros = saved.whole("sent-at");
    originMicros = saved.has("origin") ? saved.whole("origin") : 0;
    leaderEpoch = saved.has("leader-epoch") ? saved.integer("leader-epoch") : -1;
    heardAt = now;
    // An earlier release may have admitted a source that is beyond today's limits.
    if (saved.has("run") && refusal(stage).isEmpty()) {
      cutter = stage.open(source, saved.state("run"));
    }
  }

  /** True for the first samples after events, a refused source that has changed, and a new take. */
  boolean isRestartedBy(SampleBlock block) {
    if (awaitsSamples()) {
      return !block.getChannels().isEmpty();
    }
    return (cutter == null && nextSample() == 0 && changesSignal(block))
        || history.startsNewTake(block, !isOpen());
  }

  SampleHistory.Verdict judge(SampleBlock block) {
    return history.judge(block);
  }

  private boolean changesSignal(SampleBlock block) {
    return block.getSamples().hasRemaining()
        && (Double.compare(source.rate(), block.getRate()) != 0
            || !source.channels().equals(block.getChannels()));
  }

  /** After a silence or an end the samples start a new segment. */
  void noteArrival(SampleBlock block, Generations generation, long now) {
    if (phase != Phase.OPEN) {
      phase = Phase.OPEN;
      counter.startAgain();
      reports.reopened();
    }
    heardAt = now;
    sentAtMicros = block.getSentAtMicros();
    generations.advance(generation, nextSample() / source.rate());
  }

  RunPosition position() {
    return counter.position(hasEnded());
  }

  /** If the lost samples are sent again they are cut again, but no window goes out twice. */
  void resume(RunPosition committed) {
    if (committed.isAheadOf(position())) {
      counter.resume(committed);
      if (committed.ended()) {
        skipLostSamples();
        close(Phase.ENDED);
      }
    }
  }

  /** Gives up the lost samples, and says whether there were any. A new segment follows. */
  boolean skipLostSamples() {
    boolean lost = counter.skipLost();
    if (lost) {
      cutter = null;
      history.skipTo(nextSample());
    }
    return lost;
  }

  /** Returns whether the log's leader has changed since the run's last samples. */
  boolean noteLeaderEpoch(int epoch) {
    boolean changed = leaderEpoch >= 0 && epoch != leaderEpoch;
    leaderEpoch = epoch;
    return changed;
  }

  /** Whether only events have come so far, so that the channels are still unknown. */
  boolean awaitsSamples() {
    return source.channels().isEmpty();
  }

  void keepEvents(SampleBlock block) {
    events.add(block, 0);
  }

  /** Makes ready to cut this block, or says why the stage cannot take it. */
  Optional<String> admit(WindowStage stage, SampleBlock block, boolean warmingUp) {
    if (cutter == null) {
      Optional<String> refusal = refusal(stage);
      if (refusal.isPresent()) {
        return refusal;
      }
      cutter = stage.open(source, null);
      stage.fallbackWarnings(source).forEach(warning -> LOG.warn("{}", Printable.of(warning)));
      if (warmingUp) {
        // Joining in mid-recording: keep to the grid that the windows have had from sample 0.
        long first = block.getFirstSample();
        counter.dropBefore(first + Math.floorMod(-first, stage.gridSamples(source)));
      }
    }
    if (changesSignal(block)) {
      return Optional.of(key.recording() + ": the channels or the rate changed; start a new run");
    }
    reports.admitted();
    return Optional.empty();
  }

  private Optional<String> refusal(WindowStage stage) {
    try {
      stage.check(source);
    } catch (PipelineException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
    return StreamLimits.rateProblem(source.rate()).map(why -> key.recording() + ": " + why);
  }

  /** The windows that an admitted block completes. */
  List<NumberedWindow> cut(WindowStage stage, SampleBlock message) {
    double seconds = (Blocks.end(message) - message.getFirstSample()) / source.rate();
    double longest = BLOCK_VALUES / stage.shape().rate() / stage.input().channels().size();
    if (seconds > longest) {
      throw new PipelineException(
          "%s: the block at sample %s is refused: this model takes %s s at a time"
              .formatted(key.recording(), message.getFirstSample(), (long) longest));
    }
    events.add(message, seconds);
    Block block = unpack(message);
    List<Window> windows = Objects.requireNonNull(cutter).push(block, WINDOW_VALUES);
    counter.add(block);
    history.add(message);
    return number(windows);
  }

  /** The block's samples from the floor on, with the events that are waiting. */
  private Block unpack(SampleBlock block) {
    float[][] samples =
        block.getSamples().hasRemaining()
            ? Floats.unpack(block.getSamples(), block.getChannels().size())
            : new float[0][];
    int length = samples.length == 0 ? 0 : samples[0].length;
    int dropped = (int) Math.min(length, Math.max(0, counter.floor() - block.getFirstSample()));
    if (dropped > 0) {
      Arrays.setAll(samples, c -> Arrays.copyOfRange(samples[c], dropped, length));
    }
    return new Block(
        block.getFirstSample() + dropped, samples, events.take(), block.getStartsSegment());
  }

  private List<NumberedWindow> number(List<Window> windows) {
    List<NumberedWindow> numbered = new ArrayList<>();
    for (Window window : windows) {
      counter
          .number(window, generations.generationFor(window.info().end()))
          .ifPresent(numbered::add);
    }
    return numbered;
  }

  /** The windows that were waiting for samples which will not come. */
  List<NumberedWindow> finish() {
    return number(Objects.requireNonNull(cutter).finish());
  }

  void close(Phase closed) {
    cutter = null;
    phase = closed;
  }

  RunReports reports() {
    return reports;
  }

  long missedEvents() {
    return events.dropped() + (cutter == null ? 0 : cutter.missedEvents());
  }

  /** The generations that may yet get a window of the samples that have come. */
  Stream<Long> pendingGenerations() {
    return cutter == null
        ? Stream.empty()
        : generations.generationsBetween(cutter.pendingFrom(), nextSample() / source.rate());
  }

  RunStates.Key key() {
    return key;
  }

  long id() {
    return id;
  }

  Source source() {
    return source;
  }

  Generations generation() {
    return generations.current();
  }

  long nextSample() {
    return counter.nextSample();
  }

  /** Follows the clock of the block's sender, or else the time at which Kafka stored the block. */
  void noteClock(SampleBlock block, long storedAtMillis) {
    long clock = block.getSamples().hasRemaining() ? Blocks.clockMicros(block, storedAtMillis) : 0;
    if (clock != 0) {
      originMicros = clock - Math.round(block.getFirstSample() / source.rate() * 1e6);
    }
  }

  /** The clock time of a second of the recording; 0 if unknown. */
  long clockMicros(double second) {
    return originMicros == 0 ? 0 : originMicros + Math.round(second * 1e6);
  }

  long sentAtMicros() {
    return sentAtMicros;
  }

  boolean isOpen() {
    return phase == Phase.OPEN;
  }

  boolean hasEnded() {
    return phase == Phase.ENDED;
  }

  boolean isCutting() {
    return cutter != null;
  }

  boolean isSilentSince(long time) {
    return isOpen() && heardAt - time < 0;
  }

  State save() {
    State.Builder state =
        State.builder()
            .putTexts("channels", source.channels())
            .put("rate", source.rate())
            .put("handover", generations.save())
            .put("phase", phase.name())
            .put("history", history.save())
            .put("leader-epoch", leaderEpoch)
            .put("origin", originMicros)
            .put("sent-at", sentAtMicros);
    counter.save(state);
    events.save(state);
    reports.save(state);
    if (source.subject() != null) {
      state.put("subject", source.subject());
    }
    if (source.label() != null) {
      state.put("label", source.label());
    }
    if (cutter != null) {
      state.put("run", cutter.save());
    }
    return state.build();
  }
}
