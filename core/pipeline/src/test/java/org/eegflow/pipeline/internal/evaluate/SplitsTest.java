package org.eegflow.pipeline.internal.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.eegflow.methods.TrainingSet;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.Runs;
import org.eegflow.pipeline.internal.Simulation;
import org.eegflow.pipeline.internal.fit.LabelledWindows;
import org.eegflow.pipeline.internal.fit.WindowedDataset;
import org.eegflow.recordings.DatasetEntry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplitsTest {
  private static final String LDA = Simulation.POWER + "  lda: {type: lda}";
  private static final String OVERLAPPING = LDA.replace("length: 1s", "length: 1s, step: 0.25s");

  private Simulation data;

  @BeforeEach
  void simulate(@TempDir Path folder) {
    data = new Simulation(folder, 4);
  }

  @Test
  void theDefaultIsTheStrictestSplitThatTheDatasetAllows() {
    data.addTrials("s0", 8);
    assertThat(defaultSplit()).isEqualTo(Split.BY_TRIAL);
    data.addTrials("s0", 8);
    assertThat(defaultSplit()).isEqualTo(Split.BY_RECORDING);
    data.addTrials("s1", 8);
    assertThat(defaultSplit()).isEqualTo(Split.BY_SUBJECT);
  }

  @Test
  void oneRecordingOfEachClassIsHalvedWithAWarning() {
    Evaluation evaluation = Runs.evaluate(LDA, data.subjects(1, 8).entries(), null);
    assertThat(evaluation.split()).isEqualTo(Split.HALVES);
    assertThat(evaluation.warnings()).singleElement().asString().contains("belongs to a recording");
  }

  @Test
  void theDatasetsOwnSplitIsTheDefaultUnlessItMixesSubjectsThatCouldBeKeptApart() {
    addMarked("s0", "train");
    addMarked("s0", "test");
    assertThat(defaultSplit()).isEqualTo(Split.GIVEN);
    addMarked("s1", "train");
    assertThat(defaultSplit()).isEqualTo(Split.BY_SUBJECT);
    assertThat(Runs.evaluate(LDA, data.entries().subList(2, 6), null).split())
        .isEqualTo(Split.GIVEN);
  }

  @ParameterizedTest
  @CsvSource({
    "BY_SUBJECT, 3",
    "BY_RECORDING, 6",
    "BY_TRIAL, 10",
    "SHUFFLED, 10",
    "LEAVE_ONE_OUT, 72"
  })
  void foldsTestEveryWindowOnceAndNeverDivideAGroup(Split split, int count) {
    for (int i = 0; i < 6; i++) {
      data.addTrials("s" + i / 2, 6);
    }
    LabelledWindows labelled = labelled(LDA);
    for (long seed = 0; seed < 5; seed++) {
      List<TrainingSet.Fold> folds = Folds.of(split, labelled, labelled.all(), seed);
      assertThat(folds).hasSize(count);
      assertThat(folds.stream().flatMapToInt(fold -> Arrays.stream(fold.test())).sorted().toArray())
          .isEqualTo(labelled.all());
      for (TrainingSet.Fold fold : folds) {
        assertThat(fold.train().length + fold.test().length).isEqualTo(72);
        assertThat(names(split, labelled, fold.train()))
            .doesNotContainAnyElementsOf(names(split, labelled, fold.test()));
      }
    }
  }

  @Test
  void overTenGroupsMakeTenFoldsThatEachHoldEveryClass() {
    for (int s = 0; s < 20; s++) {
      data.add("s" + s, s < 10 ? "left" : "right", 1);
    }
    LabelledWindows labelled = labelled(LDA);
    List<TrainingSet.Fold> folds = Folds.of(Split.BY_SUBJECT, labelled, labelled.all(), 0);
    assertThat(folds)
        .hasSize(10)
        .allSatisfy(fold -> assertThat(labelled.labels(fold.test())).containsExactly(0, 1));
    assertThat(Folds.of(Split.BY_SUBJECT, labelled, labelled.all(), 1).get(0).test())
        .isNotEqualTo(folds.get(0).test());
  }

  @Test
  void halvesTrainOnTheEarlierWindowsAndDropThoseThatReachTheLater() {
    data.subjects(1, 5);
    LabelledWindows labelled = labelled(OVERLAPPING);
    TrainingSet.Fold fold = Folds.of(Split.HALVES, labelled, labelled.all(), 0).get(0);
    assertThat(Arrays.stream(fold.test()).mapToDouble(unit -> labelled.unit(unit).start()).min())
        .hasValue(2.25);
    assertThat(Arrays.stream(fold.train()).mapToDouble(unit -> labelled.unit(unit).end()).max())
        .hasValue(2.25);
  }

  @Test
  void overlappingWindowsOnBothSidesAreNamedAsALeak() {
    data.addTrials("s0", 8);
    assertThat(Runs.evaluate(OVERLAPPING, data.entries(), Split.SHUFFLED).warnings())
        .singleElement()
        .asString()
        .contains("shuffled leaks", "overlap a training window");
    assertThat(Runs.evaluate(OVERLAPPING, data.entries(), Split.BY_TRIAL).warnings()).isEmpty();
    assertThat(Runs.evaluate(LDA, data.entries(), Split.SHUFFLED).warnings()).isEmpty();
  }

  @Test
  void aFileListedTwiceIsNamedAsALeak() {
    List<DatasetEntry> twice = new ArrayList<>(data.subjects(2, 2).entries());
    twice.add(twice.get(0));
    assertThat(Runs.evaluate(LDA, twice, Split.BY_RECORDING).warnings())
        .satisfiesExactly(
            copy -> assertThat(copy).contains("The same samples appear"),
            leak -> assertThat(leak).contains("4 of 10 test windows overlap"));
  }

  @Test
  void aLabelThatBelongsToASubjectOnBothSidesIsNamedAsALeak() {
    for (int i = 0; i < 8; i++) {
      data.add("s" + i / 2, i < 4 ? "left" : "right", 2);
    }
    assertThat(Runs.evaluate(LDA, data.entries(), Split.BY_RECORDING).warnings())
        .singleElement()
        .asString()
        .contains("belongs to a subject");
    assertThat(Runs.evaluate(LDA, data.entries(), Split.BY_SUBJECT).warnings()).isEmpty();
  }

  @Test
  void aClassThatAFoldNeverTrainedOnIsNamed() {
    data.subjects(3, 2).add("s0", "feet", 2);
    assertThat(Runs.evaluate(LDA, data.entries(), Split.BY_SUBJECT).warnings())
        .singleElement()
        .asString()
        .contains("never trained on", "feet");
  }

  @ParameterizedTest
  @CsvSource({
    "s0, s0, BY_SUBJECT, needs two or more subjects",
    "s0, s1, BY_SUBJECT, needs a class that occurs in two or more subjects",
    "s0, , BY_SUBJECT, r1.csv has no subject",
    "s0, s0, BY_RECORDING, two or more recordings",
    "s0, s0, BY_TRIAL, two or more trials",
    "s0, s0, GIVEN, needs train or test"
  })
  void aSplitThatTheDatasetDoesNotAllowSaysWhatItNeeds(
      String first, String second, Split split, String message) {
    data.add(first, "left", 2).add(second, "right", 2);
    assertThatThrownBy(() -> Runs.evaluate(LDA, data.entries(), split))
        .isInstanceOf(PipelineException.class)
        .hasMessageContaining(message);
  }

  private void addMarked(String subject, String split) {
    for (String label : List.of("left", "right")) {
      data.add(subject, label, split, data.signal(subject, Collections.nCopies(3, label)));
    }
  }

  private Split defaultSplit() {
    return Runs.evaluate(LDA, data.entries(), null).split();
  }

  private LabelledWindows labelled(String pipeline) {
    WindowedDataset windowed =
        WindowedDataset.read(
            Simulation.pipeline(pipeline).classifiers(), data.entries(), Progress.SILENT);
    return new LabelledWindows(windowed, List.of("second"), List.of("left", "right"));
  }

  /** The groups of some units, found without the code under test. */
  private static List<String> names(Split split, LabelledWindows labelled, int[] units) {
    return Arrays.stream(units)
        .mapToObj(
            unit ->
                switch (split) {
                  case BY_SUBJECT -> labelled.recording(unit).subject();
                  case BY_RECORDING -> labelled.recording(unit).name();
                  case BY_TRIAL ->
                      labelled.recording(unit).name() + (int) labelled.unit(unit).start() / 2;
                  default -> Integer.toString(unit);
                })
        .toList();
  }
}
