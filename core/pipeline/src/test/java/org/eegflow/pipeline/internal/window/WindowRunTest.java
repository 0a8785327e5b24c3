package org.eegflow.pipeline.internal.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.eegflow.pipeline.internal.window.Stages.SOURCE;
import static org.eegflow.pipeline.internal.window.Stages.event;
import static org.eegflow.pipeline.internal.window.Stages.ramp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eegflow.methods.State;
import org.eegflow.methods.internal.cut.Marker;
import org.junit.jupiter.api.Test;

class WindowRunTest {
  private static final List<WindowStage> STAGES =
      List.of(
          Stages.of(
              "sliding length=1s step=0.3s labels=go,stop otherwise=idle",
              "butterworth low=1 high=30",
              "notch frequency=20"),
          Stages.of("sliding length=0.2s step=0.7s", "filter-bank bands=4-8,8-12"),
          Stages.of(
              "events labels=go start=-0.3s end=0.4s free-label=none",
              "fir low=2 high=30",
              "resample rate=64"),
          Stages.of(
              "events labels=go start=-0.6s end=-0.1s followed-by=stop",
              "resample rate=250",
              "average-reference"),
          Stages.of("whole", "fir high=20"),
          Stages.of("whole length=4s"));

  private static List<Window> cut(WindowStage stage, Block... blocks) {
    return Stages.cut(stage.open(SOURCE, null), blocks);
  }

  private static List<String> spans(List<Window> windows) {
    return windows.stream()
        .map(Window::info)
        .map(info -> info.start() + "-" + info.end() + " " + info.label())
        .toList();
  }

  @Property(tries = 120, seed = "1")
  void blockSizeRepeatsAndRestartsChangeNothing(
      @ForAll @IntRange(max = 5) int which, @ForAll long seed) {
    Random random = new Random(seed);
    List<Marker> events =
        random
            .doubles(25, 0, 30)
            .sorted()
            .mapToObj(onset -> event(onset, random.nextBoolean() ? "go" : "stop"))
            .toList();
    BiFunction<Integer, Integer, Block> piece =
        (from, to) -> {
          Block block =
              ramp(
                  from,
                  to,
                  events.stream()
                      .filter(each -> each.onset() >= from / 100.0 && each.onset() < to / 100.0)
                      .toArray(Marker[]::new));
          if (from <= 700 && to > 700) {
            block.samples()[1][700 - from] = Float.NaN;
          }
          return block;
        };
    WindowStage stage = STAGES.get(which);
    List<Window> whole = cut(stage, piece.apply(0, 1500), piece.apply(1630, 3000));

    List<Window> pieced = new ArrayList<>();
    WindowRun run = stage.open(SOURCE, null);
    for (int[] segment : new int[][] {{0, 1500}, {1630, 3000}}) {
      for (int at = segment[0]; at < segment[1]; ) {
        int to = Math.min(segment[1], at + 1 + random.nextInt(random.nextBoolean() ? 5 : 200));
        pieced.addAll(run.push(piece.apply(Math.max(segment[0], at - random.nextInt(20)), to)));
        run =
            random.nextInt(4) == 0
                ? stage.open(SOURCE, State.fromBytes(run.save().toBytes()))
                : run;
        at = to;
      }
    }
    pieced.addAll(run.finish());

    assertThat(pieced.stream().map(Window::info))
        .containsExactlyElementsOf(whole.stream().map(Window::info).toList());
    assertThat(
            Arrays.deepEquals(
                pieced.stream().map(Window::samples).toArray(),
                whole.stream().map(Window::samples).toArray()))
        .isTrue();
  }

  @Test
  void tenSecondsHoldFortyOneWindows() {
    List<Window> windows = cut(Stages.of("sliding length=2s step=0.2s"), ramp(0, 1000));
    assertThat(windows).hasSize(41);
    assertThat(windows.get(40).samples()[0]).startsWith(800).endsWith(999).hasSize(200);
  }

  @Test
  void windowNeverSpansAGapOrABreak() {
    Block afterBreak = new Block(450, ramp(450, 560).samples(), List.of(), true);
    List<Window> windows =
        cut(Stages.of("sliding length=1s"), ramp(0, 150), ramp(300, 450), afterBreak);
    assertThat(spans(windows)).containsExactly("0.0-1.0 null", "3.0-4.0 null", "4.5-5.5 null");
    assertThat(windows).extracting(window -> window.info().segment()).containsExactly(0, 1, 2);
  }

