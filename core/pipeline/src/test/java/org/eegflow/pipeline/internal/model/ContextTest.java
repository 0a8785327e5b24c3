package org.eegflow.pipeline.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.pipeline.internal.Runs;
import org.eegflow.pipeline.internal.Simulation;
import org.eegflow.pipeline.internal.evaluate.Split;
import org.eegflow.pipeline.internal.file.FeatureRecipe;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.eegflow.recordings.DatasetEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContextTest {
  private static final String ALL =
      "[{type: previous, windows: 2}, {type: running-mean, memory: 2}, running-scale]";

  @TempDir Path folder;

  private static String pipeline(String context) {
    return Simulation.POWER.replace("log: true", "log: true, context: " + context)
        + "  lda: {type: lda}\n";
  }

  /** A stage whose extractor gives one value. */
  private static FeatureStage stage(String context) {
    FeatureRecipe recipe =
        Simulation.pipeline(pipeline(context)).classifiers().get(0).candidates().get(0).features();
    return new FeatureStage(
            new WindowShape(List.of("C3"), 128, 128),
            List.of(),
            Fitted.untrained(recipe.extractor()))
        .withContext(recipe.context());
  }

  private static FeatureVector vector(int segment, float value) {
    return new FeatureVector(new WindowInfo(0, segment, 0, 1, null, 0, null), new float[] {value});
  }

  private static void assertNext(FeatureRun run, int segment, float... expected) {
    assertThat(run.addContext(vector(segment, expected[0])).values())
        .containsExactly(expected, within(1e-4f));
  }

  @Test
  void stepsAddThePastAndOnlyTheScaleOutlastsAGap() {
    FeatureStage stage = stage(ALL);
    assertThat(stage.layout().names())
        .containsExactly(
            "C3_8-13Hz",
            "previous-1.C3_8-13Hz",
            "previous-2.C3_8-13Hz",
            "mean-2.C3_8-13Hz",
            "scaled.C3_8-13Hz");
    FeatureRun run = stage.open(null);
    assertNext(run, 0, 2, 2, 2, 2, 0);
    assertNext(run, 0, 4, 2, 2, 3, 1);
    // 2, 4 and 9 have the mean 5 and the variance 26 / 3.
    assertNext(run, 0, 9, 4, 2, 6, (float) (4 / Math.sqrt(26 / 3.0)));
    assertNext(run, 1, 1, 1, 1, 1, (float) (-3 / Math.sqrt(9.5)));
    FeatureVector flat = FeatureVector.none(vector(1, 0).info().withProblem("flat"));
    assertThat(run.addContext(flat)).isSameAs(flat);
    assertNext(run, 1, 14, 14, 14, 14, (float) (8 / Math.sqrt(23.6)));
  }

  @Test
  void aReplacingScaleHidesOffsetAndGainFromLaterSteps() {
    FeatureStage stage = stage("[{type: running-scale, replace: true, memory: 8}, previous]");
    assertThat(stage.layout().names())
        .containsExactly("scaled-8.C3_8-13Hz", "previous-1.scaled-8.C3_8-13Hz");
    FeatureRun plain = stage.open(null);
    FeatureRun amplified = stage.open(null);
    new Random(1)
        .ints(50, 0, 100)
        .forEach(
            value ->
                assertThat(amplified.addContext(vector(0, 7 * value + 30)).values())
                    .containsExactly(plain.addContext(vector(0, value)).values(), within(1e-5f)));
  }

  @Test
  void aRunRestoredBeforeEveryWindowGivesTheSameVectors() {
    FeatureStage stage = stage(ALL);
    FeatureRun unbroken = stage.open(null);
    FeatureRun restored = stage.open(null);
    Random random = new Random(2);
    for (int i = 0; i < 40; i++) {
      FeatureVector vector = vector(i / 7, random.nextFloat());
      restored = stage.open(State.fromBytes(restored.save().toBytes()));
      assertThat(restored.addContext(vector).values())
          .containsExactly(unbroken.addContext(vector).values());
    }
  }

  @Test
  void unlabelledWindowsAreContextInEvaluationAsInPrediction() {
    String pipeline =
        pipeline(ALL).replace("length: 1s", "length: 1s, labels: [left, right], step: 0.5s");
    List<DatasetEntry> data =
        new Simulation(folder, 1).addTrials("a", 8).addTrials("b", 8).entries();

    List<String> evaluated =
        Runs.lines(Runs.evaluate(pipeline, data, Split.BY_SUBJECT)).stream()
            .filter(line -> line.contains("r1.csv"))
            .toList();
    List<String> predicted =
        Runs.lines(Runs.train(pipeline, data.subList(0, 1)), data.subList(1, 2));

    assertThat(evaluated).hasSize(24).isSubsetOf(predicted);
    assertThat(predicted).hasSize(31);
  }

  @ParameterizedTest
  @CsvSource({"BY_TRIAL, true", "SHUFFLED, true", "HALVES, false", "BY_SUBJECT, false"})
  void aSplitThatTrainsOnWindowsAfterTestWindowsWarns(Split split, boolean warns) {
    String pipeline =
        pipeline("[previous]").replace("length: 1s", "length: 1s, labels: [left, right]");
    List<DatasetEntry> data =
        new Simulation(folder, 1).addTrials("a", 12).addTrials("b", 12).entries();

    assertThat(
            Runs.evaluate(pipeline, data, split).warnings().stream()
                .anyMatch(warning -> warning.contains("their context")))
        .isEqualTo(warns);
  }

  @Test
  void aRepeatedStepIsRefused() {
    assertThatThrownBy(() -> stage("[previous, {type: previous, windows: 3}]"))
        .hasMessageContaining("previous-1 twice");
  }
}
