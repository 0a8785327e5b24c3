package org.eegflow.dashboard.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.eegflow.dashboard.internal.view.ClassifierComparison.Training;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.ModelInfo;
import org.junit.jupiter.api.Test;

class TrainingDataTest {
  private static TrainingData trainedOn(String... recordings) {
    Deployment deployment = new Deployment();
    deployment.setModel(new ModelInfo("id", "name", List.of(recordings), List.of("S1")));
    return new TrainingData(new Catalog(List.of(deployment)));
  }

  @Test
  void fileIsRecognisedUnderALongerOrShorterPath() {
    TrainingData training = trainedOn("s1/rest.edf");
    for (String name :
        List.of(
            "s1/rest.edf", "./s1/rest.edf", "/data/s1/rest.edf", "D:\\s1\\rest.edf", "rest.edf")) {
      assertThat(training.of("id", name, null)).as(name).isEqualTo(Training.RECORDING);
    }
  }

  @Test
  void likeNamedFileOfAnotherFolderIsJudgedByItsSubject() {
    TrainingData training = trainedOn("s1/rest.edf");
    assertThat(training.of("id", "s2/rest.edf", "S2")).isEqualTo(Training.NO);
    assertThat(training.of("id", "s1/more-rest.edf", "S1")).isEqualTo(Training.SUBJECT);
  }

  @Test
  void modelThatIsNotInTheCatalogClearsNothing() {
    assertThat(trainedOn().of("other", "a.edf", "S2")).isEqualTo(Training.UNKNOWN);
  }
}