  @Test
  void flatAndMissingWindowsKeepTheirRowThoughTheFilterRings() {
    Block block = ramp(0, 400);
    Arrays.stream(block.samples()).forEach(row -> Arrays.fill(row, 100, 200, 7));
    block.samples()[1][250] = Float.NaN;
    assertThat(cut(Stages.of("sliding length=1s", "butterworth low=1"), block))
        .extracting(window -> window.info().problem())
        .containsExactly(null, "flat", "missing samples", null);
  }

  @Test
  void artifactsAreSkippedOrMarked() {
    Block block = ramp(0, 200);
    block.samples()[1][150] = 500;
    assertThat(cut(Stages.of("sliding length=1s", "artifacts peak-to-peak=200"), block))
        .extracting(window -> window.info().problem())
        .containsExactly(null, "amplitude");
    assertThat(cut(Stages.of("sliding length=1s", "artifacts flat=3 action=mark"), block))
        .extracting(window -> window.info().problem(), window -> window.info().artifact())
        .containsExactly(tuple(null, "flat channel"), tuple(null, null));
  }

  @Test
  void slidingWindowTakesALabelOnlyFromAnEventThatCoversIt() {
    Block block = ramp(0, 500, new Marker(1, 2.5, "seizure", Map.of()));
    assertThat(cut(Stages.of("sliding length=1s otherwise=calm"), block))
        .extracting(window -> window.info().label())
        .containsExactly("calm", "seizure", "seizure", null, "calm");
  }

  @Test
  void eventGetsItsWindowWhetherItComesEarlyOrShortlyAfter() {
    WindowRun run = Stages.of("events").open(SOURCE, null);
    Block late = new Block(0, new float[0][], List.of(event(6, "late"), event(1, "too late")));
    assertThat(
            spans(
                Stages.cut(
                    run,
                    ramp(0, 100, event(4, "early")),
                    ramp(100, 1000),
                    late,
                    new Block(0, new float[0][], List.of(event(6, "late"))),
                    ramp(1000, 1010, event(10, "cut off")))))
        .containsExactly("4.0-4.5 early", "6.0-6.5 late");
    assertThat(run.missedEvents()).isEqualTo(2);
  }

  @Test
  void eventsAreChosenByAttributeAndResponse() {
    Block block =
        ramp(
            0,
            1000,
            new Marker(1, 0, "square", Map.of("position", "1.0")),
            event(1.4, "rt"),
            new Marker(4, 0, "square", Map.of("position", "2")),
            event(5.5, "rt"));
    assertThat(spans(cut(Stages.of("events labels=square label-from=position"), block)))
        .containsExactly("1.0-1.5 1", "4.0-4.5 2");
    assertThat(spans(cut(Stages.of("events where=position:2"), block)))
        .containsExactly("4.0-4.5 square");
    assertThat(spans(cut(Stages.of("events followed-by=rt"), block)))
        .containsExactly("1.0-1.5 square");
  }

  @Test
  void stimulusFreeWindowHoldsNoEarlierStimulusAndSharesItsTrial() {
    List<Window> windows =
        cut(
            Stages.of("events labels=s:seen free-label=none"),
            ramp(0, 500, event(1, "S"), event(1.8, "S")));
    assertThat(spans(windows)).containsExactly("0.5-1.0 none", "1.0-1.5 seen", "1.8-2.3 seen");
    assertThat(windows.get(0).info().trial())
        .isEqualTo(windows.get(1).info().trial())
        .isNotEqualTo(windows.get(2).info().trial());
  }

  @Test
  void stateStaysSmallHoweverLongTheRecording() {
    WindowRun run = STAGES.get(2).open(SOURCE, null);
    int[] sizes = new int[300];
    for (int second = 0; second < sizes.length; second++) {
      run.push(ramp(100 * second, 100 * second + 100, event(second, "go")));
      sizes[second] = run.save().toBytes().length;
    }
    assertThat(sizes[299]).isEqualTo(sizes[29]);
  }

  @Test
  void anotherRateIsRefusedUnlessTheStageResamples() {
    Source fast = new Source("fast.edf", null, null, List.of("B", "A"), 200);
    assertThatThrownBy(() -> Stages.of("sliding").check(fast))
        .hasMessageContaining("fast.edf: the sampling rate is 200 Hz and the model takes 100 Hz");
    List<Window> windows =
        Stages.cut(
            Stages.of("sliding length=1s", "resample rate=100").open(fast, null), ramp(0, 600));
    assertThat(spans(windows)).containsExactly("0.0-1.0 null", "1.0-2.0 null", "2.0-3.0 null");
    assertThat(windows.get(1).samples()[1]).hasSize(100);
    assertThat(windows.get(1).samples()[1][0]).isCloseTo(200, within(0.01f));
  }
}
