package org.eegflow.benchmarks.internal.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class HarnessTest {
  private final Bench bench = new Bench(Path.of("."), Path.of("."), Path.of("."), 3, false);

  private static Contender costing(double... rounds) {
    return Arrays.stream(rounds).iterator()::nextDouble;
  }

  @Test
  void aRaceGivesTheMedianAndSpreadOfItsRoundsRatios() throws Exception {
    Row row = bench.race("work", "peer", costing(1, 2, 1), costing(9, 2, 2));
    assertThat(List.of(row.low(), row.value(), row.high())).containsExactly(1.0, 2.0, 9.0);
  }

  @Test
  void aLatencyRatioIsOursOverThePeersInBothForms() throws Exception {
    Table table = new Table(false);
    table.add("latency", bench.compareLatency("work", "peer", 3, costing(2, 2, 2), costing(1, 1, 1)));

    assertThat(table.markdown()).endsWith("| work | peer | 2× |  | 2 s against 1 s |");
    assertThat(new ObjectMapper().readTree(table.json()).at("/rows/0/value").asDouble()).isEqualTo(2);
  }

  @Test
  void outputsThatDifferOrAreMissingFailTheComparison() {
    double[] peer = {1, 2};
    Bench.requireAgreement(new double[] {1, 2.000001}, peer, 1e-5);
    for (double[] ours : new double[][] {{1, 2.1}, {1, Double.NaN}, {1}}) {
      assertThatThrownBy(() -> Bench.requireAgreement(ours, peer, 1e-5))
          .isInstanceOf(IllegalStateException.class);
    }
  }
}
