package org.eegflow.dashboard.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eegflow.dashboard.internal.log.LogEntry;
import org.eegflow.dashboard.internal.log.MemoryLog;
import org.eegflow.dashboard.internal.log.OffsetRange;
import org.eegflow.dashboard.internal.view.RecordingSummary.Activity;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleEvent;
import org.eegflow.schemas.internal.wire.Floats;
import org.junit.jupiter.api.Test;

class RecordingsViewTest {
  private static final RecordingId BED = new RecordingId("bed", "run");
  private static final TrainingData NO_MODELS = new TrainingData(Catalog.EMPTY);

  private long now = 1_000_000;
  private final MemoryLog<SampleBlock> samples = new MemoryLog<>(1, 0);
  private final MemoryLog<JsonPrediction> predictions = new MemoryLog<>(1, 0);
  private final RecordingsView view = new RecordingsView(() -> Instant.ofEpochMilli(now), 1 << 20);

  private void send(SampleBlock block) {
    view.addSamples(samples.append(0, now, block));
  }

  private void send(Prediction prediction) {
    view.addPrediction(predictions.append(0, now, new JsonPrediction(prediction)));
  }

  private void answer(String classifier, String labels, String truths) {
    for (int i = 0; i < labels.length(); i++) {
      Prediction prediction = TestMessages.prediction("bed", classifier, i, cell(labels, i));
      prediction.setTrueLabel(cell(truths, i));
      prediction.setSentAtMicros((now - 10L * (i + 1)) * 1000);
      send(prediction);
    }
  }

  private static String cell(String letters, int i) {
    return i < letters.length() && letters.charAt(i) != '-' ? letters.substring(i, i + 1) : null;
  }

  private RecordingDetail detail() {
    return view.detail(BED).orElseThrow();
  }

  private float[][] read(double from, double to) {
    byte[] bytes = view.samples(BED, from, to).orElseThrow().read(samples).samples();
    return Floats.unpack(ByteBuffer.wrap(bytes), 2);
  }

  @Test
  void recordingIsLiveThenStalledThenFinished() {
    send(TestMessages.block("bed", 0, 10));
    assertThat(detail().summary().state()).isEqualTo(Activity.LIVE);
    now += 6000;
    assertThat(detail().summary().state()).isEqualTo(Activity.STALLED);
    SampleBlock last = TestMessages.block("bed", 10, 0);
    last.setLast(true);
    send(last);
    assertThat(detail().summary().state()).isEqualTo(Activity.FINISHED);
  }

  @Test
  void recordingThatFellSilentBeforeARestartIsNotLive() {
    view.addSamples(new LogEntry<>(0, 0, now - 60_000, false, TestMessages.block("bed", 0, 10)));
    assertThat(detail().summary().state()).isEqualTo(Activity.STALLED);
  }

  @Test
  void jumpIsAGapAndRepeatIsNot() {
    List.of(0, 100, 100, 300, 0).forEach(first -> send(TestMessages.block("bed", first, 100)));
    assertThat(detail().gaps()).containsExactly(new RecordingDetail.Gap(2, 1));
    assertThat(read(1.99, 2.01)[0]).containsExactly(199, Float.NaN);
    assertThat(read(2.99, 3.01)[1]).containsExactly(Float.NaN, -300);
  }

  @Test
  void runWithoutAnIdStartsAnewAfterItsEnd() {
    for (int length : List.of(500, 200)) {
      SampleBlock block = TestMessages.block("bed", 0, length);
      block.setRun("");
      block.setLast(true);
      send(block);
    }
    assertThat(view.summaries()).extracting(RecordingSummary::end).containsExactly(2.0);
  }

  @Test
  void senselessBlocksChangeNothing() {
    send(TestMessages.block("bed", 0, 100));
    List<Consumer<SampleBlock>> faults =
        List.of(
            block -> block.setRate(0),
            block -> block.setRate(Double.NaN),
            block -> block.setRate(200),
            block -> block.setChannels(List.of()),
            block -> block.setChannels(List.of("C3")),
            block -> block.setFirstSample(Long.MAX_VALUE),
            block -> block.setSamples(ByteBuffer.allocate(7)));
    for (Consumer<SampleBlock> fault : faults) {
      SampleBlock block = TestMessages.block("bed", 100, 100);
      fault.accept(block);
      send(block);
    }
    send(TestMessages.block("bed", 100, 1));
    assertThat(detail().summary().end()).isEqualTo(1.01);
    assertThat(read(0.99, 1.02)[0]).containsExactly(99, 100, Float.NaN);
  }

