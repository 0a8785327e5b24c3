package org.eegflow.pipeline.internal.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eegflow.pipeline.internal.evaluate.ClassifierResult.Interval;
import org.eegflow.pipeline.internal.evaluate.Resampling.Count;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplingTest {
  @ParameterizedTest
  @ValueSource(ints = {6, 20})
  void intervalsCoverTheTrueAccuracyThoughSubjectsDiffer(int subjects) {
    Random random = new Random(subjects);
    int covered = 0;
    for (int study = 0; study < 500; study++) {
      List<Count> groups =
          Stream.generate(() -> new Count(Math.round(700 + 80 * random.nextGaussian()), 1000))
              .limit(subjects)
              .toList();
      Interval interval = Resampling.interval(groups, 1000 * subjects, "subjects", study);
      covered += interval.low() <= 0.7 && 0.7 <= interval.high() ? 1 : 0;
    }
    assertThat(covered / 500.0).isBetween(0.91, 0.98);
  }

  /** SciPy: {@code binomtest(20, 20).proportion_ci(method="wilson")}. */
  @Test
  void aPerfectScoreKeepsWilsonsMargin() {
    Interval interval =
        Resampling.interval(Collections.nCopies(20, new Count(1, 1)), 20, "trials", 0);
    assertThat(interval.low()).isCloseTo(0.838875, within(1e-6));
    assertThat(interval.high()).isOne();
  }

  @Test
  void oneGroupTellsNothing() {
    assertThat(Resampling.interval(List.of(new Count(90, 100)), 100, "subjects", 0))
        .isEqualTo(new Interval(0, 1, 1, "subjects"));
  }

  /**
   * With one window a group this is McNemar's exact test, SciPy's {@code binomtest(wins, wins +
   * losses)}.
   */
  @ParameterizedTest
  @CsvSource({"0, 0, 1, 0", "5, 0, 0.0625, 0", "9, 3, 0.14599609375, 0", "30, 15, 0.035698, 0.005"})
  void thePairedTestOfSingleWindowsIsMcNemars(int wins, int losses, double p, double tolerance) {
    Map<Integer, Count> first = new TreeMap<>();
    Map<Integer, Count> second = new TreeMap<>();
    for (int i = 0; i < 100; i++) {
      first.put(i, new Count(i >= wins && i < wins + losses ? 0 : 1, 1));
      second.put(i, new Count(i < wins ? 0 : 1, 1));
    }
    assertThat(Resampling.pairedTest(first, second, 0)).isCloseTo(p, within(tolerance));
  }
}
