package org.eegflow.pipeline.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.eegflow.pipeline.internal.Runs;
import org.eegflow.pipeline.internal.Simulation;
import org.eegflow.pipeline.internal.evaluate.ClassifierResult;
import org.eegflow.pipeline.internal.evaluate.Split;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.predict.Predictor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SelectTest {
  private static final String PIPELINE =
      """
      windows:
        central: {channels: [C3, C4], cut: {type: sliding, length: 1s}}
        occipital: {channels: [O1, O2], cut: {type: sliding, length: 1s}}
      features:
        central: {from: central, type: band-power, bands: [8-13], log: true}
        occipital: {from: occipital, type: band-power, bands: [8-13], log: true}
      classifiers:
        best:
          type: select
          candidates: [{from: occipital, type: lda}, {from: central, type: lda}]
      """;
  private static final String PER_SUBJECT = PIPELINE + "    per-subject: true\n";

  private Simulation data;

  @BeforeEach
  void simulate(@TempDir Path folder) {
    data = new Simulation(folder, 8);
  }

  @Test
  void theCandidateThatSeesTheSignalIsChosenInEveryFoldAndShippedAlone() {
    data.subjects(4, 4);
    assertThat(Runs.evaluate(PIPELINE, data.entries(), null).classifiers().get(0).chosen())
        .isEqualTo(Map.of("lda on central", 4));
    assertThat(Runs.train(PIPELINE, data.entries()).stages())
        .extracting(stage -> stage.info().name())
        .containsExactly("central", "central", "best");
  }

  @Test
  void perSubjectEachSubjectGetsItsOwnChoiceAndStrangersTheGeneralOne() {
    addOppositeSubjects();
    Trainer.Result trained =
        Trainer.train(
            Simulation.pipeline(PER_SUBJECT),
            data.entries(),
            Trainer.Options.DEFAULT,
            new Runs.Listener());
    assertThat(trained.notes())
        .hasSize(3)
        .startsWith(
            "best for s0: 24 windows; chose lda on central",
            "best for s1: 24 windows; chose lda on occipital");

    Model model = trained.model();
    assertThat(Runs.predict(model, data.entries()))
        .hasSize(48)
        .extracting(Predictor.Row::prediction)
        .allSatisfy(each -> assertThat(each.label()).isEqualTo(each.info().label()));

    Predictor predictor = new Predictor(model);
    Runs.Listener listener = new Runs.Listener();
    List<Predictor.Row> rows = new ArrayList<>();
    predictor.predict(
        predictor.check(data.add("stranger", "left", 2).entries().subList(12, 13)),
        listener,
        rows::addAll);
    assertThat(rows).hasSize(2);
    assertThat(listener.warnings).singleElement().asString().contains("general fit", "r12.csv");
  }

  @Test
  void evaluationScoresTheChoicePerSubjectToo() {
    addOppositeSubjects();
    ClassifierResult result =
        Runs.evaluate(PER_SUBJECT, data.entries(), Split.BY_RECORDING).classifiers().get(0);
    assertThat(result.metrics().accuracy()).isOne();
    assertThat(result.chosen()).containsOnlyKeys("lda on central", "lda on occipital");
  }

  @Test
  void aCandidateThatCannotBeFittedIsNamedAndPassedOver() {
    Runs.Listener listener = new Runs.Listener();
    String pipeline = PIPELINE.replace("occipital, type: lda", "occipital, type: mdm");
    Trainer.Result trained =
        Trainer.train(
            Simulation.pipeline(pipeline),
            data.subjects(3, 3).entries(),
            Trainer.Options.DEFAULT,
            listener);
    assertThat(trained.notes()).containsExactly("best: 18 windows; chose lda on central");
    assertThat(listener.warnings)
        .singleElement()
        .asString()
        .contains("line 10", "chooses without this candidate");
  }

  @Test
  void innerFoldsKeepTheOuterGroupingOrTheStrictestThatDivides() {
    data.subjects(2, 10).add("s0", "left", 10).add("s0", "right", 10);
    LabelledWindows labelled =
        new LabelledWindows(
            WindowedDataset.read(
                Simulation.pipeline(PIPELINE).classifiers(), data.entries(), new Runs.Listener()),
            List.of("central"),
            List.of("left", "right"));
    TrainingUnits all = TrainingUnits.of(labelled, labelled.all(), Grouping.SUBJECT, 0);
    assertThat(all.grouping()).isEqualTo(Grouping.SUBJECT);
    assertThat(all.part(labelled.bySubject(labelled.all()).get("s0")).grouping())
        .isEqualTo(Grouping.RECORDING);
    assertThat(all.part(labelled.bySubject(labelled.all()).get("s1")).grouping())
        .isEqualTo(Grouping.TIME);
  }

  @Test
  void choosingPerSubjectNeedsSubjects() {
    data.add(null, "left", 3).add(null, "right", 3);
    assertThatThrownBy(() -> Runs.train(PER_SUBJECT, data.entries()))
        .hasMessageContaining("needs a dataset that names subjects");
  }

  /** The second subject's rhythms lie on the occipital channels. */
  private void addOppositeSubjects() {
    for (int i = 0; i < 12; i++) {
      String label = i % 2 == 0 ? "left" : "right";
      float[][] samples = data.signal("s" + i / 6, Collections.nCopies(4, label));
      if (i >= 6) {
        Collections.reverse(Arrays.asList(samples));
      }
      data.add("s" + i / 6, label, null, samples);
    }
  }
}
