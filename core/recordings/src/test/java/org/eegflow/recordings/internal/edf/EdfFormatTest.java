package org.eegflow.recordings.internal.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.Recordings;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.EdfFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdfFormatTest {
  @TempDir Path folder;

  private Path save(byte[] bytes) {
    return Contents.write(folder.resolve("recording.bin"), bytes);
  }

  private static EdfFile ramp() {
    return new EdfFile(false).signal("C3", "uV", 10, i -> i);
  }

  @ParameterizedTest
  @CsvSource({
    "01.03.2522.30.05,2025-03-01T22:30:05",
    "12.08.8916:15:00,1989-08-12T16:15",
    "xx.xx.xx00.00.00,"
  })
  void theStartTimeIsReadOnRequest(String field, LocalDateTime expected, @TempDir Path scratch)
      throws IOException {
    Path file = Files.writeString(scratch.resolve("a.edf"), " ".repeat(168) + field);
    assertThat(
            new EdfFormat()
                .startTime(file)
                .map(time -> LocalDateTime.ofInstant(time, ZoneId.systemDefault()))
                .orElse(null))
        .isEqualTo(expected);
  }

  @Test
  void anOnsetTooLargeToComputeWithIsLeftOut() {
    EdfFile file = ramp().annotations("EDF+C", "+0||;", "+1||;+1.14|go|;", "+2||;+1e308|never|;");
    Contents read = Contents.of(save(file.bytes(3)));

    assertThat(read.events()).containsExactly(new Event(1.14, 0, "go"));
    assertThat(read.warned()).contains("1 annotations have no readable onset");
  }

  @Test
  void gapsBecomeSegmentsAndTimesCountFromTheFirstSample() {
    EdfFile file =
        ramp().annotations("EDF+D", "+0.25||;+0.75~2|go|;", "+1.2500001||;", "+5.25||late|;");
    Contents read = Contents.of(save(file.bytes(3)));

    assertThat(read.segments()).containsExactly(new Segment(0, 2), new Segment(5, 1));
    assertThat(read.samplesBySegment()).containsExactly(20, 10);
    assertThat(read.events()).containsExactly(new Event(0.5, 2, "go"), new Event(5, 0, "late"));
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void recordTimesThatContradictTheFileAreNamed() {
    Contents backwards =
        Contents.of(save(ramp().annotations("EDF+D", "+0||", "+1||", "+0||x|").bytes(3)));
    Contents jumping = Contents.of(save(ramp().annotations("EDF+C", "+0||", "+9||").bytes(2)));

    assertThat(backwards.segments()).containsExactly(new Segment(0, 2), new Segment(2, 1));
    assertThat(backwards.events()).containsExactly(new Event(2, 0, "x"));
    assertThat(backwards.warned()).contains("start before");
    assertThat(jumping.segments()).containsExactly(new Segment(0, 2));
    assertThat(jumping.warned()).contains("marked continuous");
  }

  @Test
  void eachChannelIsConvertedByItsOwnUnitAndAnUnknownOneIsNotGuessed() {
    EdfFile file = new EdfFile(false);
    List.of("uV", "mV", "µV", "\u0083ÊV", ".V", "%")
        .forEach(u -> file.signal("in " + u, u, 1, i -> 2));
    Contents read = Contents.of(save(file.bytes(1)));
    Contents told = Contents.of(save(file.bytes(1)), "unit", "mV");

    assertThat(read.samples()).isDeepEqualTo(new float[][] {{2}, {2000}, {2}, {2}, {2}, {2}});
    assertThat(read.channels().stream().map(Channel::unit))
        .containsExactly("uV", "uV", "uV", "uV", ".V", "%");
    assertThat(read.warnings()).singleElement().asString().contains("'in .V'", "--unit");
    assertThat(told.samples()).isDeepEqualTo(new float[][] {{2}, {2000}, {2}, {2}, {2000}, {2}});
  }

  @Test
  void aChannelWithAnEmptyRangeCostsAWarningNotTheRecording() {
    EdfFile file =
        new EdfFile(false)
            .signal("-", "uV", List.of("0", "1", "7", "7"), 1, i -> 3)
            .signal("inverted", "uV", List.of("0,5", "-0,5", "-1", "1"), 1, i -> 1);
    Contents read = Contents.of(save(file.bytes(1)));

    assertThat(read.channels().stream().map(Channel::bad)).containsExactly(true, false);
    assertThat(read.samples()).isDeepEqualTo(new float[][] {{3}, {-0.5f}});
    assertThat(read.warned()).contains("'-'", "digital minimum and maximum are 7 and 7");
  }

  @Test
  void aTruncatedFileIsRefusedUnlessAskedFor() {
    Path file = save(ramp().bytes(3, 99_999_999));

    assertThatThrownBy(() -> Contents.of(file))
        .isInstanceOf(RecordingException.class)
        .hasMessageContainingAll("recording.bin", "truncated", "99999999", "--truncated read");
    Contents read = Contents.of(file, "truncated", "read");
    assertThat(read.samples()[0]).hasSize(30);
    assertThat(read.warned()).contains("truncated");
  }

  @Test
  void aLastRecordCutShortIsLeftOutWithAWarning() {
    byte[] whole = ramp().bytes(3);
    Contents read = Contents.of(save(Arrays.copyOf(whole, whole.length - 6)));

    assertThat(read.samples()[0]).hasSize(20);
    assertThat(read.warned()).contains("truncated", "14 bytes");
  }

  @Test
  void nothingIsAllocatedOnTheHeadersWord() {
    byte[] huge = new EdfFile(true).signal("C3", "uV", 99_999_999, i -> 0).bytes(0, 99_999_999);
    byte[] many = ramp().bytes(1);
    System.arraycopy(Contents.latin1("9999"), 0, many, 252, 4);

    assertThatThrownBy(() -> Contents.of(save(huge), "truncated", "read"))
        .hasMessageContaining("299999997 bytes");
    assertThatThrownBy(() -> Contents.of(save(many))).hasMessageContaining("the limit is 8192");
    assertThatThrownBy(() -> Contents.of(save(ramp().recordSeconds("1e-9").bytes(1))))
        .hasMessageContaining("sampling rate");
  }

  @Test
  void statusTriggersAreChangesOfTheLow16Bits() {
    int[] status = {5, 5, 0x910005, 0x910000, 0x810003, 4};
    EdfFile file = new EdfFile(true).signal("Status", "Boolean", 2, i -> status[i]);

    assertThat(Contents.of(save(file.bytes(3))).events())
        .containsExactly(new Event(2, 0, "3"), new Event(2.5, 0, "4"));
  }

  @Test
  void anEventFileWithAChecksumSignalAndNoDurationIsRead() {
    EdfFile file =
        new EdfFile(false)
            .annotations("EDF+D", "+0||;+12~10|Apnea|;", "+0||;+70|Rücken|;")
            .signal("Crc16", "", 1, i -> 9)
            .recordSeconds("0.00");
    Contents read = Contents.of(save(file.bytes(2)));

    assertThat(read.events())
        .containsExactly(new Event(12, 10, "Apnea"), new Event(70, 0, "Rücken"));
    assertThat(read.warned()).contains("Windows-1252");
  }

  /** The sizes take each way of reading: many records at once, some channels, parts of a record. */
  @Test
  void samplesDoNotDependOnRecordSizeOrOnWhichChannelsAreRead() {
    for (int size : new int[] {3, 30_000, 900_000}) {
      EdfFile made =
          new EdfFile(false)
              .signal("fast", "uV", size, i -> i % 997)
              .signal("slow", "uV", size / 3 + 1, i -> -(i % 991));
      try (Recording recording = Recordings.open(save(made.bytes(size == 3 ? 70_000 : 2)))) {
        float[][] both = Contents.of(recording, new int[] {1, 0}).samples();

        assertThat(IntStream.range(0, both[0].length).allMatch(i -> both[0][i] == -(i % 991)))
            .isTrue();
        assertThat(IntStream.range(0, both[1].length).allMatch(i -> both[1][i] == i % 997))
            .isTrue();
        assertThat(Contents.of(recording, new int[] {1}).samples()[0]).isEqualTo(both[0]);
      }
    }
  }

  @Test
  void gzipIsReadThroughButNotPastTheLimit() throws IOException {
    byte[] packed = gzip(ramp().bytes(3), 0);

    assertThat(Contents.of(save(packed)).samples()[0]).hasSize(30).endsWith(29);
    assertThatThrownBy(() -> Contents.of(save(Arrays.copyOf(packed, packed.length - 20))))
        .hasMessageContainingAll("recording.bin", "truncated");
    Path bomb = save(gzip(ramp().bytes(3), 70));
    assertThatThrownBy(() -> Contents.of(bomb)).hasMessageContaining("200 times its size");
  }

  private static byte[] gzip(byte[] bytes, int mebibytesOfZeros) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
      for (int i = 0; i < mebibytesOfZeros; i++) {
        out.write(new byte[1 << 20]);
      }
    }
    return packed.toByteArray();
  }

  @Test
  void aTableOfNumbersThatStartsLikeEdfIsNotEdf() {
    EdfFormat format = new EdfFormat();

    assertThat(format.recognizes(Contents.latin1("0       1.5     NaN     2e-3    ".repeat(20))))
        .isFalse();
    assertThat(format.recognizes(Contents.latin1("0       1.5     left\n".repeat(20)))).isFalse();
    assertThat(format.recognizes(Arrays.copyOf(ramp().bytes(1), 30))).isTrue();
  }
}
