package org.eegflow.pipeline.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import org.eegflow.methods.State;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.junit.jupiter.api.Test;

class ClassifierRunTest {
  private static final List<String> CLASSES = List.of("a", "b");

  @Test
  void aVoteOutweighsOneOddWindowAndATieGoesToTheHigherScores() {
    ClassifierRun run = new ClassifierRun(CLASSES, new Decision(3, 0), null);
    assertThat(
            DoubleStream.of(0.4, 0.9, 0.1, 0.3, 0.8)
                .mapToObj(b -> run.decide(scores(0, b)).label()))
        .containsExactly("a", "b", "a", "a", "a");
  }

  @Test
  void aVoteNeverReachesOverAGap() {
    ClassifierRun run = new ClassifierRun(CLASSES, new Decision(5, 0), null);
    run.decide(scores(0, 0.1));
    run.decide(scores(0, 0.1));
    assertThat(run.decide(scores(1, 0.6)).label()).isEqualTo("b");
  }

  @Test
  void aWindowWithAProblemGetsNoLabelAndASavedRunGoesOnAlike() {
    ClassifierRun run = new ClassifierRun(CLASSES, new Decision(3, 0), null);
    run.decide(scores(2, 0.1));
    assertThat(run.decide(Scores.none(scores(2, 0).info().withProblem("flat"))).label()).isNull();
    ClassifierRun restored =
        new ClassifierRun(CLASSES, new Decision(3, 0), State.fromBytes(run.save().toBytes()));
    assertThat(restored.decide(scores(2, 0.6)).scores()).containsExactly(0.5, 0.5);
  }

  @Test
  void aScoreUnderTheThresholdIsUnsure() {
    ClassifierRun run = new ClassifierRun(CLASSES, new Decision(1, 0.75), null);
    assertThat(run.decide(scores(0, 0.74)).label()).isEqualTo(WindowPrediction.UNSURE);
    assertThat(run.decide(scores(0, 0.75)).label()).isEqualTo("b");
  }

  private static Scores scores(int segment, double b) {
    return new Scores(new WindowInfo(0, segment, 0, 1, null, 0, null), new double[] {1 - b, b});
  }
}
