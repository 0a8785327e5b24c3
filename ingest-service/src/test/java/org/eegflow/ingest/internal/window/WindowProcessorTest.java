package org.eegflow.ingest.internal.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.eegflow.ingest.internal.window.WindowHarness.block;
import static org.eegflow.ingest.internal.window.WindowHarness.deployment;
import static org.eegflow.ingest.internal.window.WindowHarness.stage;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleEvent;
import org.eegflow.schemas.SampleWindow;
import org.eegflow.schemas.WindowHeader;
import org.eegflow.schemas.internal.wire.Floats;
import org.junit.jupiter.api.Test;

class WindowProcessorTest {
  private static final String SLIDING = "sliding length=1s step=0.5s";
  private static final Stage FILTERED = stage(SLIDING, "butterworth low=1 high=30");
  private static final Stage EVENTS = stage("events start=0s end=1s late=2s");

  private final WindowHarness bench = new WindowHarness(FILTERED);

  private static SampleBlock.Builder eventOnly(double onset) {
    return block(0, 0)
        .setChannels(List.of())
        .setRate(0)
        .setEvents(List.of(new SampleEvent(onset, 0.0, "go", Map.of())));
  }

  @Property(tries = 40, seed = "3")
  void blockSizesRepeatsAndRestartsChangeNoWindow(@ForAll long seed) {
    WindowHarness whole = new WindowHarness(FILTERED);
    whole.feed(block(0, 700), block(750, 1500).setLast(true));
    WindowHarness pieced = new WindowHarness(FILTERED);
    Random random = new Random(seed);
    for (int[] segment : new int[][] {{0, 700}, {750, 1500}}) {
      for (int at = segment[0]; at < segment[1]; ) {
        int to = Math.min(segment[1], at + 1 + random.nextInt(130));
        pieced.feed(block(Math.max(segment[0], at - random.nextInt(30)), to).setLast(to == 1500));
        if (random.nextBoolean()) {
          pieced.restart();
        }
        at = to;
      }
    }
    assertThat(pieced.windows).hasSize(27).isEqualTo(whole.windows);
  }

  @Test
  void timeIsTheSampleIndexWhateverTheSendTimesSay() {
    bench.feed(
        block(0, 100).setSentAtMicros(900),
        block(100, 150).setSentAtMicros(900),
        block(150, 200).setSentAtMicros(5));
    assertThat(bench.starts()).containsExactly(0.0, 0.5, 1.0);
    assertThat(bench.windows)
        .extracting(window -> window.getHeader().getSentAtMicros())
        .containsExactly(900L, 900L, 5L);
  }

  @Test
  void aRunSentAgainAfterItsEndIsDroppedButANewRunIsNot() {
    bench.feed(block(0, 100).setLast(true));
    bench.restart();
    bench.feed(block(0, 100).setLast(true), block(0, 100).setRun("2"));
    assertThat(bench.windows)
        .extracting(window -> window.getHeader().getRun())
        .containsExactly("1", "2");
    assertThat(bench.ends).hasSize(1);
  }

  @Test
  void aSenderThatNamesNoRunMayStartOverAfterTheEnd() {
    bench.feed(block(0, 100).setRun("").setLast(true), block(0, 100).setRun(""));
    assertThat(bench.starts()).containsExactly(0.0, 0.0);
  }

  @Test
  void aSourceThatTheModelCannotTakeIsReportedOnce() {
    for (int at = 0; at < 500; at += 100) {
      bench.feed(block(at, at + 100).setChannels(List.of("B")));
      bench.restart();
    }
    assertThat(bench.windows).isEmpty();
    assertThat(bench.letters)
        .singleElement()
        .satisfies(
            letter -> {
              assertThat(letter.getKind()).isEqualTo(DeadLetterKind.REFUSED);
              assertThat(letter.getReason()).startsWith("bed: ").contains("A");
            });
  }

  @Test
  void aChangeOfRateInMidRunIsRefusedRatherThanMixedIn() {
    bench.feed(block(0, 100), block(100, 200).setRate(200), block(200, 300).setRate(200));
    assertThat(bench.starts()).containsExactly(0.0);
    assertThat(bench.letters)
        .extracting(DeadLetter::getKind)
        .containsExactly(DeadLetterKind.REFUSED);
  }

  @Test
  void aMalformedBlockIsSetAsideAndTheRunGoesOn() {
    bench.feed(block(0, 50), block(50, 60).setFirstSample(-5), block(50, 100));
    assertThat(bench.starts()).containsExactly(0.0);
    assertThat(bench.letters).singleElement().extracting(DeadLetter::getValue).isNotNull();
  }

