package org.eegflow.recordings.internal.gdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.GdfFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GdfFormatTest {
  @TempDir Path folder;

  @Test
  void everyVersionGivesTheSameRecording() {
    for (String version : List.of("1.25", "1.92", "2.10", "2.51")) {
      byte[] bytes = GdfFile.bytes(version, new int[] {11, 769, 25}, new int[] {151, 0x7ffe, 0});
      Contents read = Contents.of(Contents.write(folder.resolve("a.gdf"), bytes));

      assertThat(read.channels()).containsExactly(new Channel("Cz", "uV", 100, GdfFile.SAMPLES));
      assertThat(read.samples()[0]).startsWith(-100, -99).endsWith(99);
      assertThat(read.events())
          .containsExactly(new Event(0.1, 0.25, "769"), new Event(1.5, 0, "32766"));
      assertThat(read.segments()).containsExactly(new Segment(0, 1.5), new Segment(1.5, 0.5));
      assertThat(read.warnings()).isEmpty();
    }
  }

  @Test
  void aFileCutInItsSamplesOrItsEventsIsRefused() {
    byte[] whole = GdfFile.bytes("2.10", new int[] {11, 769, 25});
    for (int length : new int[] {100, 400, 700, whole.length - 1}) {
      Path file = Contents.write(folder.resolve("a.gdf"), Arrays.copyOf(whole, length));

      assertThatThrownBy(() -> Contents.of(file)).hasMessageContaining("truncated");
    }
  }
}
