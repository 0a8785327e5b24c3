package org.eegflow.recordings.internal.cnt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.internal.made.CntFile;
import org.eegflow.recordings.internal.made.Contents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CntFormatTest {
  @TempDir Path folder;

  private Contents read(byte[] bytes, String... options) {
    return Contents.of(Contents.write(folder.resolve("a.cnt"), bytes), options);
  }

  private static void assertIsTheWave(Contents read) {
    for (int channel = 0; channel < read.samples().length; channel++) {
      float[] wanted = new float[CntFile.SAMPLES];
      for (int i = 0; i < wanted.length; i++) {
        wanted[i] = CntFile.value(channel, i);
      }
      assertThat(read.samples()[channel]).containsExactly(wanted, within(1e-3f));
    }
  }

  @Test
  void everyWidthLayoutAndEventTableGivesTheSameRecording() {
    for (int width : new int[] {2, 4}) {
      for (int block : new int[] {1, 40}) {
        for (int table = 1; table <= 3; table++) {
          Contents read = read(CntFile.bytes(4, width, block, table, 50, 120));

          assertIsTheWave(read);
          assertThat(read.events()).containsExactly(new Event(0.5, 0, "7"), new Event(1.2, 0, "7"));
          assertThat(read.warnings()).isEmpty();
        }
      }
    }
  }

  @Test
  void aWidthThatNothingSettlesIsAskedFor() {
    byte[] bytes = CntFile.bytes(1, 4, 1, 2);

    assertThatThrownBy(() -> read(bytes)).hasMessageContaining("--sample-bytes");
    assertIsTheWave(read(bytes, "sample-bytes", "4"));
  }

  @Test
  void aHeaderThatWronglyClaimsBlocksIsNoticed() {
    byte[] bytes = CntFile.bytes(4, 2, 1, 1, 51);
    bytes[894] = 16;

    assertThat(read(bytes).warned()).contains("--cnt-layout multiplexed");
    assertIsTheWave(read(bytes, "cnt-layout", "multiplexed"));
  }

  @Test
  void aTruncatedFileIsRefused() {
    assertThatThrownBy(() -> read(Arrays.copyOf(CntFile.bytes(4, 2, 1, 1, 51), 3000)))
        .hasMessageContaining("truncated");
  }
}
