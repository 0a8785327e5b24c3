package org.eegflow.ingest.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.schemas.internal.wire.Messages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LiveRunTest {
  private static final String HEADER = "'recording':'bed','channels':['C3','C4'],'rate':100";
  private static final String TEN = "'samples':[[0,0,0,0,0,0,0,0,0,0],[0,0,0,0,0,0,0,0,0,0]]";

  private final LiveRun socket = run(true);

  private static LiveRun run(boolean connected) {
    return new LiveRun(connected, bytes -> Messages.as(SampleBlock.class, Messages.decode(bytes)));
  }

  private static SampleBlock accept(LiveRun run, String fields) {
    return run.accept(("{" + fields + "}").replace('\'', '"').getBytes(StandardCharsets.UTF_8));
  }

  private SampleBlock stamped(double time) {
    return accept(socket, HEADER + "," + TEN + ",'time':" + time);
  }

  private double onsetOfEventAt(double time) {
    return accept(socket, "'events':[{'text':'x','time':" + time + "}]")
        .getEvents()
        .get(0)
        .getOnset();
  }

  @Test
  void socketRemembersTheHeaderAndCountsSamples() {
    SampleBlock first = accept(socket, HEADER + ",'subject':'s1','samples':[[1,2],[3,4]]");
    SampleBlock second = accept(socket, "'samples':[[5.5],[null]]");

    assertThat(second.getRun()).isEqualTo(first.getRun()).isNotEmpty();
    assertThat(second.getSubject()).isEqualTo("s1");
    assertThat(second.getFirstSample()).isEqualTo(2);
    assertThat(Floats.unpack(second.getSamples())).containsExactly(5.5f, Float.NaN);
  }

  @Test
  void blockAfterTheLastStartsANewRun() {
    SampleBlock ended = accept(socket, HEADER + "," + TEN + ",'last':true");
    SampleBlock next = accept(socket, HEADER + "," + TEN);

    assertThat(next.getRun()).isNotEqualTo(ended.getRun());
    assertThat(next.getFirstSample()).isZero();
  }

  @Test
  void avroBlockPassesUnchanged() {
    SampleBlock block = accept(socket, HEADER + "," + TEN + ",'events':[{'text':'go','sample':5}]");

    assertThat(run(false).accept(Messages.encode(block))).isEqualTo(block);
    assertThat(block.getEvents().get(0).getOnset()).isEqualTo(0.05);
  }

  @Test
  void eventStaysOnItsSampleThoughTheCrystalIsOffAndStampsAreBunched() {
    double trueRate = 100.1;
    double epoch = 1_800_000_000;
    Random jitter = new Random(1);
    for (int sample = 0; sample < 60_000; sample += 10) {
      SampleBlock block = stamped(epoch + sample / trueRate + 0.04 * (jitter.nextDouble() - 0.5));
      assertThat(block.getStartsSegment()).isFalse();
    }

    // By the nominal rate it would be 60 samples early.
    assertThat(100 * onsetOfEventAt(epoch + 59_990 / trueRate)).isCloseTo(59_990, within(0.5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-20, 20})
  void clockJumpStartsASegmentAndIsForgotten(double jump) {
    stamped(50);
    stamped(50.1);
    SampleBlock after = stamped(50.2 + jump);

    assertThat(after.getStartsSegment()).isTrue();
    assertThat(after.getFirstSample()).isEqualTo(20);
    assertThat(onsetOfEventAt(50.25 + jump)).isCloseTo(0.25, within(1e-9));
  }

  @Test
  void gapResetsTheClock() {
    stamped(50);
    accept(socket, TEN + ",'firstSample':100,'time':51.5");

    assertThat(onsetOfEventAt(51.5)).isCloseTo(1, within(1e-9));
  }

  @Test
  void eventOnAnotherClockIsRefused() {
    stamped(50);

    assertThatThrownBy(() -> onsetOfEventAt(1_800_000_000)).hasMessageContaining("one clock");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'channels':['C3']                                      | 'recording' is missing
          HEADER,'samples':[[1],[2]]                             | 'firstSample' is missing
          HEADER,'firstSample':0,'samples':[[1,2]]               | one list for each channel
          HEADER,'firstSample':0,'samples':[[1,2],[3]]           | differ in length
          HEADER,'firstSample':0,'samples':[[1],['x']]           | 'samples[1][0]'
          HEADER,'firstSample':-1,'samples':[[1],[2]]            | 0 or more
          HEADER,'firstSample':0.5,'samples':[[1],[2]]           | 'firstSample'
          HEADER,'firstSample':1800000000000,'samples':[[1],[2]] | clock time
          HEADER,'first_sample':0                                | unknown field 'first_sample'
          HEADER,'events':[{'text':'x','onset':1800000000}]      | clock time
          HEADER,'events':[{'text':'x'}]                         | exactly one of
          HEADER,'events':[{'text':'x','time':3}]                | needs samples with a 'time'
          HEADER,'events':[null]                                 | is missing
          'recording':'bed','channels':['C3'],'rate':0           | 'rate' must be from 1 to 50000 Hz
          'recording':                                           | neither JSON
          """)
  void badRequestIsRefusedWithItsCause(String fields, String cause) {
    assertThatThrownBy(() -> accept(run(false), fields.replace("HEADER", HEADER)))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(cause);
  }
}
