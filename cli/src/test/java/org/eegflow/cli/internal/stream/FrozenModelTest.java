package org.eegflow.cli.internal.stream;

import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eegflow.cli.internal.Cli;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code v1.model} was trained from {@code every-method.yaml} by the first release, and {@code
 * v1.csv} is what it predicted then. Later releases add files; they never replace these.
 */
class FrozenModelTest {
  private static final String FIXTURES = "cli/src/test/resources/org/eegflow/cli/internal/stream/";

  @Test
  void aModelOfTheFirstReleasePredictsWhatItDidThen(@TempDir Path folder) throws IOException {
    List<String> then = TestCluster.rows(Files.readString(TestData.project(FIXTURES + "v1.csv")));
    List<String> now =
        TestCluster.rows(
            Cli.output(
                "predict",
                TestData.project(FIXTURES + "v1.model"),
                SimulatedRecordings.table(folder, 4, 5)));

    assertThat(now.stream().map(FrozenModelTest::withoutScore))
        .isNotEmpty()
        .containsExactlyElementsOf(then.stream().map(FrozenModelTest::withoutScore).toList());
    for (int row = 0; row < now.size(); row++) {
      // Platforms may round exp and log differently.
      assertThat(score(now.get(row)))
          .as(now.get(row))
          .isCloseTo(score(then.get(row)), within(1e-3));
    }
  }

  private static String withoutScore(String row) {
    return row.substring(0, row.lastIndexOf(','));
  }

  private static double score(String row) {
    return Double.parseDouble("0" + row.substring(row.lastIndexOf(',') + 1));
  }
}
