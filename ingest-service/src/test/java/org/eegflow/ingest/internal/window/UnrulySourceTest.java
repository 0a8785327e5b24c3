package org.eegflow.ingest.internal.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eegflow.ingest.internal.window.WindowHarness.block;
import static org.eegflow.ingest.internal.window.WindowHarness.stage;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eegflow.methods.internal.cut.Marker;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.pipeline.internal.window.WindowRun;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleEvent;
import org.eegflow.schemas.internal.wire.Floats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sources that restart, come late or break a limit, as a Kafka producer can. */
class UnrulySourceTest {
  private static final String SLIDING = "sliding length=1s step=1s";

  private final WindowHarness bench = new WindowHarness(stage(SLIDING, "resample rate=100"));

  /** Other samples than {@code block} has at these indexes. */
  private static SampleBlock.Builder other(int from, int to) {
    return block(from + 7777, to + 7777).setFirstSample(from);
  }

  private List<DeadLetterKind> kinds() {
    return bench.letters.stream().map(DeadLetter::getKind).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "named"})
  void aRestartIsANewTakeAndAResendIsNot(String run) {
    bench.feed(block(0, 300).setRun(run));
    bench.restart();
    bench.feed(block(0, 130).setRun(run), block(130, 400).setRun(run));
    assertThat(bench.letters).isEmpty();
    bench.feed(other(0, 50).setRun(run), other(50, 200).setRun(run));

    assertThat(bench.starts()).containsExactly(0.0, 1.0, 2.0, 3.0, 0.0, 1.0);
    assertThat(bench.windows.get(4).getHeader().getIndex()).isZero();
    assertThat(bench.ends).hasSize(1);
    assertThat(kinds()).containsExactly(DeadLetterKind.RESTARTED);
    assertThat(bench.letters.get(0).getReason()).contains("from 400 to 0");
    assertThat(bench.letters.get(0).getRun()).isEqualTo(run);
  }

  @Test
  void aNamedRunMayRestartOrGoOnAfterASilenceAndAfterItsEnd() {
    bench.feed(block(0, 200));
    bench.fallSilent();
    bench.feed(other(0, 100).setLast(true), other(100, 200).setLast(true), block(0, 100));

    assertThat(bench.starts()).containsExactly(0.0, 1.0, 0.0, 1.0, 0.0);
  }

  @Test
  void aRestartIsKnownByAStageThatNeverSawSampleZero() {
    bench.feed(block(5000, 5100), other(0, 100));

    assertThat(bench.starts()).containsExactly(50.0, 0.0);
  }

  @Test
  void oneBlockFarAheadDoesNotSilenceTheRest() {
    bench.feed(block(0, 100), block(0, 10).setFirstSample(1_000_000_000), block(100, 300));
    bench.feed(block(0, 10).setFirstSample(Long.MAX_VALUE - 3), block(300, 400));

    assertThat(bench.starts()).containsExactly(0.0, 1.0, 2.0, 3.0);
    assertThat(kinds()).containsExactly(DeadLetterKind.RESTARTED, DeadLetterKind.FAILED);
  }

  @Test
  void aBlockThatWasOvertakenIsReported() {
    bench.feed(block(0, 100), block(200, 300), block(100, 200), block(300, 400));

    assertThat(bench.starts()).containsExactly(0.0, 2.0, 3.0);
    assertThat(kinds()).containsExactly(DeadLetterKind.DROPPED);
    assertThat(bench.letters.get(0).getReason()).contains("samples 100 to 199");
  }

  @Test
  void aSenderThatNeverCountsIsReportedWithoutAFlood() {
    for (int i = 0; i < 300; i++) {
      bench.feed(block(10 * i, 10 * i + 10).setFirstSample(0));
    }

    assertThat(kinds()).hasSize(20).containsOnly(DeadLetterKind.RESTARTED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.004, 2, 0, -1, 1e9, Double.NaN, Double.POSITIVE_INFINITY})
  void aRateBeyondTheLimitsIsRefusedAndTouchesNoOtherRun(double rate) {
    bench.feed(block(0, 50), block(0, 100_000).setRecording("odd").setRate(rate));
    bench.restart();
    bench.feed(block(50, 100));

    assertThat(bench.starts()).containsExactly(0.0);
    assertThat(kinds()).containsExactly(DeadLetterKind.REFUSED);
  }

  @Test
  void aBlockThatResamplingWouldMakeHugeIsSetAside() {
    bench.feed(block(0, 1_000_000).setRate(4));

    assertThat(bench.windows).isEmpty();
    assertThat(bench.letters)
        .singleElement()
        .extracting(DeadLetter::getReason)
        .asString()
        .contains("41943 s at a time");
  }

  @Test
  void tooManyChannelsOrTooLongANameLeaveNoState() {
    bench.feed(
        block(0, 8193).setChannels(Collections.nCopies(8193, "A")),
        block(0, 100).setRun("r".repeat(1001)));

    assertThat(kinds()).containsExactly(DeadLetterKind.FAILED, DeadLetterKind.FAILED);
    assertThat(bench.processor().save()).isEmpty();
  }

  private static List<SampleEvent> events(int count, double from) {
    return IntStream.range(0, count)
        .mapToObj(i -> new SampleEvent(from + i * 1e-4, 0.0, "go", Map.of()))
        .toList();
  }

  @Test
  void aFloodOfEventsIsCutOffAndReported() {
    WindowHarness cued = new WindowHarness(stage("events start=0s end=1s"));
    for (int i = 0; i < 12; i++) {
      cued.feed(block(0, 0).setEvents(events(10_000, 1000 + i)));
    }
    cued.feed(block(0, 300).setEvents(events(1, 1)));

    assertThat(cued.starts()).containsExactly(1.0);
    assertThat(cued.letters)
        .isNotEmpty()
        .allMatch(letter -> letter.getKind() == DeadLetterKind.MISSED_EVENTS);
  }

  @Test
  void theWindowsOfOneBlockAreBounded() {
    WindowRun run =
        stage("events start=0s end=1s")
            .windows()
            .open(new Source("bed", null, null, List.of("A"), 100), null);
    List<Marker> markers =
        IntStream.range(0, 5).mapToObj(i -> new Marker(i / 10.0, 0, "go", Map.of())).toList();
    float[][] samples = Floats.unpack(block(0, 300).getSamples(), 1);

    assertThat(run.push(new Block(0, samples, markers), 250))
        .extracting(window -> window.info().problem())
        .containsExactly(null, null, null, WindowRun.TOO_MANY, WindowRun.TOO_MANY);
  }

  @Test
  void aRunForEachBlockCrowdsOutNoOtherRecording() {
    bench.feed(block(0, 100).setRecording("done").setLast(true), block(0, 50));
    for (int run = 0; run < 2 * RunTable.OPEN_RUNS; run++) {
      bench.feed(block(0, 1).setRecording("odd").setRun("r" + run));
    }
    bench.feed(
        block(50, 100), block(0, 100).setRecording("done"), block(0, 100).setRecording("new"));

    assertThat(bench.processor().openRuns()).isEqualTo(RunTable.RUNS_OF_ONE_RECORDING + 2);
    assertThat(bench.windows)
        .extracting(window -> window.getHeader().getRecording())
        .containsExactly("done", "bed", "new");
  }

  @Test
  void aFullPartitionRefusesNewRunsUntilOneEnds() {
    for (int bed = 0; bed < RunTable.OPEN_RUNS; bed++) {
      bench.feed(block(0, 1).setRecording("bed" + bed));
    }
    bench.feed(block(0, 100), block(100, 200));
    bench.feed(block(1, 2).setRecording("bed0").setLast(true), block(200, 300));

    assertThat(bench.starts()).containsExactly(2.0);
    assertThat(kinds()).containsExactly(DeadLetterKind.REFUSED);
  }
}
