package org.eegflow.pipeline.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.Runs;
import org.eegflow.pipeline.internal.Simulation;
import org.eegflow.pipeline.internal.evaluate.Evaluation;
import org.eegflow.pipeline.internal.evaluate.Outcome;
import org.eegflow.pipeline.internal.evaluate.Split;
import org.eegflow.pipeline.internal.file.Candidate;
import org.eegflow.pipeline.internal.file.ClassifierEntry;
import org.eegflow.pipeline.internal.model.WindowPrediction;
import org.eegflow.recordings.DatasetEntry;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Subjects are easy to recognise and their labels are dealt at random, so only a leak can score. A
 * stage that uses no labels can leak without raising a score, so predictions are also compared, bit
 * for bit, with those of models that never saw the test subjects.
 */
class LeakTest {
  private static final int SUBJECTS = 30;

  /** Three standard errors of an accuracy over that many subjects. */
  private static final double CHANCE_MARGIN = 1.5 / Math.sqrt(SUBJECTS);

  private static final String PIPELINE =
      """
      windows:
        second: {cut: {type: sliding, length: 1s}}
      features:
        power: {type: band-power, log: true}
        bins: {type: markov, sets: [h, mi2]}
        ica: {prepare: [{type: ica, iterations: 5, samples: 1000}], type: hjorth}
        sparse-pca: {prepare: [{type: sparse-pca, keep: 2}], type: hjorth}
        noisy-channels: {prepare: [{type: noisy-channels, factor: 1.01}], type: hjorth}
        clip: {prepare: [{type: clip}], type: hjorth}
        csp: {type: join, of: [{type: csp, filters: 2}, moments]}
        mean: {type: tangent-space}
        erp: {type: tangent-space, kind: erp}
        xdawn: {type: tangent-space, kind: xdawn, filters: 2}
      classifiers:
        bins: {from: bins, type: naive-bayes}
        ica: {from: ica, type: lda}
        sparse-pca: {from: sparse-pca, type: lda}
        noisy-channels: {from: noisy-channels, type: lda}
        clip: {from: clip, type: lda}
        csp: {from: csp, type: lda}
        mean: {from: mean, type: logistic-regression, standardize: false}
        erp: {from: erp, type: lda}
        xdawn: {from: xdawn, type: lda}
        scaling: {from: power, type: knn, k: 1, standardize: always}
        filter: {from: power, type: filtered, classifier: {type: knn, k: 1}}
        channel: {from: power, type: per-channel, classifier: {type: knn, k: 1}}
        tuning: {from: power, type: knn, k: [1, 3, 5, 9, 15, 25]}
        select: {type: select, candidates: [csp, scaling, bins, sparse-pca], inner-folds: 3}
      """;

  private static List<DatasetEntry> dataset;
  private static Evaluation evaluation;
  private static LabelledWindows labelled;

  @BeforeAll
  static void evaluateShuffledLabels(@TempDir Path folder) {
    List<String> labels = new ArrayList<>(Collections.nCopies(SUBJECTS / 2, "a"));
    labels.addAll(Collections.nCopies(SUBJECTS / 2, "b"));
    Collections.shuffle(labels, new Random(1));
    Simulation simulation = new Simulation(folder, 0);
    for (int s = 0; s < SUBJECTS; s++) {
      simulation.add("s" + s, labels.get(s), 3);
    }
    dataset = simulation.entries();
    evaluation = Runs.evaluate(PIPELINE, dataset, null);
    WindowedDataset windowed =
        WindowedDataset.read(Simulation.pipeline(PIPELINE).classifiers(), dataset, Progress.SILENT);
    labelled = new LabelledWindows(windowed, List.of("second"), List.of("a", "b"));
  }

  @Test
  void labelsShuffledBetweenSubjectsScoreChanceWithEveryFittedStage() {
    assertThat(evaluation.split()).isEqualTo(Split.BY_SUBJECT);
    assertThat(evaluation.warnings()).isEmpty();
    assertThat(evaluation.classifiers())
        .hasSize(14)
        .allSatisfy(
            result ->
                assertThat(result.metrics().accuracy())
                    .as(result.name())
                    .isCloseTo(0.5, within(CHANCE_MARGIN)));
  }

