package org.eegflow.cli.internal.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.eegflow.testing.internal.TestData;

/** The first release's files. The README beside them says how each was made. */
final class Frozen {
  private static final String HEADER = "recording,classifier,start,end,label,score";

  private Frozen() {}

  static Path file(String name) {
    return TestData.project("cli/src/test/resources/org/eegflow/cli/internal/compatibility")
        .resolve(name);
  }

  static String text(String name) throws IOException {
    return Files.readString(file(name));
  }

  /** The rows of a prediction CSV by recording and classifier, and within those as they came. */
  static List<String> rows(String csv) {
    assertThat(csv).startsWith(HEADER + "\n");
    return csv.lines()
        .skip(1)
        .sorted(Comparator.comparing(row -> row.split(",")[0] + "," + row.split(",")[1]))
        .toList();
  }

  static void assertSameRows(List<String> now, List<String> then) {
    assertThat(now.stream().map(Frozen::withoutScore))
        .isNotEmpty()
        .containsExactlyElementsOf(then.stream().map(Frozen::withoutScore).toList());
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
