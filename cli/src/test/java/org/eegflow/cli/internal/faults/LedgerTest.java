package org.eegflow.cli.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.Episode;
import org.eegflow.schemas.Prediction;
import org.junit.jupiter.api.Test;

/** The check of the fault runs can fail. */
class LedgerTest {
  private static final String OFFLINE =
      """
      recording,classifier,start,end,label,score
      bed,lda,0,1,left,0.75
      bed,lda,1,2,left,0.75
      bed,lda,2,3,left,0.75
      """;

  private final Feed.Run run = new Feed.Run("run", "bed", Path.of("beds.csv"), 2, null);
  private final List<Report> reports = new ArrayList<>();
  private final Ledger ledger =
      new Ledger(id -> run, generation -> model("model" + generation), reports);

  private static Models.Model model(String id) {
    Map<String, List<String>> rows = Ledger.byLane(OFFLINE);
    return new Models.Model(Path.of(id), id, table -> rows);
  }

  private static Prediction window(int start, long generation) {
    return Prediction.newBuilder()
        .setRecording("bed")
        .setRun("run")
        .setClassifier("lda")
        .setModel("model" + generation)
        .setGeneration(generation)
        .setStart(start)
        .setEnd(start + 1)
        .setLabel("left")
        .setScore(0.75)
        .build();
  }

  private static Episode episode(String id, boolean closed, int end) {
    Episode episode = new Episode();
    episode.setId(id);
    episode.setClosed(closed);
    episode.setRecording("bed");
    episode.setRun("run");
    episode.setDetector("left");
    episode.setLabel("left");
    episode.setEnd(end);
    episode.setScore(0.75);
    return episode;
  }

  private static DeadLetter letter(String reason) {
    DeadLetter letter = new DeadLetter();
    letter.setKind(DeadLetterKind.LOST);
    letter.setGroup("group");
    letter.setRun("run");
    letter.setReason(reason);
    return letter;
  }

  @Test
  void passesARunThatEqualsPredictThroughASwap() {
    List.of(window(0, 2), window(1, 3), window(2, 3)).forEach(ledger::add);
    ledger.requireComplete(run);
    assertThat(ledger.predictions()).isEqualTo(3);
  }

  @Test
  void findsAPredictionThatIsLostRepeatedOrChanged() {
    ledger.add(window(0, 2));
    Prediction changed = window(1, 2);
    changed.setScore(0.750001);
    assertThatThrownBy(() -> ledger.add(window(2, 2))).hasMessageStartingWith("lost");
    assertThatThrownBy(() -> ledger.add(window(0, 2))).hasMessageStartingWith("repeated");
    assertThatThrownBy(() -> ledger.add(changed)).hasMessageStartingWith("changed");
    assertThatThrownBy(() -> ledger.requireComplete(run)).hasMessageStartingWith("lost");
  }

  @Test
  void findsARunWithoutAnyPrediction() {
    assertThatThrownBy(() -> ledger.requireComplete(run)).hasMessageStartingWith("lost");
  }

  @Test
  void findsAnAnswerOfAReplacedModel() {
    assertThatThrownBy(() -> ledger.add(window(0, 1))).hasMessageContaining("wrong model");
    ledger.add(window(0, 3));
    assertThatThrownBy(() -> ledger.add(window(1, 2))).hasMessageContaining("wrong model");
  }

  @Test
  void wantsEachEpisodeOpenedOnceAndClosedAsOffline() {
    Ledger episodes =
        new Ledger(
            id -> run,
            generation ->
                new Models.Model(
                    Path.of("m"), "m", table -> Ledger.byLane("header\nbed,left,0,3,left,0.75")),
            reports);
    assertThatThrownBy(() -> episodes.add(episode("a", true, 3))).hasMessageContaining("not open");
    episodes.add(episode("a", false, 1));
    assertThatThrownBy(() -> episodes.add(episode("a", false, 1)))
        .hasMessageStartingWith("repeated");
    assertThatThrownBy(() -> episodes.requireComplete(run)).hasMessageContaining("never closed");
    assertThatThrownBy(() -> episodes.add(episode("a", true, 2))).hasMessageStartingWith("changed");
    episodes.add(episode("b", false, 1));
    episodes.add(episode("b", true, 3));
    episodes.requireComplete(run);
  }

  @Test
  void wantsEachLossReportedOnceAndExactly() {
    reports.add(new Report("group", "run", "samples 8 to 15 are", true));
    assertThatThrownBy(ledger::requireReports).hasMessageStartingWith("never reported");
    assertThatThrownBy(() -> ledger.add(letter("samples 8 to 16 are missing")))
        .hasMessageContaining("no fault explains");
    ledger.add(letter("samples 8 to 15 are missing"));
    ledger.requireReports();
    assertThatThrownBy(() -> ledger.add(letter("samples 8 to 15 are missing")))
        .hasMessageStartingWith("reported twice");
  }
}
