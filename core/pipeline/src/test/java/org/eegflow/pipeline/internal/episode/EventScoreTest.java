package org.eegflow.pipeline.internal.episode;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventScoreTest {
  private static List<EventScore.Event> events(JsonNode pairs) {
    List<EventScore.Event> events = new ArrayList<>();
    pairs.forEach(
        pair -> events.add(new EventScore.Event(pair.get(0).asDouble(), pair.get(1).asDouble())));
    return events;
  }

  @Test
  void countsAsTheLibraryOfSzCoreDoes() {
    JsonNode cases = TestData.referenceFile("episode-scores.json").get("cases");
    assertThat(cases)
        .isNotEmpty()
        .allSatisfy(
            each -> {
              EventScore score =
                  EventScore.of(events(each.get("true")), events(each.get("predicted")), 3600);
              assertThat(List.of(score.total(), score.found(), score.falseAlarms()))
                  .containsExactly(
                      each.get("total").asInt(),
                      each.get("found").asInt(),
                      each.get("false_alarms").asInt());
            });
  }

  @Test
  void ratesAndDelaysFollowFromTheCounts() {
    EventScore score =
        EventScore.of(
            List.of(
                new EventScore.Event(100, 150),
                new EventScore.Event(1000, 1040),
                new EventScore.Event(2000, 2010)),
            List.of(
                new EventScore.Event(104, 140, 114),
                new EventScore.Event(990, 1030, 1000),
                new EventScore.Event(3000, 3020, 3010)),
            3600);
    assertThat(
            List.of(
                score.sensitivity().getAsDouble(),
                score.precision().getAsDouble(),
                score.f1().getAsDouble(),
                score.falseAlarmsPerDay(),
                score.medianDelay().getAsDouble()))
        .containsExactly(2 / 3.0, 2 / 3.0, 2 / 3.0, 24.0, 7.0);
    assertThat(EventScore.NONE.medianDelay()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "W,N1,N3,R",
        "Sleep stage W,Sleep stage 1,Sleep stage 4,Sleep stage R",
        "wake,light,deep,REM",
        "Wake,S1,S3+S4,rem"
      })
  void aNightIsSummedUpWhateverItsStagesAreCalled(String names) {
    String[] stage = names.split(",");
    int[][] night = {{0, 0, 10}, {1, 10, 20}, {0, 20, 25}, {2, 25, 60}, {3, 70, 90}, {0, 90, 100}};
    SleepSummary summary =
        SleepSummary.of(
            Arrays.stream(night)
                .map(
                    each ->
                        new EpisodeSpan(
                            stage[each[0]], 60 * each[1], 60 * each[2], 0, 1, List.of(), null))
                .toList(),
            0,
            6000);
    assertThat(summary)
        .isEqualTo(
            new SleepSummary(
                100,
                65,
                OptionalDouble.of(10),
                OptionalDouble.of(60),
                5,
                Map.of(stage[0], 25.0, stage[1], 10.0, stage[2], 35.0, stage[3], 20.0)));
    assertThat(List.of(summary.efficiency(), summary.unscored())).containsExactly(0.65, 10.0);
    assertThat(SleepSummary.isSleepStaging(List.of("left", "right"))).isFalse();
  }
}
