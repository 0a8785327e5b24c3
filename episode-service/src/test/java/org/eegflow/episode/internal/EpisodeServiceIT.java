package org.eegflow.episode.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.eegflow.host.internal.testing.TestCluster.patiently;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.release.Deployer;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.delivery.StageTiming;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Episode;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.RunEnd;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The episode service beside a real broker; the test writes what the other services would. */
class EpisodeServiceIT {
  private static final String PIPELINE =
      SimulatedRecordings.SMALL_PIPELINE
          + "episodes:\n  left: {label: left, above: 0.7, for: 2s, merge: 3s, alert: true}\n";
  private static final StageSettings IMPATIENT =
      new StageSettings(
          name -> true, new StageTiming(Duration.ofSeconds(2), Duration.ofSeconds(10)), null);

  @TempDir Path folder;
  @AutoClose private final TestCluster cluster = new TestCluster();

  private List<Episode> episodes() {
    return cluster.read(TopicNames.DEFAULT.episodes(), Episode.class);
  }

  /** A window a second from this one on; each digit is its score in tenths. */
  private void predict(int from, String scores) {
    String stage = Catalog.read(cluster.kafka).stages().get(2).getId();
    cluster.write(
        TopicNames.DEFAULT.predictions(),
        IntStream.range(0, scores.length())
            .mapToObj(
                i ->
                    Prediction.newBuilder()
                        .setRecording("bed")
                        .setClassifier("lda")
                        .setStage(stage)
                        .setGeneration(1)
                        .setStart(from + i)
                        .setEnd(from + i + 1)
                        .setLabel("left")
                        .setScores(Map.of("left", (scores.charAt(i) - '0') / 10.0))
                        .build())
            .toList());
  }

  private static SampleBlock second(int second, boolean last) {
    float[] samples = new float[100];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) (20 * Math.sin(i * 0.6));
    }
    return SampleBlock.newBuilder()
        .setRecording("bed")
        .setChannels(List.of("Cz"))
        .setRate(100)
        .setFirstSample(100L * second)
        .setSamples(Floats.pack(samples))
        .setLast(last)
        .build();
  }

  @Test
  @Tag("slow")
  void anEpisodeIsAnnouncedWhenItOpensAndOnceMoreWhenItClosesThroughAKill() throws IOException {
    Deployer.deploy(cluster.kafka, SimulatedRecordings.model(folder, PIPELINE), "m");
    List<DeployedStage> stages = Catalog.read(cluster.kafka).stages();
    predict(0, "0888");
    try (Program killed = cluster.startJar(folder, "episode-service")) {
      patiently().until(() -> !episodes().isEmpty());
      killed.requireAlive();
    }
    predict(4, "09");
    cluster.write(
        TopicNames.DEFAULT.predictions(), List.of(new RunEnd("bed", "", stages.get(2).getGroup())));
    cluster.start(List.of(new DetectorRoutes(StageSettings.ALL)));
    cluster.drain(stages.subList(3, 4));
    assertThat(episodes())
        .extracting(
            Episode::getClosed,
            Episode::getStart,
            Episode::getEnd,
            Episode::getScore,
            Episode::getClosedBy,
            Episode::getAlert)
        .containsExactly(
            tuple(false, 1.0, 3.0, 0.8, null, true), tuple(true, 1.0, 6.0, 0.9, "run-end", true));
    assertThat(episodes().get(1).getId()).isEqualTo(episodes().get(0).getId());
  }

  @Test
  void aLiveBedWithoutAnswersAndASilentOneAreEpisodesWithNoModel() {
    cluster.start(List.of(new TechnicalRoutes(IMPATIENT)));
    AtomicInteger sent = new AtomicInteger();
    patiently()
        .until(
            () -> {
              cluster.send(List.of(second(sent.getAndIncrement(), false)));
              return !episodes().isEmpty();
            });
    patiently().until(() -> episodes().size() == 3);
    double lost = sent.get();
    cluster.send(List.of(second(sent.get() + 1, true)));
    patiently().until(() -> episodes().size() == 4);
    assertThat(episodes())
        .extracting(Episode::getLabel, Episode::getClosed, Episode::getStart)
        .containsExactly(
            tuple("no-predictions", false, 0.0),
            tuple("no-predictions", true, 0.0),
            tuple("signal-lost", false, lost),
            tuple("signal-lost", true, lost));
    assertThat(episodes().get(3).getEnd()).isEqualTo(lost + 1);
    assertThat(episodes())
        .allMatch(each -> each.getAlert() && each.getClockMicros() > 0)
        .extracting(Episode::getId)
        .hasSize(4)
        .satisfies(ids -> assertThat(Set.copyOf(ids)).hasSize(2));
  }

  @Test
  void predictionsThatComeBackCloseTheirEpisode() throws IOException {
    Deployer.deploy(cluster.kafka, SimulatedRecordings.model(folder, PIPELINE), "m");
    cluster.start(List.of(new TechnicalRoutes(IMPATIENT)));
    AtomicInteger sent = new AtomicInteger();
    patiently()
        .until(
            () -> {
              cluster.send(List.of(second(sent.getAndIncrement(), false)));
              if (!episodes().isEmpty()) {
                predict(sent.get(), "0");
              }
              return episodes().size() >= 2;
            });
    assertThat(episodes().subList(0, 2))
        .extracting(Episode::getLabel, Episode::getClosed)
        .containsExactly(tuple("no-predictions", false), tuple("no-predictions", true));
    assertThat(episodes()).extracting(Episode::getLabel).doesNotContain("signal-lost");
  }
}