  @Test
  void anyStretchOfALongRecordingIsReadBackAmongOthers() {
    Random random = new Random(1);
    long sent = 0;
    while (sent < 300_000) {
      int length = 1 + random.nextInt(120);
      send(TestMessages.block("bed", sent, length));
      send(TestMessages.block("other", sent + 7, length));
      sent += length;
    }
    for (int round = 0; round < 200; round++) {
      int first = random.nextInt(299_000);
      float[] values = read(first / TestMessages.RATE, (first + 250) / TestMessages.RATE)[0];
      assertThat(IntStream.range(0, values.length).map(i -> (int) values[i]).toArray())
          .isEqualTo(IntStream.range(first, first + 250).toArray());
    }
    OffsetRange range = view.samples(BED, 1000, 1001).orElseThrow().range();
    assertThat(range.to() - range.from()).as("offsets to read, of about 10,000").isLessThan(300);
  }

  @Test
  void timelineHoldsEveryWindowThatTouchesItEvenOfALaggingClassifier() {
    answer("fast", "a".repeat(2000), "");
    answer("slow", "b".repeat(2000), "");
    SampleBlock block = TestMessages.block("bed", 0, 0);
    block.setEvents(
        List.of(
            new SampleEvent(5.0, 1000.0, "long", Map.of()),
            new SampleEvent(6.0, 0.0, "past", Map.of())));
    send(block);
    send(block);
    Timeline timeline = view.timeline(BED, 700, 703).orElseThrow().read(predictions);
    assertThat(timeline.events()).extracting(Timeline.Event::text).containsExactly("long");
    assertThat(timeline.lanes())
        .hasSize(2)
        .allSatisfy(
            lane ->
                assertThat(lane.cells())
                    .extracting(Timeline.Cell::start)
                    .containsExactly(699.0, 700.0, 701.0, 702.0));
  }

  @Test
  void scoreCountsSkippedAndUnlabelledWindowsApart() {
    answer("knn", "aaab-bab", "aaaaab-b");
    ClassifierComparison.Score score = view.compare(BED, NO_MODELS).orElseThrow().scores().get(0);
    assertThat(List.of(score.windows(), score.skipped(), score.labelled()))
        .containsExactly(8L, 1L, 6L);
    assertThat(score.accuracy()).isEqualTo(5.0 / 6);
    assertThat(score.balancedAccuracy()).isEqualTo((0.75 + 1) / 2);
    assertThat(score.confusion())
        .containsExactly(
            new ClassifierComparison.Confusion("a", "a", 3),
            new ClassifierComparison.Confusion("a", "b", 1),
            new ClassifierComparison.Confusion("b", "b", 2));
    assertThat(score.latency()).isEqualTo(new ClassifierComparison.Latency(40, 80));
    assertThat(score.trend()).endsWith(new ClassifierComparison.Point(9, 5.0 / 6));
  }

  @Test
  void agreementIsTheShareOfTimeThatBothLabelledAlike() {
    answer("knn", "aaab-b", "");
    answer("svm", "aabbba", "");
    // The first window stands for two seconds, each later one for one.
    assertThat(view.compareAll(NO_MODELS).agreement())
        .containsExactly(new ClassifierComparison.Agreement("knn", "svm", 4.0 / 6, 6));
  }

  @Test
  void eachModelIsScoredApart() {
    answer("knn", "aa", "aa");
    Prediction swapped = TestMessages.prediction("bed", "knn", 2, "b");
    swapped.setModel("a newer one");
    swapped.setGeneration(2);
    swapped.setTrueLabel("a");
    send(swapped);
    assertThat(view.compareAll(NO_MODELS).scores())
        .extracting(ClassifierComparison.Score::accuracy)
        .containsExactly(1.0, 0.0);
    assertThat(detail().lanes()).hasSize(1);
  }

  @Test
  void longestSilentRecordingsMakeRoom() {
    for (int i = 0; i < 5000; i++) {
      now++;
      send(TestMessages.block("passing " + i, 0, 1));
      send(TestMessages.block("bed", i, 1));
    }
    assertThat(view.summaries())
        .extracting(RecordingSummary::recording)
        .hasSizeBetween(300, 1000)
        .contains("bed", "passing 4999")
        .doesNotContain("passing 0");
    assertThat(detail().summary().start()).isZero();
  }

  @Test
  void endlessRecordingIsNeverForgottenForItsSize() {
    for (int i = 0; i < 100_000; i++) {
      Prediction prediction = TestMessages.prediction("bed", "knn", i, i % 2 == 0 ? "a" : "b");
      prediction.setTrueLabel("a");
      prediction.setSentAtMicros(1);
      send(prediction);
    }
    assertThat(detail().summary().predictions()).isEqualTo(100_000);
  }
}
