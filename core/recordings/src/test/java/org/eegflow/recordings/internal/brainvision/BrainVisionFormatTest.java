package org.eegflow.recordings.internal.brainvision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.internal.Formats;
import org.eegflow.recordings.internal.made.BrainVisionFiles;
import org.eegflow.recordings.internal.made.Contents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrainVisionFormatTest {
  private static final String BINARY = "DataFormat=BINARY";
  private static final byte[] MULTIPLEXED = {2, 0, 4, 0, 3, 0, 5, 0, -4, -1, 6, 0};
  private static final float[][] MICROVOLTS = {{1, 1.5f, -2}, {4000, 5000, 6000}};

  @TempDir Path folder;

  private Contents read(String settings, byte[] data) {
    return Contents.of(BrainVisionFiles.write(folder, settings, data));
  }

  @Test
  void everyEncodingGivesTheSameRecording() {
    String vectorized = "DataOrientation=VECTORIZED|";
    Map<String, byte[]> encodings =
        Map.of(
            BINARY,
            MULTIPLEXED,
            vectorized + BINARY + "|[Binary Infos]|UseBigEndianOrder=YES|DataOffset=1",
            new byte[] {9, 0, 2, 0, 3, -1, -4, 0, 4, 0, 5, 0, 6},
            "[ASCII Infos]|SkipLines=1|DecimalSymbol=,",
            Contents.latin1("C3 C4\r\n2,0 4\r\n3\t5,0\r\n\r\n-4 6"),
            vectorized + "[ASCII Infos]|SkipColumns=1",
            Contents.latin1("C 3  2 3 -4.0\nC4  4 5 6e0\n"));
    encodings.forEach(
        (settings, data) -> {
          Contents read = read(settings, data);

          assertThat(read.samples()).as(settings).isDeepEqualTo(MICROVOLTS);
          assertThat(read.channels().stream().map(Channel::name)).containsExactly("C 3", "C,4");
          assertThat(read.events()).contains(new Event(0.002, 0.002, "Stimulus/ 24"));
          assertThat(read.samplesBySegment()).containsExactly(2, 1);
          assertThat(read.warnings()).isEmpty();
        });
  }

  @Test
  void dataThatDisagreeWithTheHeaderAreNeverReadInSilence() {
    assertThatThrownBy(() -> read(BINARY + "|DataPoints=999999999999", MULTIPLEXED))
        .hasMessageContainingAll("truncated", "holds 3 samples");
    assertThatThrownBy(() -> read(BINARY + "|DataPoints=4|DataOrientation=VECTORIZED", MULTIPLEXED))
        .hasMessageContaining("where each channel starts");
    assertThatThrownBy(() -> read("", Contents.latin1("1 2\n3 4 5\n")))
        .hasMessageContainingAll("a.eeg", "line 2 has 3 values");
    assertThatThrownBy(() -> read("", Contents.latin1("C3 C4\n1 2\n")))
        .hasMessageContainingAll("line 1, column 1", "SkipLines");
    assertThatThrownBy(() -> read(BINARY + "|DataType=FREQUENCYDOMAIN", MULTIPLEXED))
        .hasMessageContaining("TIMEDOMAIN");
  }

  @Test
  void aNamedFileIsLookedForOnlyInTheHeadersFolder() throws IOException {
    Path outside = Contents.write(folder.resolve("outside.eeg"), MULTIPLEXED);
    Path inner = Files.createDirectory(folder.resolve("inner"));
    for (String name : List.of("../outside.eeg", "..\\outside.eeg", outside.toString(), "..")) {
      byte[] header = BrainVisionFiles.header(BINARY + "|DataFile=" + name);
      Path file = Contents.write(inner.resolve("b.vhdr"), header);

      assertThatThrownBy(() -> Contents.of(file)).hasMessageContaining("not in the same folder");
      assertThat(Formats.companions(file))
          .hasSize(2)
          .allMatch(path -> inner.equals(path.getParent()));
    }
  }

  @Test
  void renamedFilesAreFoundAndTheOldNameIsNotRepeated() {
    Contents read = read(BINARY + "|DataFile=C:\\eeg\\Zebedee.eeg", MULTIPLEXED);

    assertThat(read.samples()).isDeepEqualTo(MICROVOLTS);
    assertThat(read.warned()).contains("using a.eeg").doesNotContain("Zebedee");
  }

  @Test
  void onlyTheHeaderCountsAsARecording() {
    Path header = BrainVisionFiles.write(folder, BINARY, MULTIPLEXED);

    assertThat(Formats.isRecording(header)).isTrue();
    assertThat(Formats.companions(header)).hasSize(2).noneMatch(Formats::isRecording);
    assertThatThrownBy(() -> Contents.of(folder.resolve("a.eeg"))).hasMessageContaining(".vhdr");
  }

  @Test
  void aResolutionMayHaveADecimalComma() {
    Path header =
        BrainVisionFiles.write(
            folder,
            "DataFormat=BINARY|[Binary Infos]|BinaryFormat=INT_16|[Channel Infos]|Ch1=C3,,2,5|Ch2=C4,Cz,5,0e-1,mV",
            new byte[] {2, 0, 2, 0});

    assertThat(Contents.of(header).samples()).isDeepEqualTo(new float[][] {{5}, {1000}});
  }
}
