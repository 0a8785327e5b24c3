package org.eegflow.methods.internal.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.eegflow.methods.internal.features.Extraction;
import org.eegflow.methods.internal.simd.Kernels;
import org.junit.jupiter.api.Test;

/** The fast searches against every pair, on whole numbers so that ties and exact edges abound. */
@PropertyDefaults(tries = 40)
class ShortcutTest {
  @Provide
  Arbitrary<RankedSeries> series() {
    return Arbitraries.integers()
        .between(30, 200)
        .map(
            length -> {
              Random random = new Random(length);
              float[] samples =
                  Extraction.series(length, t -> Math.rint(3 * random.nextGaussian()));
              RankedSeries ranked = RankedSeries.of(samples);
              return new RankedSeries(samples, ranked.times(), ranked.ranks(), 4);
            });
  }

  @Provide
  Arbitrary<Embedding> embeddings() {
    return Combinators.combine(
            Arbitraries.integers().between(1, 5), Arbitraries.integers().between(1, 5))
        .as(Embedding::new);
  }

  private static DoubleStream gaps(RankedSeries series, int dimension, int delay, int i, int j) {
    return IntStream.range(0, dimension)
        .mapToDouble(
            k -> Math.abs(series.samples()[i + k * delay] - series.samples()[j + k * delay]));
  }

  /** How many of the first vectors lie within 2 of each. */
  private static DoubleStream matches(RankedSeries series, int dimension, int delay, int vectors) {
    return IntStream.range(0, vectors)
        .mapToDouble(
            i ->
                IntStream.range(0, vectors)
                    .filter(j -> gaps(series, dimension, delay, i, j).allMatch(gap -> gap <= 2))
                    .count());
  }

  @Property(seed = "1")
  void entropiesCountEveryMatch(
      @ForAll("series") RankedSeries series, @ForAll("embeddings") Embedding embedding) {
    int d = embedding.dimension();
    int delay = embedding.delay();
    int shorter = embedding.vectors(series.length());
    int longer = shorter - delay;
    double approximate =
        matches(series, d, delay, shorter).map(n -> Math.log(n / shorter) / shorter).sum()
            - matches(series, d + 1, delay, longer).map(n -> Math.log(n / longer) / longer).sum();
    assertThat(PhaseSpace.approximateEntropy(series, embedding, 0.5))
        .isCloseTo(approximate, within(1e-10));
    double before = matches(series, d, delay, longer).sum() - longer;
    double after = matches(series, d + 1, delay, longer).sum() - longer;
    assertThat(PhaseSpace.sampleEntropy(series, embedding, 0.5))
        .isCloseTo(
            Math.log(after == 0 ? longer * (longer - 1) / 2.0 : before / after), within(1e-10));
  }

  @Property(seed = "1")
  void correlationDimensionTakesEveryClosePair(
      @ForAll("series") RankedSeries series, @ForAll("embeddings") Embedding embedding) {
    int delay = embedding.delay();
    double mean =
        IntStream.range(0, embedding.vectors(series.length()))
            .boxed()
            .flatMapToDouble(
                j ->
                    IntStream.range(0, j - delay)
                        .mapToDouble(
                            i ->
                                gaps(series, embedding.dimension(), delay, i, j)
                                    .max()
                                    .orElseThrow()))
            .filter(r -> r > 0 && r < 4)
            .map(r -> Math.log(r / 4))
            .average()
            .orElse(Double.NEGATIVE_INFINITY);
    assertThat(PhaseSpace.correlationDimension(series, embedding, 1))
        .isCloseTo(-1 / mean, within(1e-10));
  }

  @Test
  void theLargestDimensionStillCountsEveryMatch() {
    Random random = new Random(1);
    // A noisy rhythm, since long vectors of plain noise never match.
    float[] samples =
        Extraction.series(200, t -> Math.rint(2 * (t % 5) + 0.7 * random.nextGaussian()));
    RankedSeries ranked = RankedSeries.of(samples);
    RankedSeries series = new RankedSeries(samples, ranked.times(), ranked.ranks(), 4);
    Embedding embedding = new Embedding(ClosePairs.MOST_DIMENSIONS, 2);
    entropiesCountEveryMatch(series, embedding);
    correlationDimensionTakesEveryClosePair(series, embedding);
  }

  private static double squared(RankedSeries series, Embedding embedding, int i, int j) {
    return gaps(series, embedding.dimension(), embedding.delay(), i, j).map(gap -> gap * gap).sum();
  }

  private static int nearest(RankedSeries series, Embedding embedding, int i) {
    return IntStream.range(0, series.length() - embedding.reach())
        .filter(j -> j != i)
        .boxed()
        .min(Comparator.comparingDouble(j -> squared(series, embedding, i, j)))
        .orElseThrow();
  }

  @Property(seed = "1")
  void theNearestNeighbourIsTheEarliestOfTheClosest(
      @ForAll("series") RankedSeries series, @ForAll("embeddings") Embedding embedding) {
    NearestNeighbours neighbours = new NearestNeighbours(series, embedding);
    for (int point = 0; point < neighbours.size(); point++) {
      assertThat(neighbours.nearest(point))
          .isEqualTo(nearest(series, embedding, neighbours.time(point)));
    }
  }

  @Property(tries = 15, seed = "1")
  void stoppingEarlyChoosesTheDimensionThatFullCountsWould(
      @ForAll("series") RankedSeries series, @ForAll @IntRange(max = 20) int percent) {
    List<Double> shares = new ArrayList<>();
    for (int dimension = 1; dimension <= 5; dimension++) {
      Embedding embedding = new Embedding(dimension, 2);
      shares.add(
          IntStream.range(0, series.length() - embedding.reach())
              .map(
                  i -> {
                    int j = nearest(series, embedding, i);
                    double near = squared(series, embedding, i, j);
                    double far = squared(series, new Embedding(embedding.dimension() + 1, 2), i, j);
                    return far - near > 100 * near || far > 64 ? 1 : 0;
                  })
              .average()
              .orElseThrow());
    }
    double chosen =
        shares.stream()
            .filter(share -> share < percent / 100.0)
            .findFirst()
            .orElse(Collections.min(shares));
    assertThat(new FalseNeighbours(5, percent / 100.0, 10, 2).dimension(series, 2))
        .isEqualTo(shares.indexOf(chosen) + 1);
  }

  @Property(seed = "1")
  void theVectorKernelGivesTheBitsOfTheScalarOne(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 11) int dimension) {
    float[] query = Extraction.noise(new Random(seed), 1, dimension)[0];
    float[] tile = Extraction.noise(new Random(seed + 1), 1, dimension * NearestKernel.TILE)[0];
    tile[5] = Float.POSITIVE_INFINITY;
    float[] expected = new float[NearestKernel.TILE];
    float[] actual = new float[NearestKernel.TILE];
    assertThat(
            Kernels.vector(NearestKernel.class, NearestKernel.VECTOR_CLASS)
                .orElseThrow()
                .squaredDistances(query, tile, actual))
        .isEqualTo(new ScalarNearestKernel().squaredDistances(query, tile, expected));
    assertThat(actual).isEqualTo(expected);
  }
}
