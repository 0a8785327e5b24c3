package org.eegflow.pipeline.internal.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.Runs;
import org.eegflow.pipeline.internal.Simulation;
import org.eegflow.pipeline.internal.fit.Trainer;
import org.eegflow.pipeline.internal.model.WindowPrediction;
import org.eegflow.recordings.DatasetEntry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluatorTest {
  private static final String LDA = Simulation.POWER + "  lda: {type: lda}\n";
  private static final Trainer.Options PER_SUBJECT =
      new Trainer.Options(List.of(), List.of(), true, 0);
  private static final String MIXED =
      """
      windows:
        dense: {preprocess: [{type: butterworth, low: 4, high: 30}], cut: {type: sliding, length: 1s, step: 0.5s}}
      features:
        power: {type: psd-distribution}
        bins: {type: join, of: [{type: markov, sets: [ch, mi3]}, hjorth, csp], context: [previous]}
        centred: {prepare: [{type: recenter}], type: tangent-space, context: [running-scale]}
        csp: {type: csp, filters: [2, 4], context: [running-mean]}
      classifiers:
        svm: {from: power, type: svm, kernel: kl, c: [1, 10], smooth: 3}
        bayes: {from: bins, type: naive-bayes}
        trees: {from: centred, type: extra-trees, trees: 10, unsure: 0.6}
        best: {type: select, candidates: [bayes, {from: csp, type: lda}]}
      """;

  @TempDir Path folder;
  private Simulation data;

  @BeforeEach
  void simulate() {
    data = new Simulation(folder, 5);
  }

  @Test
  void classifiersAreRankedAndTestedAgainstTheBest() {
    String pipeline =
        LDA.replace("features:\n", "features:\n  gamma: {type: band-power, bands: [40-50]}\n")
            .replace(
                "lda: {type: lda}",
                "blind: {from: gamma, type: lda}\n  lda: {from: power, type: lda}");
    List<ClassifierResult> results =
        Runs.evaluate(pipeline, data.subjects(8, 4).entries(), null).classifiers();
    assertThat(results).extracting(ClassifierResult::name).containsExactly("lda", "blind");
    assertThat(results.get(0).metrics().accuracy()).isGreaterThan(0.95);
    assertThat(results.get(0).pAgainstBest()).isEmpty();
    assertThat(results.get(1).pAgainstBest().orElseThrow()).isLessThan(0.05);
    assertThat(results)
        .allSatisfy(
            result -> {
              assertThat(result.metrics().accuracy())
                  .isBetween(result.interval().low(), result.interval().high());
              assertThat(result.interval().groups()).isEqualTo(8);
              assertThat(result.subjects()).hasSize(8);
              assertThat(result.millisPerWindow()).isPositive();
            });
  }

  @Test
  void resultsAreTheSameOnAnyNumberOfThreads() {
    List<DatasetEntry> dataset = new Simulation(folder, 1).subjects(4, 4).entries();
    Set<List<String>> distinct = new HashSet<>();
    for (int threads : new int[] {1, 2, 5}) {
      Parallel.withThreads(
          threads,
          () -> {
            Evaluation evaluation = Runs.evaluate(MIXED, dataset, null);
            List<String> lines = new ArrayList<>(Runs.lines(evaluation));
            lines.add(JsonSummary.render(evaluation).replaceAll("\"ms_per_window.*", ""));
            lines.add(Runs.train(MIXED, dataset).id());
            distinct.add(lines);
          });
    }
    assertThat(distinct).hasSize(1);
  }

  @Test
  void aTrainedModelPredictsExactlyWhatTheGivenSplitMeasured() {
    for (int i = 0; i < 8; i++) {
      String label = i % 2 == 0 ? "left" : "right";
      data.add(
          "s" + i / 2,
          label,
          i < 6 ? "train" : "test",
          data.signal("s" + i / 2, Collections.nCopies(4, label)));
    }
    assertThat(Runs.lines(Runs.train(MIXED, data.entries()), data.entries().subList(6, 8)))
        .hasSize(4 * 2 * 7)
        .containsExactlyInAnyOrderElementsOf(
            Runs.lines(Runs.evaluate(MIXED, data.entries(), Split.GIVEN)));
  }

  @Test
  void aJoinGivesWhatItsPartsGiveInOneExtractor() {
    String pipeline =
        """
        windows:
          all: {cut: {type: whole}}
        features:
          one: {type: markov, sets: [ps, mi2, ch]}
          joined: {type: join, of: [{type: markov, sets: ps}, {type: markov, sets: mi2}, {type: markov, sets: ch}]}
        classifiers:
          bayes: {from: one, type: naive-bayes}
        """;
    List<DatasetEntry> dataset = data.subjects(4, 1).subjects(2, 2).entries();
    assertThat(
            Runs.lines(Runs.evaluate(pipeline.replace("from: one", "from: joined"), dataset, null)))
        .hasSize(12)
        .isEqualTo(Runs.lines(Runs.evaluate(pipeline, dataset, null)));
  }

  @Test
  void perSubjectScoresAreTheMeanOfEachSubjectScoredAlone() {
    List<DatasetEntry> dataset =
        new Simulation(folder, 0.7).addTrials("s0", 6).addTrials("s1", 14).entries();
    Evaluation evaluation = Runs.evaluate(LDA, dataset, null, PER_SUBJECT);
    double[] alone =
        dataset.stream()
            .mapToDouble(each -> accuracy(Runs.evaluate(LDA, List.of(each), null)))
            .toArray();
    assertThat(evaluation.split()).isEqualTo(Split.BY_TRIAL);
    assertThat(alone[0]).isNotEqualTo(alone[1]);
    assertThat(accuracy(evaluation)).isCloseTo((alone[0] + alone[1]) / 2, within(1e-12));
  }

  @Test
  void aSubjectWithOneClassIsLeftOutOfPerSubjectScoresByName() {
    data.addTrials("s0", 6).addTrials("s1", 6).add("s2", "left", 4);
    assertThat(Runs.evaluate(LDA, data.entries(), null, PER_SUBJECT).warnings())
        .singleElement()
        .asString()
        .contains("s2", "one class");
    assertThatThrownBy(() -> Runs.evaluate(LDA, data.entries(), Split.BY_SUBJECT, PER_SUBJECT))
        .hasMessageContaining("cannot be by-subject");
  }

  @Test
  void aPairIsScoredAsIfOnlyItsClassesWereChosen() {
    data.subjects(3, 3).add("s0", "feet", 3).add("s1", "feet", 3).add("s2", "feet", 3);
    Runs.Listener listener = new Runs.Listener();
    Evaluation all =
        Evaluator.evaluate(
            Simulation.pipeline(LDA),
            data.entries(),
            new Evaluator.Options(Trainer.Options.DEFAULT, null, true, false),
            listener);
    Evaluation subset =
        Runs.evaluate(
            LDA,
            data.entries(),
            null,
            new Trainer.Options(List.of(), List.of("RIGHT", "feet"), false, 0));
    assertThat(all.pairs())
        .extracting(Evaluation::classes)
        .containsExactly(
            List.of("feet", "left"), List.of("feet", "right"), List.of("left", "right"));
    assertThat(Runs.lines(all.pairs().get(1))).hasSize(18).isEqualTo(Runs.lines(subset));
    assertThat(listener.remaining)
        .hasSize(5)
        .allSatisfy((task, steps) -> assertThat(steps).isZero());
  }

  @Test
  void flatMissingAndRejectedWindowsAreCountedByReason() {
    float[][] samples = data.subjects(3, 3).signal("s0", Collections.nCopies(4, "left"));
    Arrays.stream(samples).forEach(channel -> Arrays.fill(channel, 0, Simulation.RATE, 0));
    samples[0][Simulation.RATE + 9] = Float.NaN;
    samples[1][2 * Simulation.RATE + 9] = 900;
    data.add("s0", "left", null, samples);
    String skipping = LDA.replace("{cut:", "{reject: {type: artifacts, peak-to-peak: 500}, cut:");

    ClassifierResult skipped = Runs.evaluate(skipping, data.entries(), null).classifiers().get(0);
    assertThat(skipped.metrics().windows()).isEqualTo(19);
    assertThat(skipped.skipped().values()).containsExactly(1, 1, 1);
    assertThat(skipped.outcomes()).hasSize(22);

    ClassifierResult marked =
        Runs.evaluate(skipping.replace("500", "500, action: mark"), data.entries(), null)
            .classifiers()
            .get(0);
    assertThat(marked.metrics().windows()).isEqualTo(20);
    assertThat(marked.artifacts()).isOne();
  }

  @Test
  void anUnsureAnswerCountsAsWrong() {
    List<DatasetEntry> dataset = new Simulation(folder, 0).subjects(3, 6).entries();
    ClassifierResult result =
        Runs.evaluate(LDA.replace("type: lda", "type: lda, unsure: 0.6"), dataset, null)
            .classifiers()
            .get(0);
    long unsure =
        result.outcomes().stream()
            .filter(each -> WindowPrediction.UNSURE.equals(each.prediction().label()))
            .count();
    assertThat(Arrays.stream(result.unsure()).sum()).isPositive().isEqualTo(unsure);
    assertThat(result.metrics().accuracy())
        .isEqualTo((result.confusion()[0][0] + result.confusion()[1][1]) / 36.0);
  }

  @Test
  void rankDeficientDataGivesFiniteScores() {
    for (int i = 0; i < 6; i++) {
      String label = i % 2 == 0 ? "left" : "right";
      float[][] samples = data.signal("s" + i / 2, Collections.nCopies(4, label));
      samples[3] = samples[2];
      Arrays.fill(samples[4], 7);
      data.add("s" + i / 2, label, null, samples);
    }
    String pipeline =
        """
        windows:
          plain: {cut: {type: sliding, length: 1s}}
          referenced: {preprocess: [{type: average-reference}], cut: {type: sliding, length: 1s}}
        features:
          tangent: {from: referenced, type: tangent-space}
          csp: {from: referenced, type: csp}
          ica: {from: referenced, prepare: [{type: ica, iterations: 20}], type: band-power, log: true}
          covariance: {from: plain, type: covariance}
          all: {from: plain, type: join, of: [nonlinear, markov, hjorth, moments, ar, mvar, psd-distribution]}
        classifiers:
          tangent: {from: tangent, type: logistic-regression}
          csp: {from: csp, type: lda}
          ica: {from: ica, type: naive-bayes}
          mdm: {from: covariance, type: mdm}
          all: {from: all, type: svm}
        """;
    assertThat(Runs.evaluate(pipeline, data.entries(), null).classifiers())
        .hasSize(5)
        .allSatisfy(
            result -> {
              assertThat(result.skipped()).isEmpty();
              assertThat(result.metrics().auc().orElseThrow()).isBetween(0.0, 1.0);
            });
  }

  @Test
  void oneClassOrNoneIsNamed() {
    data.add("s0", null, null, data.signal("s0", List.of("left")));
    assertThatThrownBy(() -> Runs.evaluate(LDA, data.entries(), null))
        .hasMessageContaining("no window has a label");
    data.add("s0", "left", 2).add("s1", "left", 2);
    assertThatThrownBy(() -> Runs.evaluate(LDA, data.entries(), null))
        .hasMessageContaining("only one class, 'left'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"psd-image", "nonlinear", "ar", "wavelet, levels: 4"})
  void aWindowTooShortForAFeatureIsNamedWithItsLine(String method) {
    String pipeline =
        LDA.replace("1s", "30ms").replace("band-power, bands: [8-13], log: true", method);
    assertThatThrownBy(() -> Runs.evaluate(pipeline, data.subjects(2, 1).entries(), null))
        .isInstanceOf(PipelineException.class)
        .hasMessageStartingWith("test.yaml, line 4: features 'power': ")
        .hasMessageContaining("window");
  }

  @Test
  void jsonHoldsEveryScore() throws IOException {
    Evaluation evaluation = Runs.evaluate(LDA, data.subjects(3, 4).entries(), null);
    JsonNode json = new ObjectMapper().readTree(JsonSummary.render(evaluation));
    JsonNode lda = json.at("/classifiers/lda");
    assertThat(json.get("split").asText()).isEqualTo("by-subject");
    assertThat(lda.fieldNames())
        .toIterable()
        .contains(
            "windows",
            "accuracy",
            "balanced_accuracy",
            "kappa",
            "auc",
            "interval",
            "confusion",
            "chance",
            "subjects");
    assertThat(lda.get("accuracy").asDouble()).isEqualTo(accuracy(evaluation));
    assertThat(lda.at("/confusion/0/0").asInt() + lda.at("/confusion/0/1").asInt()).isEqualTo(12);
  }

  private static double accuracy(Evaluation evaluation) {
    return evaluation.classifiers().get(0).metrics().accuracy();
  }
}
