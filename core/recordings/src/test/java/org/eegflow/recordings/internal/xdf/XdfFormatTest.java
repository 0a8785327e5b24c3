package org.eegflow.recordings.internal.xdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Random;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.XdfFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XdfFormatTest {
  @TempDir Path folder;

  private Contents read(byte[] bytes, String... options) {
    return Contents.of(Contents.write(folder.resolve("a.xdf"), bytes), options);
  }

  private static XdfFile eegAndMarkers() {
    return new XdfFile()
        .stream(1, "amp", "EEG", "float32", 100).stream(2, "cues", "Markers", "string", 0);
  }

  @Test
  void aMarkerStaysWithItsSampleThoughTheDeviceRunsFast() {
    Random jitter = new Random(1);
    XdfFile file = eegAndMarkers();
    file.samples(1, 0, 6000, i -> 50 + i / 101.0 + 0.004 * jitter.nextGaussian());
    Contents read = read(file.marker(2, 50 + 5000 / 101.0, "cue").bytes());

    assertThat(read.channels()).containsExactly(new Channel("C3", "uV", 100, 6000));
    assertThat(read.samples()[0]).startsWith(0, 1000);
    assertThat(read.events().get(0).onset()).isCloseTo(50, within(0.001));
    assertThat(read.warned()).contains("declares 100 Hz", "101.0");
  }

  @Test
  void clocksAreCorrectedAcrossAResetAndASlowReply() {
    XdfFile file = eegAndMarkers();
    for (int t = 0; t <= 30; t += 5) {
      file.offset(1, 20 + t, 980 + (t == 10 ? 0.3 : 0) + (t == 20 ? 7 : 0));
    }
    file.samples(1, 0, 3000, i -> 20 + i / 100.0);
    // After the reset the sender's clock passes through the same values again.
    for (int t = 0; t <= 30; t += 5) {
      file.offset(1, 10 + t, 1090);
    }
    file.samples(1, 3000, 6000, i -> 10 + (i - 3000) / 100.0);
    Contents read = read(file.marker(2, 1025, "before").marker(2, 1125, "after").bytes());

    assertThat(read.segments()).containsExactly(new Segment(0, 30), new Segment(100, 30));
    assertThat(read.samplesBySegment()).containsExactly(3000, 3000);
    assertThat(read.events().get(0).onset()).isCloseTo(25, within(0.001));
    assertThat(read.events().get(1).onset()).isCloseTo(125, within(0.001));
  }

  @Test
  void theEegStreamIsReadUnlessAnotherIsNamed() {
    XdfFile file = new XdfFile().stream(1, "motion", "Mocap", "float32", 10);
    file.stream(2, "amp", "EEG", "float32", 100).stream(3, "codes", "Markers", "float32", 0);
    file.samples(1, 0, 10, i -> i / 10.0).samples(2, 0, 100, i -> i / 100.0);
    byte[] bytes = file.samples(3, 7, 8, i -> 0.5).bytes();

    assertThat(read(bytes).samples()[0]).hasSize(100);
    assertThat(read(bytes).events().stream().map(Event::text)).containsExactly("7");
    assertThat(read(bytes, "stream", "motion").samples()[0]).hasSize(10);
    assertThatThrownBy(() -> read(bytes, "stream", "x")).hasMessageContaining("'motion', 'amp'");
  }

  @Test
  void readingGoesOnAfterDamageAndLeavesAGap() {
    XdfFile file = eegAndMarkers().samples(1, 0, 100, i -> i / 100.0);
    int damagedChunk = file.bytes().length;
    file.samples(1, 100, 300, i -> i / 100.0).boundary().samples(1, 300, 400, i -> i / 100.0);
    byte[] bytes = file.bytes();
    bytes[damagedChunk] = 3;
    Contents read = read(bytes);

    assertThat(read.segments()).containsExactly(new Segment(0, 1), new Segment(3, 1));
    assertThat(read.warned()).contains("damaged from byte " + damagedChunk);
  }

  @Test
  void aScalingFactorAppliesToIntegersOnly() {
    Path file = folder.resolve("scaled.xdf");

    assertThat(
            Contents.of(Contents.write(file, new XdfFile().scaled("int32", "0.1").bytes()))
                .samples()[0])
        .containsOnly(10);
    assertThat(
            Contents.of(Contents.write(file, new XdfFile().scaled("float32", "0.1").bytes()))
                .samples()[0])
        .containsOnly(100);
    assertThat(
            Contents.of(Contents.write(file, new XdfFile().scaled("int32", "0").bytes())).warned())
        .contains("scaling factor is 0");
  }
}
