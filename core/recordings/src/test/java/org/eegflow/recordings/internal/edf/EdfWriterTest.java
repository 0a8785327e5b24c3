package org.eegflow.recordings.internal.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.made.Contents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdfWriterTest {
  private static final List<EdfWriter.Signal> SIGNALS =
      List.of(
          new EdfWriter.Signal("C3", "µV", -327.68, 327.67),
          new EdfWriter.Signal("C4", "uV", -1234.56789, 1e3));

  @TempDir Path folder;

  private Path write(double rate, Consumer<EdfWriter> content) {
    Path file = folder.resolve("out.edf");
    try (EdfWriter writer = EdfWriter.create(file, SIGNALS, rate)) {
      content.accept(writer);
    }
    return file;
  }

  private static float[][] wave(int from, int to) {
    float[][] samples = new float[2][to - from];
    for (int i = from; i < to; i++) {
      samples[0][i - from] = (float) (300 * Math.sin(i / 7.0));
      samples[1][i - from] = (float) (900 * Math.cos(i / 3.0));
    }
    return samples;
  }

  @Test
  void samplesEventsAndGapsComeBackWhateverTheBlockSize() throws IOException {
    List<Event> events =
        IntStream.range(0, 300).mapToObj(i -> new Event(i / 128.0, i % 2, "仰卧 " + i)).toList();
    Set<String> files = new HashSet<>();
    for (int block : new int[] {1, 35, 700}) {
      Path file =
          write(
              250,
              writer -> {
                for (int at = 0; at < 1400; at += block) {
                  writer.skipTo(at == 700 ? 10 : 0);
                  writer.write(wave(at, at + block));
                }
                events.forEach(writer::event);
              });
      Contents read = Contents.of(file);

      assertThat(read.format()).isEqualTo("EDF+D");
      assertThat(read.channels().get(0)).isEqualTo(new Channel("C3", "uV", 250, 1400));
      assertThat(read.samples()[0]).containsExactly(wave(0, 1400)[0], within(0.0051f));
      assertThat(read.samples()[1]).containsExactly(wave(0, 1400)[1], within(0.018f));
      assertThat(read.segments()).containsExactly(new Segment(0, 2.8), new Segment(10, 2.8));
      assertThat(read.events()).isEqualTo(events);
      assertThat(read.warnings()).isEmpty();
      files.add(Files.readString(file, StandardCharsets.ISO_8859_1));
    }
    assertThat(files).hasSize(1);
    assertThat(folder.toFile().list()).containsExactly("out.edf");
  }

  @Test
  void whatEdfCannotHoldIsAnnotated() {
    float[][] samples = wave(0, 1021);
    samples[1][256] = Float.NaN;
    samples[0][0] = 1e9f;
    Contents read = Contents.of(write(256, writer -> writer.write(samples)));

    assertThat(read.events())
        .containsExactly(
            new Event(1, 1 / 256.0, EdfWriter.MISSING),
            new Event(1021 / 256.0, 3 / 256.0, EdfWriter.PADDING));
    assertThat(read.samples()[0]).hasSize(1024).startsWith(327.67f);
  }

  @Test
  void aGapShorterThanThePaddingMovesNoSample() {
    Contents read =
        Contents.of(
            write(
                256,
                writer -> {
                  writer.write(wave(0, 5));
                  writer.skipTo(7 / 256.0);
                  writer.write(wave(7, 12));
                }));

    assertThat(read.samples()[0]).hasSize(12);
    assertThat(read.samples()[0][7]).isCloseTo(wave(7, 8)[0][0], within(0.01f));
    assertThat(read.events()).containsExactly(new Event(5 / 256.0, 2 / 256.0, EdfWriter.PADDING));
  }

  @Test
  void aRateThatIsNoWholeNumberIsKept() {
    for (double rate : new double[] {173.61, 12.8, 0.5, 1000 / 3.0}) {
      Contents read = Contents.of(write(rate, writer -> writer.write(wave(0, 4097))));

      assertThat(read.channels().get(0).rate()).isCloseTo(rate, within(1e-8 * rate));
      assertThat(read.segments()).hasSize(1);
      assertThat(read.warnings()).isEmpty();
    }
  }
}
