package org.eegflow.recordings.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.DeviceFiles;
import org.eegflow.recordings.internal.made.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DevicesTest {
  @TempDir Path folder;

  private Contents read(String text, String... options) {
    return Contents.of(Texts.write(folder.resolve("a.txt"), text), options);
  }

  @Test
  void burstsWithEqualStampsLoseNoRow() {
    Contents read = read(DeviceFiles.openBci(600));
    assertThat(read.channels())
        .containsExactly(
            new Channel("EXG Channel 0", "uV", 250, 600),
            new Channel("EXG Channel 1", "uV", 250, 600));
    assertThat(read.segments()).containsExactly(new Segment(0, 2.4));
    assertThat(read.events()).containsExactly(new Event(0.4, 0, "3"));
  }

  @ParameterizedTest
  @CsvSource({"8, 250, 256, 1", "16, 125, 256, 2", "16, 125, 128, 1", "4, 200, 201, 1"})
  void counterThatStartsAgainIsNoGap(int channels, int rate, int cycle, int step) {
    Contents read = read(DeviceFiles.oldOpenBci(channels, rate, 600, i -> i * step % cycle));
    assertThat(read.channels()).hasSize(channels);
    assertThat(read.segments()).containsExactly(new Segment(0, 600.0 / rate));
  }

  @Test
  void lostPacketsLeaveAGapEvenWhereTheCounterStartsAgain() {
    Contents read = read(DeviceFiles.oldOpenBci(8, 250, 600, i -> (i < 250 ? i : i + 25) % 256));
    assertThat(read.segments()).containsExactly(new Segment(0, 1), new Segment(1.1, 1.4));
  }

  @Test
  void decimalCommasBetweenSpacedCommasSplitNoNumber() {
    Contents read = read(DeviceFiles.oldOpenBci(8, 250, 50, i -> i).replace('.', ','));
    assertThat(read.channels()).hasSize(8);
    assertThat(read.samples()[1]).hasSize(50).containsOnly(20.25f);
  }

  @ParameterizedTest
  @CsvSource({
    "24, 250, 8, cyton",
    "32, 125, 16, cyton-daisy",
    "32, 250, 16, synthetic",
    "15, 200, 4, ganglion",
    "8, 256, 4, muse"
  })
  void brainFlowBoardFollowsFromColumnsAndRate(int width, double rate, int channels, String board) {
    Contents read = read(DeviceFiles.brainFlow(width, rate, 300));
    assertThat(read.channels())
        .hasSize(channels)
        .allMatch(each -> each.rate() == rate && each.unit().equals("uV"));
    assertThat(read.samples()[0]).containsOnly(10.25f);
    assertThat(read.events()).containsExactly(new Event(100 / rate, 0, "3"));
    assertThat(read.warned()).contains("those of " + board + " (");
  }

  @Test
  void boardsThatLookAlikeNeedTheOption() {
    String text = DeviceFiles.brainFlow(12, 250, 300);
    assertThatThrownBy(() -> read(text)).hasMessageContaining("--board (brainbit, notion-1");
    assertThat(read(text, "board", "BRAINBIT_BOARD").names())
        .containsExactly("T3", "T4", "O1", "O2");
    assertThat(read(text, "channels", "Fz Cz").samples()[1]).containsOnly(20.25f);
    assertThatThrownBy(() -> read(text, "board", "0"))
        .hasMessageContaining("cyton board writes 24");
  }

  @Test
  void museWithADriftingClockKeepsItsRateAndItsMarkersOnTheirSamples() {
    Contents read = read(DeviceFiles.museLsl(5000, i -> i / 255.2));
    assertThat(read.format()).isEqualTo("muse-lsl");
    assertThat(read.channels().get(0)).isEqualTo(new Channel("TP9", "uV", 256, 5000));
    assertThat(read.events()).containsExactly(new Event(100 / 256.0, 0, "2"));
  }

  @Test
  void mindMonitorGivesRawChannelsAndElementsAsEvents() {
    Contents read = read(DeviceFiles.mindMonitor(512, 256));
    assertThat(read.names()).containsExactly("RAW_TP9", "RAW_AF7", "RAW_AF8", "RAW_TP10");
    assertThat(read.segments()).containsExactly(new Segment(0, 2));
    assertThat(read.events()).contains(new Event(0.25, 0, "/muse/elements/blink"));
    assertThat(read(DeviceFiles.mindMonitor(50, 1)).warned()).contains("snapshots");
  }

  @Test
  void uciTrialsAreSegmentsThatStartWithTheirStimulus() {
    Contents read = read(DeviceFiles.uci(2));
    assertThat(read.names()).containsExactly("FP1", "FP2");
    assertThat(read.samples()[1])
        .containsExactly(4.5f, 5.5f, 6.5f, 7.5f, 14.5f, 15.5f, 16.5f, 17.5f);
    assertThat(read.events())
        .containsExactly(new Event(0, 0, "S1 obj"), new Event(4 / 256.0, 0, "S1 obj"));
    assertThatThrownBy(() -> read(DeviceFiles.uci(1).replace("0 FP2 3 7.500\n", "")))
        .hasMessageContaining("truncated");
  }

  @Test
  void emotivNamesItsColumnsInTheTitleOrInAHeader() {
    String rows =
        Texts.rows(
            40,
            i ->
                Texts.row(
                    "%d, 0, %d.5, 4100.5, 4, %d, %.6f",
                    (i + 100) % 128, 4200 + i, i == 32 ? 3 : 0, 1.6e9 + i / 128.0));
    for (String top :
        List.of(
            "title:x, sampling:128, subject:x, labels:COUNTER INTERPOLATED AF3 Pz CQ_AF3 MARKER TIME_STAMP_s, chan:7, units:emotiv\n",
            "title:x, sampling rate:eeg_128;mot_32\nEEG.Counter,EEG.Interpolated,EEG.AF3,EEG.Pz,CQ.AF3,MarkerValueInt,Timestamp\n")) {
      Contents read = Contents.of(Texts.write(folder.resolve("emotiv.csv"), top + rows));

      assertThat(read.channels())
          .containsExactly(new Channel("AF3", "uV", 128, 40), new Channel("Pz", "uV", 128, 40));
      assertThat(read.samples()[0]).startsWith(4200.5f, 4201.5f);
      assertThat(read.events()).containsExactly(new Event(0.25, 0, "3"));
      assertThat(read.segments()).hasSize(1);
    }
  }

  @Test
  void openVibeJoinsTheEventsOfARow() {
    Map<Integer, String> events =
        Map.of(0, "768:769,5.0:5.125,0:2", 4, "770,6.0,0", 5, "770,6.25,0");
    String rows =
        Texts.rows(12, i -> Texts.row("%.2f,0,1.5,%s", 5 + i / 4.0, events.getOrDefault(i, ",,")));

    Contents read =
        Contents.of(
            Texts.write(
                folder.resolve("ov.csv"),
                "Time:4Hz,Epoch,C3,Event Id,Event Date,Event Duration\n" + rows),
            "unit",
            "uV");

    assertThat(read.events())
        .containsExactly(
            new Event(0, 0, "768"),
            new Event(0.125, 2, "769"),
            new Event(1, 0, "770"),
            new Event(1.25, 0, "770"));
    assertThat(read.warnings()).isEmpty();
  }
}
