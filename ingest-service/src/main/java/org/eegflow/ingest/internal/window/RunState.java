package org.eegflow.ingest.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.methods.State;
import org.eegflow.methods.internal.cut.Marker;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.pipeline.internal.window.WindowRun;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.schemas.SampleBlock;
import org.jspecify.annotations.Nullable;

/**
 * One run of one recording in one window stage. A closed track has dropped its filters and samples,
 * and keeps only what it needs to know repeats and to number the windows if the source comes back.
 */
final class RunState {
  private static final int MOST_EARLY_EVENTS = 10_000;

  final Source source;
  final GenerationHistory handover;

  /** Events that came, from a sender that knows no channels, before the first samples. */
  final List<Marker> early = new ArrayList<>();

  /** Null while the source is refused, and once it is closed. */
  @Nullable WindowRun run;

  Phase phase = Phase.OPEN;

  /** The index after the last sample seen. */
  long next;

  /** Samples before this index are dropped. */
  long floor;

  /** The windows and segments that came before {@link #run} was opened. */
  long windowsBefore;

  int segmentsBefore;

  /** The numbers that a window after a silence would get. */
  long nextWindow;

  int nextSegment;

  /** The generation that has been told of a refusal. */
  long refusedFor = BlockRouter.NOBODY;

  long missedReported;
  long sentAtMicros;
  long heardAt;

  enum Phase {
    OPEN,
    SILENT,
    ENDED
  }

  RunState(Source source, GenerationHistory handover) {
    this.source = source;
    this.handover = handover;
  }

  static RunState restore(String recording, State saved, WindowStage stage, long now) {
    Source source =
        new Source(
            recording,
            saved.has("subject") ? saved.text("subject") : null,
            saved.has("label") ? saved.text("label") : null,
            saved.texts("channels"),
            saved.number("rate"));
    RunState track = new RunState(source, new GenerationHistory(saved.state("handover")));
    track.run = saved.has("run") ? stage.open(source, saved.state("run")) : null;
    track.phase = Phase.valueOf(saved.text("phase"));
    track.next = saved.whole("next");
    track.floor = saved.whole("floor");
    track.windowsBefore = saved.whole("windows-before");
    track.segmentsBefore = saved.integer("segments-before");
    track.nextWindow = saved.whole("next-window");
    track.nextSegment = saved.integer("next-segment");
    track.refusedFor = saved.whole("refused-for");
    track.missedReported = saved.whole("missed-reported");
    track.sentAtMicros = saved.whole("sent-at");
    saved.states("early").forEach(event -> track.early.add(Marker.restore(event)));
    track.heardAt = now;
    return track;
  }

  State save() {
    State.Builder state =
        State.builder()
            .putTexts("channels", source.channels())
            .put("rate", source.rate())
            .put("handover", handover.save())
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
            .put("sent-at", sentAtMicros);
    if (source.subject() != null) {
      state.put("subject", source.subject());
    }
    if (source.label() != null) {
      state.put("label", source.label());
    }
    if (run != null) {
      state.put("run", run.save());
    }
    return state.build();
  }

  /** Makes a silent track ready for more samples, which will start a segment. */
  void reopen() {
    phase = Phase.OPEN;
    floor = next;
    windowsBefore = nextWindow;
    segmentsBefore = nextSegment;
    missedReported = 0;
  }

  /** The block's samples from the floor on, with all its events. */
  Block unpack(SampleBlock block) {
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

  /** The generations that may yet get a window of the samples that have come. */
  Stream<Long> owed() {
    return run == null
        ? Stream.empty()
        : handover.generationsBetween(run.pendingFrom(), next / source.rate());
  }

  /** Whether only events have come so far, so that the channels are still unknown. */
  boolean awaitsSamples() {
    return source.channels().isEmpty();
  }

  void keepEvents(SampleBlock block) {
    events(block)
        .filter(event -> Double.isFinite(event.onset() + event.duration()))
        .limit(MOST_EARLY_EVENTS - early.size())
        .forEach(early::add);
  }

  private static Stream<Marker> events(SampleBlock block) {
    return block.getEvents().stream()
        .map(
            event ->
                new Marker(
                    event.getOnset(), event.getDuration(), event.getText(), event.getAttributes()));
  }
}
