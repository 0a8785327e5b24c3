package org.eegflow.pipeline.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.eegflow.pipeline.internal.Runs;
import org.eegflow.pipeline.internal.Simulation;
import org.eegflow.recordings.DatasetEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WeightedClassesTest {
  private static final String PIPELINE =
      Simulation.POWER + "  both: {type: vote, of: [{type: lda, class-weights: {%s: 3}}, knn]}\n";
  private static final Trainer.Options HANDS =
      new Trainer.Options(List.of(), List.of("left", "right"), false, 0);

  @TempDir Path folder;

  @Test
  void weightOfAClassLeftOutChangesNothingButASlipIsNamed() {
    List<DatasetEntry> data =
        new Simulation(folder, 5).subjects(2, 4).add("s0", "feet", 4).entries();
    assertThat(Runs.lines(Runs.evaluate(PIPELINE.formatted("feet"), data, null, HANDS)))
        .isEqualTo(
            Runs.lines(
                Runs.evaluate(
                    PIPELINE.replace(", class-weights: {%s: 3}", ""), data, null, HANDS)));
    assertThatThrownBy(() -> Runs.evaluate(PIPELINE.formatted("foot"), data, null, HANDS))
        .hasMessageContaining("'class-weights' names 'foot'");
  }
}
