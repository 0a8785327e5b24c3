package org.eegflow.pipeline.internal.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.eegflow.methods.State;
import org.eegflow.methods.Value;
import org.junit.jupiter.api.Test;

/** Montages and lost channels, on simulated samples at 100 Hz. */
class MontageTest {
  private static final List<String> PAIRS = List.of("F7-T3", "T3-T5", "Fz-Cz");
  private static final String ELECTRODES = "EEG F7-REF,T7,P7,Fz,Cz";

  private static WindowStage stage(Integer minChannels, String... steps) {
    Map<String, Value> fields =
        new LinkedHashMap<>(Stages.settings("sliding length=1s step=1s", steps).fields());
    fields.put("montage", Value.list(PAIRS));
    if (minChannels != null) {
      fields.put("min-channels", Value.of(minChannels.toString()));
    }
    return load(fields);
  }

  private static WindowStage load(Map<String, Value> fields) {
    return WindowStage.load(
        State.builder()
            .put("settings", new Value.Fields(fields, 0).toState())
            .putTexts("channels", PAIRS)
            .put("rate", 100.0)
            .build());
  }

  private static Source source(String channels) {
    return new Source("r", null, null, List.of(channels.split(",")), 100);
  }

  private static float[][] noise(int channels) {
    Random random = new Random(1);
    float[][] samples = new float[channels][800];
    for (float[] row : samples) {
      for (int i = 0; i < row.length; i++) {
        row[i] = random.nextInt(1000);
      }
    }
    return samples;
  }

  private static float[] minus(float[] a, float[] b) {
    float[] difference = new float[a.length];
    for (int i = 0; i < a.length; i++) {
      difference[i] = a[i] - b[i];
    }
    return difference;
  }

  private static List<Window> cut(WindowStage stage, String channels, float[]... samples) {
    return Stages.cut(stage.open(source(channels), null), new Block(0, samples, List.of()));
  }

  @Test
  void electrodesAndBipolarChannelsEitherWayRoundGiveTheSamePairs() {
    float[][] x = noise(5);
    float[][] formed = cut(stage(null), ELECTRODES, x).get(0).samples();
    assertThat(formed[1]).isEqualTo(Arrays.copyOf(minus(x[1], x[2]), 100));
    assertThat(
            cut(
                    stage(null),
                    "FZ-CZ,P7-T7,F7-T7",
                    minus(x[3], x[4]),
                    minus(x[2], x[1]),
                    minus(x[0], x[1]))
                .get(0)
                .samples())
        .isDeepEqualTo(formed);
  }

  @Test
  void anElectrodeOfAPairMayHaveAnAlias() {
    Map<String, Value> fields = new LinkedHashMap<>(Stages.settings("sliding length=1s").fields());
    fields.put("montage", Value.list(PAIRS));
    fields.put("aliases", new Value.Fields(Map.of("T3", Value.list(List.of("X1"))), 0));
    assertThat(load(fields).check(source("X1,F7,T5,Fz,Cz"))).containsExactly(1, 0, 2, 3, 4);
  }

  @Test
  void onlyASharedReferenceCancels() {
    assertThat(stage(null).check(source("F7-A1,T3-M1,T5-A1,Fz-A2,Cz-A2"))).hasSize(5);
    assertThatThrownBy(() -> stage(null).check(source("F7-A1,T3-A1,T5-A1,Fz-A1,Cz-A2")))
        .hasMessageContaining("r: 3 of the 3 channels are needed, but Fz-Cz cannot be formed");
  }

  @Test
  void aMontageKeepsThePairsThatTheFirstRecordingCanForm() {
    Source first = source("Fp1,F7,T3,T5,Fz,Cz,C3");
    assertThat(MontagePairs.choose(List.of("longitudinal", "C3 - T5"), List.of("T7"), first, 0))
        .containsExactly("Fp1-F7", "Fz-Cz", "C3-T5");
    assertThat(MontagePairs.choose(List.of("Transverse"), List.of(), first, 0))
        .containsExactly("F7-Fp1", "T3-C3", "C3-Cz");
    for (String wrong : List.of("banana", "T3-T7", "F7-", "F7-T3-T5", "")) {
      assertThatThrownBy(() -> MontagePairs.choose(List.of(wrong), List.of(), first, 0))
          .hasMessageContaining("not '" + wrong + "'");
    }
  }

  @Test
  void anAbsentFlatOrMissingElectrodeCostsItsPairsAlone() {
    WindowStage stage = stage(2, "butterworth low=1 high=30");
    float[][] x = noise(5);
    Window whole = cut(stage, ELECTRODES, x).get(4);
    List<Window> damaged = new ArrayList<>();
    damaged.add(cut(stage, "T3,T5,Fz,Cz", x[1], x[2], x[3], x[4]).get(4));
    for (float value : new float[] {500, Float.NaN}) {
      Arrays.fill(x[0], 300, 500, value);
      List<Window> windows = cut(stage, ELECTRODES, x);
      damaged.add(windows.get(4));
      assertThat(windows.get(5).info().artifact()).isNull();
    }
    assertThat(damaged)
        .allSatisfy(
            window -> {
              assertThat(window.info().artifact()).isEqualTo("without F7-T3");
              assertThat(window.samples())
                  .isDeepEqualTo(
                      new float[][] {new float[100], whole.samples()[1], whole.samples()[2]});
            });
    Arrays.fill(x[1], 0);
    assertThat(cut(stage, ELECTRODES, x).get(1).info().problem()).isEqualTo("too few channels");
    assertThatThrownBy(() -> stage.check(source("F7,T5,Fz,Cz")))
        .hasMessageContaining("2 of the 3 channels are needed, but F7-T3, T3-T5 cannot be formed");
    assertThatThrownBy(() -> stage(2, "average-reference")).hasMessageContaining("mixes");
  }

  @Test
  void lossesDependOnNeitherBlocksNorRestarts() {
    WindowStage stage = stage(1, "resample rate=64", "butterworth low=1 high=20");
    float[][] x = noise(5);
    Arrays.fill(x[0], 140, 310, 7);
    Arrays.fill(x[4], 395, 402, Float.NaN);
    Arrays.stream(x).forEach(row -> row[650] = Float.NaN);
    List<Window> expected = cut(stage, ELECTRODES, x);
    assertThat(expected).anyMatch(each -> "without F7-T3, Fz-Cz".equals(each.info().artifact()));
    assertThat(expected.get(6).info().problem()).isEqualTo(WindowInfo.MISSING_SAMPLES);
    for (int size : new int[] {1, 37, 250}) {
      List<Window> windows = new ArrayList<>();
      WindowRun run = stage.open(source(ELECTRODES), null);
      for (Block block : new Block(0, x, List.of()).split(size)) {
        windows.addAll(run.push(block));
        run = stage.open(source(ELECTRODES), State.fromBytes(run.save().toBytes()));
      }
      windows.addAll(run.finish());
      assertThat(windows).usingRecursiveComparison().isEqualTo(expected);
    }
  }
}
