package org.eegflow.cli.internal.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eegflow.cli.internal.dashboard.Dashboard.patiently;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.eegflow.host.internal.testing.TestBroker;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleEvent;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The page in a real browser. */
@Tag("slow")
class DashboardPageIT {
  private static final String MARKUP = "<img src=x onerror=document.title=1>";

  @AutoClose private static Browser browser;
  @AutoClose private Dashboard dashboard;
  private KafkaAccess kafka;

  @BeforeAll
  static void startBrowser() {
    browser = new Browser();
  }

  @BeforeEach
  void openEmptyPage() {
    kafka = TestBroker.fresh();
    dashboard = new Dashboard(kafka);
    browser.open(dashboard.address("/"));
  }

  @Test
  void realRecordingFillsEveryViewWithNoConsoleError(@TempDir Path folder) throws IOException {
    browser.sees("header", "Not for diagnosis");
    browser.sees(
        "#empty", "Waiting for a recording", "eegflow replay FILE --kafka " + kafka.hosts());
    browser.sees("#notices", "No model is deployed");
    try (RunningPipeline stream = new RunningPipeline(kafka, folder)) {
      stream.deploy();
      stream.replay();
      List<String> lda = stream.predicted().stream().filter(row -> row.contains(",lda,")).toList();

      seeMonitor(lda.get(lda.size() - 1).split(",", -1)[4]);
      browser.press("2");
      seeComparison(lda.size());
      browser.press("3");
      browser.sees("#stages", "eeg.samples", "sliding", "power", "knn", "lda", "Lag");
      browser.sees("#models", "imagery.model", "1 recording of 1 subject");
      assertThat(browser.value("document.querySelectorAll('#edges path').length")).isEqualTo(4L);
    }
    assertThat(browser.errors()).isEmpty();
  }

  private static void seeMonitor(String lastLabel) {
    browser.sees("#recordings", RunningPipeline.RECORDING, "S001", "Finished");
    browser.sees("#heading", "64 channels at 160 Hz", "Subject was in training");
    browser.sees("#channel-names", "Fc5");
    assertThat(
            browser.value(
                "document.querySelector('#legend').getBoundingClientRect().bottom <= innerHeight"))
        .as("the monitor fits the window")
        .isEqualTo(true);
    browser.sees("#scale", "µV");
    browser.sees("#events", "T0", "T1");
    browser.sees("#lane-names", "True label", "knn", "lda");
    browser.seesPainted("#traces", 0.5, 0.6);
    browser.seesPainted("#spectrogram", 0.5, 0.6);
    browser.seesPainted("#lanes", 0.05, 0.2);
    browser.seesPainted("#lanes", 0.58, 0.7);
    browser.sees("#lane-values > :last-child", lastLabel);
    browser.press(Keys.PAGE_DOWN.toString().repeat(8));
    browser.sees("#channel-names", "Iz");
  }

  private void seeComparison(int windows) {
    patiently()
        .untilAsserted(
            () -> {
              double accuracy =
                  dashboard.json("/api/comparison").at("/scores/1/accuracy").asDouble();
              assertThat(browser.texts("#scores tbody tr:last-child > *"))
                  .startsWith("lda", String.format(Locale.ROOT, "%.1f%%", 100 * accuracy))
                  .contains(Integer.toString(windows), "Subject was in training");
            });
    browser.sees("#agreement", "knn", "lda", "%");
    browser.sees("#confusions", "left", "rest", "right");
    browser.seesPainted("#trend", 0, 0.8);
  }

  @Test
  void pageRecoversFromARestartAndIsWorkedByKeyboard() {
    sendSeconds(0, 10, 20);
    browser.sees("#position", "0:10 – 0:30");

    dashboard.close();
    browser.sees("#notices", "No connection", "reconnects by itself");
    sendSeconds(31, 35);
    dashboard.start();

    browser.sees("#connection", "Connected");
    browser.sees("#position", "0:25 – 0:45");
    browser.sees("#recordings", "1 gap");
    browser.sees("#channel-names > :last-child", "flat", "C4");
    browser.seesPainted("#traces", 0.2, 0.4);
    pauseZoomAndScrollBack();
    browser.sees("#heading", "Stalled", "Check the device");
    assertThat(browser.errors()).allMatch(error -> error.contains("Failed to load resource"));
  }

  private void pauseZoomAndScrollBack() {
    browser.press(Keys.SPACE);
    browser.sees("#pause", "Go live");
    sendSeconds(45);
    browser.sees("#length", "0:55");
    browser.sees("#position", "0:25 – 0:45");
    browser.press("+", Keys.ARROW_LEFT, Keys.ARROW_LEFT);
    browser.sees("#position", "0:25 – 0:35");
    browser.press(Keys.HOME);
    browser.sees("#position", "0:00 – 0:10");
    browser.seesPainted("#spectrogram", 0.5, 0.9);
    browser.click("#pause");
    browser.sees("#position", "0:45 – 0:55");

    Object theme = browser.value("document.documentElement.dataset.theme");
    browser.press("t");
    assertThat(browser.value("document.documentElement.dataset.theme"))
        .isIn("light", "dark")
        .isNotEqualTo(theme);
    browser.press("t");
  }

  /** Ten seconds from each of these times, in blocks so short that silence soon is a stall. */
  private void sendSeconds(int... starts) {
    SimulatedMessages.send(
        kafka,
        TopicNames.DEFAULT.samples(),
        Arrays.stream(starts)
            .flatMap(start -> IntStream.range(start, start + 10))
            .mapToObj(second -> SimulatedMessages.block("bed", "C3", "C4", second))
            .toList());
  }

  @Test
  void markupInNamesAndLabelsStaysText() {
    SampleBlock block = SimulatedMessages.block(MARKUP, MARKUP, "C4", 0);
    block.setSubject(MARKUP);
    block.setEvents(List.of(new SampleEvent(0.5, 0.0, MARKUP, Map.of())));
    Prediction prediction = SimulatedMessages.prediction(MARKUP, 0);
    prediction.setClassifier(MARKUP);
    prediction.setLabel(MARKUP);
    prediction.setTrueLabel(MARKUP);
    prediction.setUnfamiliar(MARKUP);
    SimulatedMessages.send(kafka, TopicNames.DEFAULT.samples(), List.of(block));
    SimulatedMessages.send(kafka, TopicNames.DEFAULT.predictions(), List.of(prediction));
    SimulatedMessages.send(
        kafka, TopicNames.DEFAULT.deadLetters(), List.of(SimulatedMessages.deadLetter(MARKUP)));

    seeAsText(
        "#recordings",
        "#heading",
        "#channel-names",
        "#spectrogram-channel",
        "#events",
        "#lane-names",
        "#lane-values",
        "#legend",
        "#notices",
        "p.unfamiliar");
    browser.sees("#recordings", "Unfamiliar signal");
    browser.sees("#legend", "Unfamiliar signal");
    browser.press("2");
    seeAsText("#scores tbody", "#confusions tbody");
    browser.press("3");
    seeAsText("#dead-letters");
    assertThat(browser.errors()).isEmpty();
  }

  private static void seeAsText(String... places) {
    for (String place : places) {
      browser.sees(place, MARKUP);
    }
    assertThat(browser.value("document.querySelector('[onerror]')")).isNull();
  }
}
