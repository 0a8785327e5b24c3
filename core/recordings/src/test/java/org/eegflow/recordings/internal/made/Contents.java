package org.eegflow.recordings.internal.made;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Chunk;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.Recordings;
import org.eegflow.recordings.SampleReader;
import org.eegflow.recordings.Segment;

/** Everything that a recording holds, read to the end. */
public record Contents(
    String format,
    List<Channel> channels,
    List<Event> events,
    List<Segment> segments,
    List<String> warnings,
    float[][] samples,
    int[] samplesBySegment) {
  /** The name and birth date that every made file has in its header. */
  public static final String PATIENT = "Zebedee_Quixote 17-AUG-1951";

  public static Contents of(Path file, String... options) {
    try (Recording recording = Recordings.open(file, options(options))) {
      return of(recording, IntStream.range(0, recording.channels().size()).toArray());
    }
  }

  public static Contents of(DatasetEntry entry) {
    try (Recording recording = entry.open()) {
      return of(recording, IntStream.range(0, recording.channels().size()).toArray());
    }
  }

  /** Options are pairs of a name and a value. */
  public static ReadOptions options(String... pairs) {
    ReadOptions given = ReadOptions.NONE;
    for (int i = 0; i < pairs.length; i += 2) {
      given = given.with(pairs[i], pairs[i + 1]);
    }
    return given;
  }

  /** Also checks that each channel has as many samples as it said. */
  public static Contents of(Recording recording, int[] chosen) {
    float[][] samples = new float[chosen.length][];
    Arrays.setAll(samples, i -> new float[(int) recording.channels().get(chosen[i]).samples()]);
    int[] filled = new int[chosen.length];
    int[] bySegment = new int[recording.segments().size()];
    try (SampleReader reader = recording.read(chosen)) {
      for (Chunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
        for (int i = 0; i < chosen.length; i++) {
          float[] row = chunk.samples()[i];
          assertThat(row.length).isLessThanOrEqualTo(1 << 21);
          System.arraycopy(row, 0, samples[i], filled[i], row.length);
          filled[i] += row.length;
          bySegment[chunk.segment()] += i == 0 ? row.length : 0;
        }
      }
    }
    assertThat(filled).isEqualTo(Arrays.stream(samples).mapToInt(row -> row.length).toArray());
    return new Contents(
        recording.format(),
        recording.channels(),
        recording.events(),
        recording.segments(),
        recording.warnings(),
        samples,
        bySegment);
  }

  public static Path write(Path file, byte[] bytes) {
    try {
      return Files.write(file, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] latin1(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  public static ByteBuffer littleEndian(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The bytes before the buffer's position. */
  public static byte[] written(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.position()];
    buffer.get(0, bytes);
    return bytes;
  }

  public List<String> names() {
    return channels.stream().map(Channel::name).toList();
  }

  public double rate() {
    return channels.get(0).rate();
  }

  public String warned() {
    return String.join("\n", warnings);
  }
}
