package org.eegflow.pipeline.internal.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eegflow.pipeline.internal.window.Stages.SOURCE;
import static org.eegflow.pipeline.internal.window.Stages.ramp;

import java.util.List;
import java.util.Map;
import org.eegflow.methods.internal.cut.Marker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WindowLabelsTest {
  private static Marker event(double onset, double duration, String text) {
    return new Marker(onset, duration, text, Map.of());
  }

  private static List<String> labels(String cut, String recordingLabel, Marker... events) {
    Source source = new Source("r", null, recordingLabel, SOURCE.channels(), SOURCE.rate());
    return Stages.cut(Stages.of(cut).open(source, null), ramp(0, 400, events)).stream()
        .map(window -> window.info().label())
        .toList();
  }

  @Test
  void aWindowThatStraddlesAChangeTakesTheMajorityOnRequest() {
    Marker[] events = {event(0, 1.3, "a"), event(1.3, 1.2, "b"), event(2.5, 0.9, "a")};
    assertThat(labels("sliding length=1s", null, events)).containsExactly("a", null, null, null);
    assertThat(labels("sliding length=1s label-by=majority", null, events))
        .containsExactly("a", "b", "b", null);
    assertThat(labels("sliding length=1s label-by=majority otherwise=c", null, events))
        .containsExactly("a", "b", "b", "c");
  }

  @Test
  void theSharesOfOneLabelAddUpAndALaterEventLiesOnTop() {
    String cut = "sliding length=4s label-by=majority";
    assertThat(labels(cut, null, event(0, 1.2, "a"), event(1.2, 1.6, "b"), event(2.8, 1.2, "a")))
        .containsExactly("a");
    assertThat(labels(cut, null, event(0, 4, "a"), event(1, 2.5, "b"))).containsExactly("b");
  }

  @Test
  void aMappedRecordingLabelIsMergedOrBecomesBackground() {
    String cut = "sliding length=2s labels=sz:seizure otherwise=background";
    assertThat(labels(cut, "rest")).containsExactly("rest", "rest");
    cut += " recording-label=map";
    assertThat(labels(cut, "rest", event(0, 4, "T1"))).containsExactly("background", "background");
    assertThat(labels(cut, "patient", event(2, 2, "sz"))).containsExactly("background", "seizure");
    assertThat(labels(cut, "SZ")).containsExactly("seizure", "seizure");
    assertThat(labels(cut, "seizure")).containsExactly("seizure", "seizure");
    assertThat(labels("whole labels=Z:healthy recording-label=map", "Z"))
        .containsExactly("healthy");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "BAD_muscle",
        "bad",
        " Bad blink",
        "badseg",
        "Bad Interval/Userdefined",
        "Comment/BAD_x",
        "Artifact",
        "ARTEFACT: chewing",
        "Muscle artifact",
        "rejected",
        "1023"
      })
  void aStretchMarkedBadIsNoClassAndTakesTheLabelsThatItOverlaps(String text) {
    Marker mark = event(1, 1.2, text);
    assertThat(labels("sliding length=1s", null, event(0, 4, "a"), mark))
        .containsExactly("a", null, null, "a");
    assertThat(labels("sliding length=1s", "a", mark)).containsExactly("a", null, null, "a");
    assertThat(labels("whole", "a", mark)).containsExactly((String) null);
    assertThat(labels("events start=1.5s end=2s", null, event(0, 0, "a"), mark, event(2, 0, "b")))
        .containsExactly(null, null, "b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"no artifact", "artifact-free", "not bad", "rejection task", "Sinbad"})
  void otherTextsAreClasses(String text) {
    assertThat(labels("sliding length=4s", null, event(0, 4, text))).containsExactly(text);
  }

  @Test
  void aMarkThatTheLabelsNameIsAClass() {
    assertThat(
            labels(
                "sliding length=2s labels=BAD_eye:eye otherwise=clean",
                null,
                event(2, 2, "BAD_eye")))
        .containsExactly("clean", "eye");
  }

  @Test
  void aMarkSurvivesARestartAndItsWindowsAreStillClassified() {
    WindowStage stage = Stages.of("sliding length=1s otherwise=a");
    WindowRun run = stage.open(SOURCE, null);
    run.push(ramp(0, 60, event(0.5, 1, "BAD")));
    List<Window> windows = Stages.cut(stage.open(SOURCE, run.save()), ramp(60, 300));
    assertThat(windows)
        .extracting(window -> window.info().artifact())
        .containsExactly("marked bad", "marked bad", null);
    assertThat(windows).allMatch(window -> window.info().problem() == null);
  }
}