  @Test
  void aFoldPredictsWhatAModelTrainedWithoutItsSubjectsPredicts() {
    for (int fold : new int[] {1, 5, 10}) {
      List<DatasetEntry> tested = tested(fold);
      List<DatasetEntry> others = dataset.stream().filter(each -> !tested.contains(each)).toList();
      assertThat(Runs.lines(evaluation))
          .containsAll(Runs.lines(Runs.train(PIPELINE, others), tested));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bins",
        "ica",
        "sparse-pca",
        "noisy-channels",
        "clip",
        "csp",
        "mean",
        "erp",
        "xdawn"
      })
  void featuresFittedBeforeTheSplitFailThatComparison(String name) {
    FeatureTable honestlyRefitted = new FeatureFitter(training(1)).fit(candidate(name).features());
    assertThat(Runs.lines(evaluation))
        .containsAll(
            lines(name, 1, new FittedCandidate(candidate(name), training(1), honestlyRefitted)));

    FeatureTable leaking = new FeatureFitter(training(0)).fit(candidate(name).features());
    assertCaught(name, fold -> new FittedCandidate(candidate(name), training(fold), leaking));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tuning", "select"})
  void aChoiceMadeBeforeTheSplitFailsThatComparison(String name) {
    Candidate leaking = new Tuner(training(0), Progress.SILENT).choose(entry(name));
    assertCaught(
        name,
        fold ->
            new FittedCandidate(
                leaking,
                training(fold),
                new FeatureFitter(training(fold)).fit(leaking.features())));
  }

  @ParameterizedTest
  @ValueSource(strings = {"scaling", "filter", "channel"})
  void aClassifierFittedBeforeTheSplitFailsThatComparison(String name) {
    FeatureTable features = new FeatureFitter(training(0)).fit(candidate(name).features());
    FittedCandidate leaking = new FittedCandidate(candidate(name), training(0), features);
    List<Outcome> honest = Runs.result(evaluation, name).outcomes();
    assertThat(leaking.score(labelled.all()).get(0).values())
        .hasSize(2)
        .isNotEqualTo(honest.get(0).prediction().scores());
  }

  @Test
  void classAveragesTakenBeforeTheSplitScoreFarAboveChance() {
    FeatureTable leaking = new FeatureFitter(training(0)).fit(candidate("erp").features());
    double accuracy =
        IntStream.rangeClosed(1, evaluation.folds())
            .mapToObj(
                fold ->
                    new FittedCandidate(candidate("erp"), training(fold), leaking)
                        .predict(units(fold, true)))
            .flatMap(List::stream)
            .mapToInt(each -> each.label().equals(each.info().label()) ? 1 : 0)
            .average()
            .orElseThrow();
    assertThat(accuracy).isGreaterThan(0.5 + CHANCE_MARGIN);
  }

  @Test
  void aSplitThatMixesSubjectsScoresFarAboveChanceAndSaysSo() {
    Evaluation mixed =
        Runs.evaluate(
            PIPELINE,
            dataset,
            Split.SHUFFLED,
            new Trainer.Options(List.of("erp"), List.of(), false, 0));
    assertThat(mixed.classifiers().get(0).metrics().accuracy()).isGreaterThan(0.5 + CHANCE_MARGIN);
    assertThat(mixed.warnings())
        .singleElement()
        .asString()
        .contains("leaks", "belongs to a subject");
  }

  private static void assertCaught(String name, IntFunction<FittedCandidate> leaking) {
    Set<String> honest = Set.copyOf(Runs.lines(evaluation));
    assertThat(IntStream.rangeClosed(1, evaluation.folds()))
        .anyMatch(fold -> !honest.containsAll(lines(name, fold, leaking.apply(fold))));
  }

  private static List<String> lines(String name, int fold, FittedCandidate trained) {
    int[] units = units(fold, true);
    List<WindowPrediction> predictions = trained.predict(units);
    return IntStream.range(0, units.length)
        .mapToObj(i -> Runs.line(name, labelled.recording(units[i]), predictions.get(i)))
        .toList();
  }

  private static ClassifierEntry entry(String name) {
    return Simulation.pipeline(PIPELINE).classifiers(List.of(name)).get(0);
  }

  private static Candidate candidate(String name) {
    return entry(name).candidates().get(0);
  }

  /** Folds count from 1, so "fold 0" trains on everything. */
  private static TrainingUnits training(int fold) {
    return TrainingUnits.of(labelled, units(fold, false), Grouping.SUBJECT, 0);
  }

  private static int[] units(int fold, boolean test) {
    List<DatasetEntry> tested = tested(fold);
    return Arrays.stream(labelled.all())
        .filter(unit -> tested.contains(labelled.recording(unit)) == test)
        .toArray();
  }

  private static List<DatasetEntry> tested(int fold) {
    return evaluation.classifiers().get(0).outcomes().stream()
        .filter(each -> each.fold() == fold)
        .map(Outcome::recording)
        .distinct()
        .toList();
  }
}
