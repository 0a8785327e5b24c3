package org.eegflow.pipeline.internal.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eegflow.pipeline.internal.window.Stages.SOURCE;
import static org.eegflow.pipeline.internal.window.Stages.ramp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eegflow.methods.State;
import org.eegflow.methods.Value;
import org.junit.jupiter.api.Test;

class BridgeTest {
  private static WindowStage stage(String limit, String... filters) {
    Map<String, Value> fields =
        new LinkedHashMap<>(Stages.settings("sliding length=1s", filters).fields());
    fields.put("bridge", Value.of(limit));
    return WindowStage.load(
        State.builder()
            .put("settings", new Value.Fields(fields, 0).toState())
            .putTexts("channels", SOURCE.channels())
            .put("rate", 100.0)
            .build());
  }

  private static List<Window> cut(String limit, Block... blocks) {
    return Stages.cut(stage(limit).open(SOURCE, null), blocks);
  }

  private static Block withMissing(int length, int from, int to) {
    Block block = ramp(0, length);
    Arrays.stream(block.samples()).forEach(row -> Arrays.fill(row, from, to, Float.NaN));
    return block;
  }

  private static List<String> bits(List<Window> windows) {
    return windows.stream().map(each -> each.info() + Arrays.deepToString(each.samples())).toList();
  }

  @Test
  void aGapUpToTheLimitRepeatsTheLastSampleAndMarksItsWindow() {
    List<Window> windows = cut("50ms", ramp(0, 120), ramp(125, 300));
    assertThat(windows)
        .extracting(each -> each.info().artifact())
        .containsExactly(null, "bridged", null);
    assertThat(Arrays.copyOfRange(windows.get(1).samples()[0], 19, 26))
        .containsExactly(119, 119, 119, 119, 119, 119, 125);
    assertThat(bits(cut("50ms", withMissing(300, 120, 125)))).isEqualTo(bits(windows));
  }

  @Test
  void whatIsOverTheLimitsIsNotBridged() {
    assertThat(cut("50ms", ramp(0, 120), ramp(126, 300)))
        .extracting(each -> each.info().start())
        .containsExactly(0.0, 1.26);
    for (List<Window> windows :
        List.of(
            cut("50ms", withMissing(100, 20, 26)),
            cut("50ms", withMissing(100, 0, 2)),
            cut("1s", withMissing(100, 20, 71)))) {
      assertThat(windows.get(0).info().problem()).isEqualTo("missing samples");
    }
    assertThatThrownBy(() -> stage("3s")).hasMessageContaining("at most 2s");
  }

  @Test
  void blockSizeAndRestartsChangeNothing() {
    WindowStage stage = stage("50ms", "butterworth low=1 high=30", "resample rate=64");
    Block first = withMissing(250, 30, 34);
    Arrays.fill(first.samples()[1], 140, 147, Float.NaN);
    Block[] blocks = {
      first, new Block(253, ramp(253, 520).samples(), List.of(), true), ramp(540, 700)
    };
    List<Window> whole = Stages.cut(stage.open(SOURCE, null), blocks);
    assertThat(whole)
        .extracting(each -> each.info().artifact())
        .containsExactly("bridged", null, "bridged", null, null, null);
    for (int size : new int[] {1, 3, 32}) {
      List<Window> windows = new ArrayList<>();
      WindowRun run = stage.open(SOURCE, null);
      for (Block piece :
          Arrays.stream(blocks).flatMap(each -> each.split(size).stream()).toList()) {
        windows.addAll(run.push(piece));
        run = stage.open(SOURCE, State.fromBytes(run.save().toBytes()));
      }
      windows.addAll(run.finish());
      assertThat(bits(windows)).isEqualTo(bits(whole));
    }
  }
}
