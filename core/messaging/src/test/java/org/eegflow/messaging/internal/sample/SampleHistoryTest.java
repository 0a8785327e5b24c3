package org.eegflow.messaging.internal.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.eegflow.messaging.internal.sample.SampleHistory.Verdict;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;
import org.junit.jupiter.api.Test;

class SampleHistoryTest {
  private static SampleBlock block(int take, long from, int length) {
    float[][] samples = new float[2][length];
    for (int i = 0; i < length; i++) {
      samples[1][i] = (from + i) % 977 + take / 4f;
    }
    return SampleBlock.newBuilder()
        .setRecording("bed")
        .setRun("1")
        .setChannels(List.of("A", "B"))
        .setRate(100)
        .setFirstSample(from)
        .setSamples(Floats.pack(samples))
        .build();
  }

  private static SampleHistory after(int samples, Random sizes) {
    SampleHistory history = new SampleHistory();
    for (int at = 0; at < samples; at = (int) history.next()) {
      history.add(block(0, at, Math.min(samples - at, 1 + sizes.nextInt(900))));
    }
    return history;
  }

  @Test
  void blockSizesChangeNothingAndNoResendIsARestart() {
    Random random = new Random(1);
    SampleHistory history = SampleHistory.restore(after(50_000, random).save());

    assertThat(history.save()).isEqualTo(after(50_000, random).save());
    for (int i = 0; i < 500; i++) {
      SampleBlock again = block(0, random.nextInt(49_500), 1 + random.nextInt(500));
      assertThat(history.judge(again)).isEqualTo(Verdict.REPEATS);
    }
    assertThat(history.judge(block(0, 49_990, 20))).isEqualTo(Verdict.CONTINUES);
  }

  @Test
  void otherSamplesAreKnownAtOnceAtSampleZeroAndSoonElsewhere() {
    SampleHistory history = after(50_000, new Random(2));

    assertThat(history.judge(block(1, 0, 1))).isEqualTo(Verdict.RESTARTS);
    for (int from = 1; from < 49_999; from += 499) {
      int quarter = Math.min(from, 50_000 - from) / 4 + 2;
      assertThat(history.judge(block(1, from, quarter))).isEqualTo(Verdict.RESTARTS);
    }
    assertThat(history.judge(block(1, 49_998, 50))).isEqualTo(Verdict.LATE);
  }

  @Test
  void aDayTakesAFewHundredNumbers() {
    SampleHistory history = new SampleHistory();
    SampleBlock block = block(0, 0, 86_400);
    for (int i = 0; i < 100; i++) {
      block.setFirstSample(history.next());
      history.add(block);
    }

    assertThat(history.save()).hasSizeLessThan(450);
  }
}
