package org.eegflow.pipeline.internal.episode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.eegflow.methods.State;
import org.eegflow.pipeline.internal.file.PipelineFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EpisodeRunTest {
  private static final List<String> CLASSES = List.of("calm", "seizure");
  private static final EpisodeRule SEIZURE = new EpisodeRule("seizure", 0.7, 4, 0.4, 6, true);

  /** Each digit is a window's score in tenths; '-' has no label, and ' ' is a gap. */
  private static List<String> changes(
      EpisodeRule rule, double length, String scores, boolean restart) {
    List<String> seen = new ArrayList<>();
    EpisodeRun run = new EpisodeRun(rule, CLASSES, null);
    for (int i = 0; i <= scores.length(); i++) {
      char digit = i < scores.length() ? scores.charAt(i) : '$';
      double score = (digit - '0') / 10.0;
      EpisodeRun.Answer answer =
          new EpisodeRun.Answer(
              2 * i,
              2 * i + length,
              0,
              digit == '-' ? null : CLASSES.get(score > 0.5 ? 1 : 0),
              digit == '-' ? Map.of() : Map.of("calm", 1 - score, "seizure", score),
              List.of("C" + i),
              null);
      for (EpisodeChange change :
          digit == ' '
              ? List.<EpisodeChange>of()
              : digit == '$' ? run.finish() : run.next(answer)) {
        EpisodeSpan span = change.span();
        seen.add(
            "%s %s %.0f-%.0f at %s"
                .formatted(
                    change.closed() ? "close" : "open", span.label(), span.start(), span.end(), i));
      }
      run = restart ? new EpisodeRun(rule, CLASSES, State.fromBytes(run.save().toBytes())) : run;
    }
    return seen;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0800800|",
        "08850000|open seizure 2-6 at 2;close seizure 2-8 at 7",
        "880080|open seizure 0-4 at 1;close seizure 0-10 at 6",
        "8800088|open seizure 0-4 at 1;close seizure 0-4 at 5;open seizure 10-14 at 6;close seizure 10-14 at 7",
        "88055|open seizure 0-4 at 1;close seizure 0-4 at 5",
        "88--8|open seizure 0-4 at 1;close seizure 0-10 at 5",
        "88  8|open seizure 0-4 at 1;close seizure 0-10 at 5",
        "88   8|open seizure 0-4 at 1;close seizure 0-4 at 5",
        "8 8|",
        "858|"
      })
  void opensAfterItsTimeAndClosesAfterAPause(String scores, String expected) {
    assertThat(changes(SEIZURE, 2, scores, false))
        .isEqualTo(expected == null ? List.of() : List.of(expected.split(";")));
  }

  @Test
  void withoutALabelEveryRunOfLabelsIsAnEpisode() {
    assertThat(changes(new EpisodeRule(null, 0, 0, 0, 0, false), 2, "119-9", false))
        .containsExactly(
            "open calm 0-2 at 0",
            "close calm 0-4 at 2",
            "open seizure 4-6 at 2",
            "close seizure 4-6 at 3",
            "open seizure 8-10 at 4",
            "close seizure 8-10 at 5");
  }

  @Test
  void itKeepsItsPeakThoseChannelsAndTheFirstDoubt() {
    EpisodeRun run = new EpisodeRun(SEIZURE, CLASSES, null);
    double[] scores = {0.8, 0.95, 0.75};
    for (int i = 0; i < scores.length; i++) {
      run.next(
          new EpisodeRun.Answer(
              2 * i,
              2 * i + 2,
              100 + i,
              "seizure",
              Map.of("seizure", scores[i]),
              List.of("C" + i),
              i == 0 ? null : "doubt " + i));
    }
    assertThat(run.finish())
        .containsExactly(
            new EpisodeChange(
                new EpisodeSpan("seizure", 0, 6, 100, 0.95, List.of("C1"), "doubt 1"), true));
  }

  @Test
  void restartsChangeNothingAndEpisodesNeverOverlap() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      String scores =
          random
              .ints(40, 0, 7)
              .mapToObj(i -> "05899- ".substring(i, i + 1))
              .collect(Collectors.joining());
      EpisodeRule rule =
          new EpisodeRule("seizure", 0.7, random.nextInt(8), 0.4, random.nextInt(8), false);
      double length = 2 + 2 * random.nextInt(2);
      List<String> changes = changes(rule, length, scores, false);
      assertThat(changes(rule, length, scores, true)).isEqualTo(changes);
      int end = 0;
      for (int i = 0; i < changes.size(); i += 2) {
        String[] opened = changes.get(i).split("[ -]");
        String[] closed = changes.get(i + 1).split("[ -]");
        assertThat(List.of(opened[0], closed[0], opened[2]))
            .containsExactly("open", "close", closed[2]);
        assertThat(Integer.parseInt(closed[2])).as(scores).isGreaterThanOrEqualTo(end);
        end = Integer.parseInt(closed[3]);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fit: {from: svm}|unknown classifiers 'svm'",
            "fit: {above: 0.3, until-below: 0.5}|must not be higher",
            "fit: {for: -1s}|must not be negative",
        "fit: {above: [0.3, 0.5]}|one value", "fit: {lable: a}|unknown key 'lable'",
            "technical: {}|this name is kept"
      })
  void aBadDetectorIsNamedWithItsLine(String entry, String cause) {
    String yaml =
        "windows: {w: {cut: {type: whole}}}\nfeatures: {f: {type: hjorth}}\nclassifiers: {lda: {type: lda}}\nepisodes:\n  "
            + entry;
    assertThatThrownBy(() -> PipelineFile.parse(yaml, "p.yaml"))
        .hasMessageStartingWith("p.yaml, line 5: episodes '")
        .hasMessageContaining(cause);
  }
}
