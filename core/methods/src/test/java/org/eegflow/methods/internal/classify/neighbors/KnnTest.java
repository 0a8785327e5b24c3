package org.eegflow.methods.internal.classify.neighbors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.internal.classify.Problem;
import org.eegflow.methods.internal.distance.Measure;
import org.eegflow.methods.internal.distance.PointTable;
import org.eegflow.methods.internal.linear.Matrices;
import org.junit.jupiter.api.Test;

class KnnTest {
  @Test
  void tieDropsTheFarthestUntilOneClassLeads() {
    Problem problem = Problem.onALine(new double[] {1, 2, 3, 4, 5}, 2, 1, 1, 0, 0);
    // Five voters tie classes 0 and 1, though class 2 is nearest. Four do not.
    assertThat(problem.fit("knn", "k", 5).label(0)).isEqualTo(1);
    assertThat(problem.fit("knn", "k", 2).label(0)).isEqualTo(2);
  }

  @Test
  void closenessNeverOverturnsTheVote() {
    Problem problem = Problem.onALine(new double[] {0, 0, 100, 101, 102}, 0, 0, 1, 1, 1);
    assertThat(problem.fit("knn", "k", 5).label(0)).isEqualTo(1);
  }

  @Test
  void exactMatchTakesTheFuzzyVote() {
    Problem problem = Problem.onALine(new double[] {0, 1, 1.1, 1.2}, 0, 1, 1, 1);
    assertThat(problem.fit("fuzzy-knn").scores(0)[0]).isCloseTo(1, within(1e-9));
  }

  @Test
  void divergenceWeighsSmallProbabilitiesMore() {
    float[][] points = {{0.001f, 0.999f}, {0.05f, 0.95f}};
    Problem problem = Problem.of(FeatureLayout.Form.DISTRIBUTION, points, new int[] {0, 1}, 2);
    assertThat(problem.fit("knn", "k", 1).label(0.02f, 0.98f)).isZero();
    assertThat(problem.fit("knn", "k", 1, "distance", "kl").label(0.02f, 0.98f)).isOne();
  }

  @Test
  void divergenceOfNegativeFeaturesIsRefusedByName() {
    Problem problem = Problem.of(new float[][] {{1, 2}, {1, -2}}, 0, 1);
    assertThatThrownBy(() -> problem.fit("knn", "distance", "kl"))
        .hasMessageContaining("'f1' is -2.0");
    assertThatThrownBy(() -> problem.fit("svm", "kernel", "kl", "standardize", "always"))
        .hasMessageContaining("cannot be standardized");
  }

  @Property(tries = 30, seed = "1")
  void screenedSearchFindsWhatComparingAllFinds(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int k) {
    float[][] pool = Problem.blobs(seed, 400, 9, 1, 0).asDistributions().vectors();
    // Drawn with repeats, so that classes tie.
    float[][] points =
        new Random(seed).ints(900, 0, 380).mapToObj(i -> pool[i]).toArray(float[][]::new);
    int[] ends = {1, 500, 900};
    ScreenedSearch search = new ScreenedSearch(points, ends, k);
    PointTable table = new PointTable(Measure.DIVERGENCE, points);
    float[] row = table.newRow();
    pool[398] = new float[9];
    Arrays.fill(pool[399], Float.MAX_VALUE);
    for (float[] query : Arrays.copyOfRange(pool, 360, 400)) {
      table.compare(query, row);
      Neighbors all = Neighbors.find(row, ends, k);
      Neighbors screened = search.find(query);
      assertThat(screened.labels()).isEqualTo(all.labels());
      assertThat(screened.distances()).isEqualTo(all.distances());
      assertThat(screened.nearestOfClass()).isEqualTo(all.nearestOfClass());
    }
  }

  @Property(tries = 50, seed = "1")
  void searchFindsWhatSortingFinds(@ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int k) {
    Random random = new Random(seed);
    float[] row = Matrices.toFloats(random.ints(40, 0, 25).asDoubleStream().toArray());
    int[] order =
        IntStream.range(0, 40)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> row[i]))
            .limit(k)
            .mapToInt(i -> i < 13 ? 0 : 1)
            .toArray();
    Neighbors found = Neighbors.find(row, new int[] {13, 40}, k);
    assertThat(found.labels()).isEqualTo(order);
    assertThat((double) found.nearestOfClass()[1])
        .isEqualTo(IntStream.range(13, 40).mapToDouble(i -> row[i]).min().orElseThrow());
  }
}
