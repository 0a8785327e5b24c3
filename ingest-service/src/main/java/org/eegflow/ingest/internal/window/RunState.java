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
import org.eegflow.methods.State;
import org.eegflow.methods.internal.cut.Marker;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.pipeline.internal.window.Window;
import org.eegflow.pipeline.internal.window.WindowInfo;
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
  private static final int MAX_EARLY_EVENTS = 10_000;

  enum Phase {
    OPEN,
    SILENT,
    ENDED
  }

  /** A window, its place in the whole run, and the deployments that answer it. */
  record NumberedWindow(Window window, long index, int segment, Generations generation) {}

  private final RunStates.Key key;
  private final long id;
  private final Source source;
  private final GenerationHistory generations;

  /** Events that came, from a sender that knows no channels, before the first samples. */
  private final List<Marker> early = new ArrayList<>();

  /** Filters and cuts. Null while the source is refused, and once the run is closed. */
  private @Nullable WindowRun cutter;

  private Phase phase = Phase.OPEN;

  /** The index after the last sample seen. */
  private long next;

  /** Samples before this index are dropped. */
  private long floor;

  /** The windows and segments that came before {@link #cutter} was opened. */
  private long windowsBefore;

  private int segmentsBefore;

  /** The numbers that a window after a silence would get. */
  private long nextWindow;

  private int nextSegment;

  /** The generation for which a refusal has been reported. */
  private long refusedFor = BlockRouter.NO_MODEL;

  /** How far it had come with blocks that Kafka has since lost; null if the state is that far. */
  private @Nullable RunPosition answered;

  /** The leader epoch under which Kafka stored its last samples; -1 if unknown. */
  private int leaderEpoch = -1;

  private long missedReported;
  private long sentAtMicros;

  /** The clock time of sample 0, as the latest samples have it; 0 if unknown. */
  private long originMicros;

  private long heardAt;

  private RunState(RunStates.Key key, Source source, GenerationHistory generations) {
    this.key = key;
    id = RunProgress.id(key.recording(), key.run());
    this.source = source;
    this.generations = generations;
  }

  /** Starts with this block, keeping the events that an earlier state of the run had collected. */
  static RunState start(SampleBlock block, Generations generation, @Nullable RunState earlier) {
    Source source =
        new Source(
            block.getRecording(),
            block.getSubject(),
            block.getLabel(),
            List.copyOf(block.getChannels()),
            block.getRate());
    RunState run =
        new RunState(
            new RunStates.Key(block.getRecording(), block.getRun()),
            source,
            new GenerationHistory(generation));
    if (earlier != null) {
      run.early.addAll(earlier.early);
    }
    return run;
  }

  /** True for the first samples after events, a refused source that has changed, and a new take. */
  boolean isRestartedBy(SampleBlock block) {
    if (awaitsSamples()) {
      return !block.getChannels().isEmpty();
    }
    return isOpen() ? cutter == null && changesSignal(block) : Blocks.startsNewTake(block);
  }

  private boolean changesSignal(SampleBlock block) {
    return block.getSamples().hasRemaining()
        && (Double.compare(source.rate(), block.getRate()) != 0
            || !source.channels().equals(block.getChannels()));
  }

  /** After a silence the samples start a new segment. */
  void noteArrival(SampleBlock block, Generations generation, long now) {
    if (phase == Phase.SILENT) {
      phase = Phase.OPEN;
      floor = next;
      windowsBefore = nextWindow;
      segmentsBefore = nextSegment;
      missedReported = 0;
    }
    heardAt = now;
    sentAtMicros = block.getSentAtMicros();
    generations.advance(generation, next / source.rate());
  }

  RunPosition position() {
    return answered != null && next <= answered.sample()
        ? answered
        : new RunPosition(next, nextWindow, nextSegment, hasEnded());
  }

  /** If the lost samples are sent again they are cut again, but no window goes out twice. */
  void resume(RunPosition committed) {
    if (committed.isAheadOf(position())) {
      answered = committed;
      if (committed.ended()) {
        skipLostSamples();
        close(Phase.ENDED);
      }
    }
  }

  /** Gives up the lost samples, and says whether there were any. A new segment follows. */
  boolean skipLostSamples() {
    if (answered == null || next > answered.sample()) {
      answered = null;
      return false;
    }
    cutter = null;
    next = Math.max(next, answered.sample());
    floor = next;
    nextWindow = Math.max(nextWindow, answered.window());
    windowsBefore = nextWindow;
    nextSegment = Math.max(nextSegment, answered.segment());
    segmentsBefore = nextSegment;
    answered = null;
    return true;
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
    events(block)
        .filter(event -> Double.isFinite(event.onset() + event.duration()))
        .limit(MAX_EARLY_EVENTS - early.size())
        .forEach(early::add);
  }

  /** Makes ready to cut this block, or says why the stage cannot take it. */
  Optional<String> admit(WindowStage stage, SampleBlock block, boolean warmingUp) {
    try {
      if (cutter == null) {
        cutter = stage.open(source, null);
        stage.fallbackWarnings(source).forEach(warning -> LOG.warn("{}", Printable.of(warning)));
        if (warmingUp) {
          // Joining in mid-recording: keep to the grid that the windows have had from sample 0.
          long first = block.getFirstSample();
          floor = Math.max(floor, first + Math.floorMod(-first, stage.gridSamples(source)));
        }
      }
    } catch (PipelineException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
    return changesSignal(block)
        ? Optional.of(key.recording() + ": the channels or the rate changed; start a new run")
        : Optional.empty();
  }

  /** The windows that an admitted block completes. */
  List<NumberedWindow> cut(SampleBlock message) {
    if (answered != null && next >= answered.sample()) {
      // Events that were lost and not sent again had windows too.
      long missing = Math.max(0, answered.window() - nextWindow);
      windowsBefore += missing;
      nextWindow += missing;
      answered = null;
    }
    Block block = unpack(message);
    List<Window> windows = Objects.requireNonNull(cutter).push(block);
    if (block.length() > 0) {
      next = Math.max(next, block.firstSample() + block.length());
    }
    return number(windows);
  }

  /** The block's samples from the floor on, with all its events. */
  private Block unpack(SampleBlock block) {
    float[][] samples =
        block.getSamples().hasRemaining()
            ? Floats.unpack(block.getSamples(), block.getChannels().size())
            : new float[0][];
    int length = samples.length == 0 ? 0 : samples[0].length;
    int dropped =
        block.getFirstSample() < 0
            ? 0
            : (int) Math.min(length, Math.max(0, floor - block.getFirstSample()));
    if (dropped > 0) {
      Arrays.setAll(samples, c -> Arrays.copyOfRange(samples[c], dropped, length));
    }
    List<Marker> events = Stream.concat(early.stream(), events(block)).toList();
    early.clear();
    return new Block(block.getFirstSample() + dropped, samples, events, block.getStartsSegment());
  }

  private static Stream<Marker> events(SampleBlock block) {
    return block.getEvents().stream()
        .map(
            event ->
                new Marker(
                    event.getOnset(), event.getDuration(), event.getText(), event.getAttributes()));
  }

  private List<NumberedWindow> number(List<Window> windows) {
    List<NumberedWindow> numbered = new ArrayList<>();
    for (Window window : windows) {
      WindowInfo info = window.info();
      nextWindow = windowsBefore + info.index() + 1;
      nextSegment = segmentsBefore + info.segment() + 1;
      if (answered == null || nextWindow > answered.window()) {
        numbered.add(
            new NumberedWindow(
                window, nextWindow - 1, nextSegment - 1, generations.generationFor(info.end())));
      }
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

  /** Returns false if that has been done for this deployment already. */
  boolean markRefusalReported(long deployment) {
    boolean first = refusedFor != deployment;
    refusedFor = deployment;
    return first;
  }

  /** Returns false unless their count has doubled since the last report. */
  boolean markMissedEventsReported() {
    boolean doubled = missedEvents() >= 2 * missedReported;
    missedReported = doubled ? missedEvents() : missedReported;
    return doubled;
  }

  long missedEvents() {
    return cutter == null ? 0 : cutter.missedEvents();
  }

  /** The generations that may yet get a window of the samples that have come. */
  Stream<Long> pendingGenerations() {
    return cutter == null
        ? Stream.empty()
        : generations.generationsBetween(cutter.pendingFrom(), next / source.rate());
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
    return next;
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

  static RunState restore(RunStates.Key key, State saved, WindowStage stage, long now) {
    Source source =
        new Source(
            key.recording(),
            saved.has("subject") ? saved.text("subject") : null,
            saved.has("label") ? saved.text("label") : null,
            saved.texts("channels"),
            saved.number("rate"));
    RunState run = new RunState(key, source, new GenerationHistory(saved.state("handover")));
    run.cutter = saved.has("run") ? stage.open(source, saved.state("run")) : null;
    run.phase = Phase.valueOf(saved.text("phase"));
    run.next = saved.whole("next");
    run.floor = saved.whole("floor");
    run.windowsBefore = saved.whole("windows-before");
    run.segmentsBefore = saved.integer("segments-before");
    run.nextWindow = saved.whole("next-window");
    run.nextSegment = saved.integer("next-segment");
    run.refusedFor = saved.whole("refused-for");
    run.missedReported = saved.whole("missed-reported");
    run.sentAtMicros = saved.whole("sent-at");
    run.originMicros = saved.has("origin") ? saved.whole("origin") : 0;
    saved.states("early").forEach(event -> run.early.add(Marker.restore(event)));
    run.leaderEpoch = saved.has("leader-epoch") ? saved.integer("leader-epoch") : -1;
    if (saved.has("answered")) {
      run.answered = RunPosition.of(Arrays.stream(saved.longs("answered")).boxed().toList());
    }
    run.heardAt = now;
    return run;
  }

  State save() {
    State.Builder state =
        State.builder()
            .putTexts("channels", source.channels())
            .put("rate", source.rate())
            .put("handover", generations.save())
            .putStates("early", early.stream().map(Marker::save).toList())
            .put("phase", phase.name())
            .put("next", next)
            .put("floor", floor)
            .put("windows-before", windowsBefore)
            .put("segments-before", segmentsBefore)
            .put("next-window", nextWindow)
            .put("next-segment", nextSegment)
            .put("refused-for", refusedFor)
            .put("missed-reported", missedReported)
            .put("leader-epoch", leaderEpoch)
            .put("origin", originMicros)
            .put("sent-at", sentAtMicros);
    if (answered != null) {
      state.put("answered", answered.numbers().stream().mapToLong(Long::longValue).toArray());
    }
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
