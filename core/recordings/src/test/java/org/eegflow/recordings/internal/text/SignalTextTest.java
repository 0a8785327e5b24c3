package org.eegflow.recordings.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.eegflow.recordings.internal.made.Texts.row;
import static org.eegflow.recordings.internal.made.Texts.rows;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignalTextTest {
  private static final float MISSING = Float.NaN;

  @TempDir Path folder;

  private Contents read(String text, String... options) {
    return Contents.of(Texts.write(folder.resolve("a.csv"), text), options);
  }

  private void assertRefused(String text, String message, String... options) {
    assertThatThrownBy(() -> read(text, options))
        .isInstanceOf(RecordingException.class)
        .hasMessageContaining("a.csv")
        .hasMessageContaining(message);
  }

  @Test
  void eachColumnIsScaledByItsOwnUnit() {
    Contents read = read("Time (ms),C3 [mV],C4 (µV),Cz (V)\n0,1.5,2,0.25\n4,-1,3,0.5\n8,0,4,1\n");
    assertThat(read.names()).containsExactly("C3", "C4", "Cz");
    assertThat(read.rate()).isEqualTo(250);
    assertThat(read.samples())
        .isDeepEqualTo(new float[][] {{1500, -1000, 0}, {2, 3, 4}, {250_000, 500_000, 1_000_000}});
  }

  @Test
  void titleAndRowOfUnitsGiveRateAndScale() {
    Contents read = read("Sampling rate: 0.5 kHz\nC3;C4\nmV;uV\n1,5;2\n2,5;3\n");
    assertThat(read.rate()).isEqualTo(500);
    assertThat(read.samples()).isDeepEqualTo(new float[][] {{1500, 2500}, {2, 3}});
  }

  @Test
  void neitherRateNorUnitIsGuessedInSilence() {
    assertRefused("C3,C4\n1,2\n3,4\n", "--rate");
    assertRefused("time,C3\n" + rows(20, i -> 4 * i + ",1.5"), "has no unit, and steps by 4");
    Contents read = read("time,C3\n" + rows(400, i -> row("%.4f,1.5", i / 128.0)));
    assertThat(read.rate()).isEqualTo(128);
    assertThat(read.channels().get(0).unit()).isEmpty();
    assertThat(read.warned()).contains("time stamps give 128 Hz", "--unit");
  }

  @Test
  void rateThatContradictsTheStampsIsReported() {
    assertThat(
            read("time (s),C3\n" + rows(400, i -> row("%.3f,1.5", i / 250.0)), "rate", "500")
                .warned())
        .contains("500 Hz is used, though the time stamps give 250 Hz");
  }

  @Test
  void emptyCellIsAMissingSampleAndNeverZero() {
    Contents read = read("C3,C4\n1.5,\n,\nNaN,#N/A\n\n4,5\n,\n", "rate", "100");
    assertThat(read.samples()[0]).containsExactly(1.5f, MISSING, MISSING, 4);
    assertThat(read.samples()[1]).containsExactly(MISSING, MISSING, MISSING, 5);
    assertThat(read.warned()).contains("5 samples are missing");
  }

  @Test
  void blankLineInOneColumnIsSkippedWithAWarning() {
    Contents read = read("1\n2\n\n3\n", "rate", "100");
    assertThat(read.samples()[0]).containsExactly(1, 2, 3);
    assertThat(read.warned()).contains("write NaN");
  }

  @Test
  void commaThatMayBeTwoThingsNeedsTheOption() {
    String pairs = "12,5\n13,7\n14,2\n";
    assertRefused(pairs, "--decimal", "rate", "100");
    assertThat(read(pairs, "rate", "100", "decimal", "comma").samples())
        .isDeepEqualTo(new float[][] {{12.5f, 13.7f, 14.2f}});
    assertThat(read(pairs, "rate", "100", "decimal", "point").samples()[1])
        .containsExactly(5, 7, 2);
    assertRefused("a\tb\n1,234\t5\n2,345\t6\n", "--decimal", "rate", "100");
  }

  @Test
  void laterNumbersShowThatAMarkGroupsThousands() {
    assertThat(read("a;b\n1.234;5\n2.345,5;0,5\n", "rate", "100").samples()[0])
        .containsExactly(1234, 2345.5f);
  }

  @ParameterizedTest
  @ValueSource(strings = {"about 1.5,2.5", "(1.5),(2.5)", "1.5-,2.5-"})
  void spoiltFirstRowIsNeverTakenForTheHeader(String first) {
    assertRefused("C3,C4\n" + first + "\n" + rows(5, i -> "1.5,2.5"), "line 2", "rate", "100");
  }

  @Test
  void faultyRowIsNamedAndAnUnfinishedLastOneIsLeftOut() {
    String start = "C3,C4\n" + rows(5, i -> "1.5,2.5");
    assertRefused(start + "1.5,x\n", "line 7: 'x' in column 'C4'", "rate", "100");
    assertRefused(start + "1.5\n1.5,2.5\n", "line 7: it has 1 cell", "rate", "100");
    Contents read = read(start + "1.", "rate", "100");
    assertThat(read.samples()[0]).hasSize(5);
    assertThat(read.warned()).contains("unfinished");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void quotedCellMayHoldALineBreak(String end) {
    String start = "C3,C4,marker\n" + rows(5, i -> "1.5,2.5,");
    Contents read =
        read((start + "3.5,4.5,\"eyes\nshut\"\n5.5,6.5,\n").replace("\n", end), "rate", "10");
    assertThat(read.samples()[0]).hasSize(7).endsWith(3.5f, 5.5f);
    assertThat(read.events()).containsExactly(new Event(0.5, 0, "eyes" + end + "shut"));
    assertRefused(
        start + "3.5,4.5,\"eyes\n5.5,6.5,\n", "line 7: a quote is never closed", "rate", "10");
  }

  @Test
  void markersAreMomentsAndLabelsLast() {
    Contents read = read("C3,marker,label\n1.5,0,0\n2.5,7.0,0\n3.5,0,1\n4.5,0,1\n", "rate", "2");
    assertThat(read.names()).containsExactly("C3");
    assertThat(read.events())
        .containsExactly(new Event(0, 1, "0"), new Event(0.5, 0, "7"), new Event(1, 1, "1"));
  }

  @Test
  void optionPicksTheLabelColumn() {
    Contents read =
        read("O1,eyeDetection\n1.5,0\n2.5,1\n", "rate", "1", "label-column", "eye detection");
    assertThat(read.names()).containsExactly("O1");
    assertThat(read.events()).extracting(Event::text).containsExactly("0", "1");
  }

  @Test
  void jumpInTimeStartsASegment() {
    Contents read =
        read("time (s),C3\n" + rows(200, i -> row("%.2f,1.5", i / 100.0 + (i < 50 ? 0 : 3))));
    assertThat(read.segments()).containsExactly(new Segment(0, 0.5), new Segment(3.5, 1.5));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eachTrialOfALongTableIsASegmentWithItsLabel(boolean timed) {
    String text =
        (timed ? "time," : "")
            + "condition,epoch,C3\n"
            + rows(
                300,
                i ->
                    (timed ? row("%.2f,", i % 100 / 100.0 - 0.2) : "")
                        + (i < 200 ? "left," : "right,")
                        + i / 100
                        + ",1.5");
    Contents read = read(text, "rate", "100");
    assertThat(read.samplesBySegment()).containsExactly(100, 100, 100);
    assertThat(read.events())
        .extracting(Event::onset, Event::text)
        .containsExactly(tuple(0.0, "left"), tuple(1.0, "left"), tuple(2.0, "right"));
  }

  @Test
  void epochsOfOpenVibeDoNotBreakItsSignal() {
    Contents read =
        read(
            "Time:128Hz,Epoch,C3,C4,Event Id,Event Date,Event Duration\n"
                + rows(
                    128,
                    i ->
                        row(
                            "%.10f,%d,1.5,2.5,%s",
                            i / 128.0, i / 32, i == 64 ? "769,0.5,0" : ",,")));
    assertThat(read.channels())
        .containsExactly(new Channel("C3", "", 128, 128), new Channel("C4", "", 128, 128));
    assertThat(read.segments()).hasSize(1);
    assertThat(read.events()).containsExactly(new Event(0.5, 0, "769"));
  }

  @Test
  void clockTimesRunOnPastMidnight() {
    Contents read =
        read(
            "time,C3\n"
                + rows(200, i -> row("%s.%02d,1.5", i < 100 ? "23:59:59" : "00:00:00", i % 100)));
    assertThat(read.segments()).containsExactly(new Segment(0, 2));
  }

  @Test
  void stampsRoundedToSecondsStillGiveTheRate() {
    Contents read = read("time,C3\n" + rows(256 * 50, i -> row("10:00:%02d,1.5", i / 256)));
    assertThat(read.rate()).isEqualTo(256);
    assertThat(read.segments()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"%.3f,1.5,2.5|0", "%.3f,1.5,2.5|1700000000", "1.5,2.5,%.3f|1700000000"})
  void unnamedTimeColumnIsNoChannel(String format, double start) {
    Contents read = read(rows(500, i -> row(format, start + i / 250.0)));
    assertThat(read.channels()).extracting(Channel::rate).containsExactly(250.0, 250.0);
    assertThat(read.warned()).contains("is taken for the time");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",C3,C4\n0,1.5,2.5\n1,1.5,2.5\n2,1.5,2.5\n",
        "\"C3\" \"C4\"\n\"1\" 1.5 2.5\n\"2\" 1.5 2.5\n\"3\" 1.5 2.5\n",
        "# C3 C4\n1.5e+00 2.5e+00\n1.5e+00 2.5e+00\n1.5e+00 2.5e+00\n"
      })
  void pandasRAndNumpyFilesGiveTheSameChannels(String text) {
    Contents read = read(text, "rate", "100");
    assertThat(read.names()).containsExactly("C3", "C4");
    assertThat(read.samples()[1]).containsExactly(2.5f, 2.5f, 2.5f);
  }

  @Test
  void matrixIsReadEitherWayRound() {
    String wide = "1 2 3 4 5 6 7 9\n-1 -2 -3 -4 -5 -6 -7 -9\n";
    Contents read = read(wide, "rate", "100");
    assertThat(read.samples()[1]).containsExactly(-1, -2, -3, -4, -5, -6, -7, -9);
    assertThat(read.warned()).contains("--orientation");
    assertThat(read(wide, "rate", "100", "orientation", "columns").channels()).hasSize(8);
    assertThat(read("C3,1.5,2,3\nC4,4,5,6.5\n", "rate", "100").names()).containsExactly("C3", "C4");
    assertRefused("1.5 2 3\n4 5 6\n", "--orientation", "rate", "100");
    assertRefused(wide, "'channels' names 3", "rate", "100", "channels", "a b c");
  }

  @Test
  void rowsLongerThanTheExcerptAreReadWhole() {
    Contents read =
        read(
            rows(3, c -> rows(60_000, i -> c + i % 7 + ".25").strip().replace('\n', ',')),
            "rate",
            "100");
    assertThat(read.channels())
        .extracting(Channel::samples)
        .containsExactly(60_000L, 60_000L, 60_000L);
    assertThat(read.samples()[2]).startsWith(2.25f).endsWith(4.25f);
  }

  @Test
  void otherCodePageIsAWarningUntilItIsNamed() {
    Path file =
        Contents.write(
            folder.resolve("a.csv"),
            "Лоб,C4\n1.5,2\n2.5,3\n".getBytes(Charset.forName("windows-1251")));
    assertThat(Contents.of(file, "rate", "100").warned()).contains("--encoding");
    Contents read = Contents.of(file, "rate", "100", "encoding", "windows-1251");
    assertThat(read.names()).containsExactly("Лоб", "C4");
    assertThat(read.warned()).doesNotContain("--encoding");
  }

  @Test
  void thousandChannelsAtFiftyKilohertzAreWithinTheLimits() {
    String names = rows(1024, c -> "E" + c).strip().replace('\n', ',');
    Contents read =
        read(
            "time (s),"
                + names
                + "\n"
                + rows(20, i -> row("%.5f", i / 50_000.0) + ",1.5".repeat(1024)));
    assertThat(read.channels()).hasSize(1024);
    assertThat(read.rate()).isEqualTo(50_000);
  }

  @Test
  void filePastALimitIsRefused() {
    assertRefused(
        "1".repeat(Limits.LINE_LENGTH + 100_000), "line 1 is over the limit", "rate", "100");
    assertRefused(
        rows(3, i -> "1.5,".repeat(Limits.CHANNELS + 1) + "2"),
        "the limit is 8192",
        "rate",
        "100",
        "orientation",
        "columns");
    assertRefused("fs = 2000000\nC3,C4\n1.5,2\n", "at most 1000000");
  }

  @Test
  void proseOfAnyLengthAboveTheNumbersIsATitle() {
    String prose = "a ".repeat(100_000) + "1\nunit " + ".".repeat(200_000) + "a b\n";
    assertThat(read(prose + rows(30, i -> "1.5"), "rate", "100").samples()[0]).hasSize(30);
  }
}