  @Test
  void aSilentSourceIsReportedAndFreedAndMayComeBack() {
    bench.feed(block(0, 170));
    int open = bench.processor().save().length;
    bench.fallSilent();
    assertThat(bench.letters)
        .extracting(DeadLetter::getKind)
        .containsExactly(DeadLetterKind.SILENT);
    assertThat(bench.ends).hasSize(1);
    assertThat(bench.processor().openRuns()).isZero();
    assertThat(bench.processor().save().length).isLessThan(open - 70 * Float.BYTES);

    bench.restart();
    bench.feed(block(0, 270));
    assertThat(bench.windows)
        .extracting(SampleWindow::getHeader)
        .extracting(WindowHeader::getIndex, WindowHeader::getSegment, WindowHeader::getStart)
        .containsExactly(tuple(0L, 0, 0.0), tuple(1L, 0, 0.5), tuple(2L, 1, 1.7));
  }

  @Test
  void stateStaysFlatAsRunsComeAndGo() {
    int[] sizes = new int[900];
    for (int run = 100; run < sizes.length; run++) {
      bench.feed(block(0, 10).setRun("run" + run).setLast(true));
      sizes[run] = bench.processor().save().length;
    }
    assertThat(sizes[899]).isEqualTo(sizes[200]);
  }

  @Test
  void eventsGetTheirWindowsBeforeTheFirstSampleAndShortlyAfterTheirOwn() {
    WindowHarness events = new WindowHarness(EVENTS);
    events.feed(eventOnly(0.5));
    events.restart();
    events.feed(block(0, 300), eventOnly(1.5));
    assertThat(events.starts()).containsExactly(0.5, 1.5);
    assertThat(events.letters).isEmpty();
  }

  @Test
  void anEventThatComesTooLateIsReported() {
    WindowHarness events = new WindowHarness(EVENTS);
    events.feed(block(0, 2000), eventOnly(1));
    assertThat(events.letters)
        .extracting(DeadLetter::getKind)
        .containsExactly(DeadLetterKind.MISSED_EVENTS);
  }

  @Test
  void aReplacedStageOwesItsGenerationUntilTheFilterHasLetGoOfItsWindows() {
    WindowHarness old =
        new WindowHarness(
            stage(SLIDING, "fir low=2 high=30 length=4s"), 1, deployment(1, 0), deployment(2, 5));
    old.feed(4, block(0, 500));
    assertThat(old.processor().pendingGenerations()).containsExactly(1L);
    old.feed(6, block(500, 600));
    assertThat(old.processor().pendingGenerations()).containsExactly(1L);
    assertThat(old.starts()).doesNotContain(4.0);

    old.feed(7, block(600, 900));
    assertThat(old.processor().pendingGenerations()).isEmpty();
    assertThat(old.starts()).endsWith(4.0);
  }

  /** Later releases add checkpoints of their own; they never replace this one. */
  @Test
  void aCheckpointOfTheFirstReleaseGoesOnAsIfNothingHadHappened() throws IOException {
    Stage stage =
        stage(SLIDING, "butterworth low=1 high=30", "fir low=2 high=30", "resample rate=80");
    WindowHarness whole = new WindowHarness(stage);
    whole.feed(block(0, 333));
    whole.windows.clear();
    WindowHarness resumed = new WindowHarness(stage);
    try (InputStream frozen = getClass().getResourceAsStream("v1.checkpoint")) {
      resumed.restart(frozen.readAllBytes());
    }

    Stream.of(whole, resumed).forEach(each -> each.feed(block(333, 600).setLast(true)));

    assertThat(resumed.windows)
        .isNotEmpty()
        .extracting(SampleWindow::getHeader)
        .isEqualTo(whole.windows.stream().map(SampleWindow::getHeader).toList());
    for (int i = 0; i < whole.windows.size(); i++) {
      assertThat(Floats.unpack(resumed.windows.get(i).getSamples()))
          .containsExactly(Floats.unpack(whole.windows.get(i).getSamples()), within(1e-3f));
    }
  }

  @Test
  void privateTrafficIsLeftAlone() {
    bench.feed(block(0, 200).setScope("run-1"));
    assertThat(bench.windows).isEmpty();
    assertThat(bench.processor().save()).isEmpty();
  }

  @Property(tries = 30, seed = "4")
  void aSwapBetweenFiltersOfDifferentDelayAnswersEachWindowOnce(
      @ForAll boolean slowFirst, @ForAll @IntRange(min = 40, max = 70) int at) {
    Stage slow = stage(SLIDING, "fir low=2 high=30");
    Deployment[] both = {deployment(1, 0), deployment(2, at)};
    WindowHarness old = new WindowHarness(slowFirst ? slow : FILTERED, 1, both);
    WindowHarness fresh = new WindowHarness(slowFirst ? FILTERED : slow, 2, both);
    for (int offset = 0; offset < 100; offset++) {
      SampleBlock.Builder block = block(13 * offset, 13 * offset + 13).setLast(offset == 99);
      old.feed(offset, block);
      // The new stage joins in mid-recording, off the grid of windows.
      if (offset >= 7) {
        fresh.feed(offset, block);
      }
    }
    assertThat(old.starts()).isNotEmpty();
    assertThat(fresh.starts()).isNotEmpty();
    assertThat(Stream.concat(old.starts().stream(), fresh.starts().stream()))
        .containsExactlyElementsOf(IntStream.range(0, 25).mapToObj(i -> i * 0.5).toList());
  }
}
