package org.eegflow.benchmarks.internal.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class HarnessTest {
  private final BenchmarkContext context =
      new BenchmarkContext(Path.of("."), Path.of("."), Path.of("."), 3, false);

  private static TimedWork costing(double... rounds) {
    return Arrays.stream(rounds).iterator()::nextDouble;
  }

  @Test
  void aComparisonGivesTheMedianAndSpreadOfItsRoundsRatios() throws Exception {
    ResultRow row = context.compare("work", "peer", costing(1, 2, 1), costing(9, 2, 2));
    assertThat(List.of(row.low(), row.value(), row.high())).containsExactly(1.0, 2.0, 9.0);
  }

  @Test
  void aLatencyRatioIsOursOverThePeersInBothForms() throws Exception {
    ResultTable table = new ResultTable(false);
    table.add(
        "latency", context.compareLatency("work", "peer", 3, costing(2, 2, 2), costing(1, 1, 1)));

    assertThat(table.markdown()).endsWith("| work | peer | 2× |  | 2 s against 1 s |");
    assertThat(new ObjectMapper().readTree(table.json()).at("/rows/0/value").asDouble())
        .isEqualTo(2);
  }

  @Test
  void outputsThatDifferOrAreMissingFailTheComparison() {
    double[] peer = {1, 2};
    BenchmarkContext.requireAgreement(new double[] {1, 2.000001}, peer, 1e-5);
    for (double[] ours : new double[][] {{1, 2.1}, {1, Double.NaN}, {1}}) {
      assertThatThrownBy(() -> BenchmarkContext.requireAgreement(ours, peer, 1e-5))
          .isInstanceOf(IllegalStateException.class);
    }
  }
}
