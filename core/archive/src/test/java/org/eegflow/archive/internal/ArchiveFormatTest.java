package org.eegflow.archive.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Chunk;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.Recordings;
import org.eegflow.recordings.SampleReader;
import org.eegflow.recordings.Segment;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleEvent;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveFormatTest {
  private static final double RATE = 100;

  @TempDir Path folder;

  /** Simulated: each sample's value is its index on C3, and the negative on C4. */
  private static SampleBlock block(long from, long to) {
    float[][] rows = new float[2][(int) (to - from)];
    for (int i = 0; i < rows[0].length; i++) {
      rows[0][i] = from + i;
      rows[1][i] = -(from + i);
    }
    return SampleBlock.newBuilder()
        .setRecording("simulated")
        .setChannels(List.of("C3", "C4"))
        .setRate(RATE)
        .setEvents(List.of())
        .setFirstSample(from)
        .setSamples(Floats.pack(rows))
        .build();
  }

  private static Prediction prediction(String classifier, long index) {
    return Prediction.newBuilder()
        .setRecording("simulated")
        .setClassifier(classifier)
        .setIndex(index)
        .setStart(1)
        .setEnd(2)
        .setLabel("left")
        .setScore(0.75)
        .build();
  }

  private Path archive(List<SampleBlock> blocks) throws IOException {
    Path file = folder.resolve("run.avro");
    try (ArchiveWriter writer = new ArchiveWriter(Files.newOutputStream(file), "simulated", "")) {
      blocks.forEach(writer::add);
      writer.add(prediction("lda", 0));
      writer.add(prediction("knn", 0));
      writer.finish();
    }
    return file;
  }

  /** A repeat, an overlap, a gap and a break without a gap. The fixture holds the same. */
  private Path awkward() throws IOException {
    List<SampleBlock> blocks =
        List.of(block(0, 100), block(0, 100), block(50, 200), block(300, 400), block(400, 500));
    List<SampleEvent> cue = List.of(new SampleEvent(0.5, 1.0, "cue", Map.of("side", "left")));
    blocks.get(0).setEvents(cue);
    blocks.get(1).setEvents(cue);
    blocks.get(4).setStartsSegment(true);
    return archive(blocks);
  }

  private static List<Float> samples(Recording recording, int channel) {
    List<Float> values = new ArrayList<>();
    try (SampleReader reader = recording.read(new int[] {channel})) {
      for (Chunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
        for (float value : chunk.samples()[0]) {
          values.add(value);
        }
      }
    }
    return values;
  }

  private static void assertAwkward(Path file) {
    try (Recording recording = Recordings.open(file)) {
      assertThat(recording.channels())
          .containsExactly(new Channel("C3", "uV", RATE, 400), new Channel("C4", "uV", RATE, 400));
      assertThat(recording.segments())
          .containsExactly(new Segment(0, 2), new Segment(3, 1), new Segment(4, 1));
      assertThat(recording.events())
          .containsExactly(new Event(0.5, 1, "cue", Map.of("side", "left")));
      assertThat(samples(recording, 0))
          .isEqualTo(
              IntStream.range(0, 500)
                  .filter(i -> i < 200 || i >= 300)
                  .mapToObj(i -> (float) i)
                  .toList());
    }
  }

  @Test
  void repeatsAreDroppedAndBreaksAreKept() throws IOException {
    assertAwkward(awkward());
  }

  @Test
  void archiveOfVersionOneStaysReadable() throws IOException {
    Path fixture = TestData.project("core/archive/src/test/resources/simulated-v1.avro");
    Path edf = folder.resolve("old.edf");

    assertAwkward(fixture);
    EdfExport.write(fixture, edf, Set.of());
    try (Recording exported = Recordings.open(edf)) {
      assertThat(exported.events()).contains(new Event(1, 1, "knn: left (0.75)"));
    }
  }

  @Test
  void archiveCutAnywhereIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(awkward());
    Path cut = folder.resolve("cut.avro");
    for (int length = whole.length - 1; length > 200; length -= 97) {
      Files.write(cut, Arrays.copyOf(whole, length));

      assertThatThrownBy(() -> Recordings.open(cut))
          .isInstanceOf(RecordingException.class)
          .hasMessageMatching("(?s).*cut.avro: .*(truncated|damaged).*");
    }
  }

  @Test
  void archiveOfALaterVersionIsRefusedByName() throws IOException {
    Path file = awkward();
    String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
    Files.writeString(
        file, bytes.replace(".version\0022", ".version\0027"), StandardCharsets.ISO_8859_1);

    assertThatThrownBy(() -> Recordings.open(file)).hasMessageContaining("version 7");
  }

  @Test
  void edfExportHasTheSignalTheGapAndTheChosenPredictions() throws IOException {
    Path edf = folder.resolve("run.edf");
    EdfExport.write(awkward(), edf, Set.of("lda"));

    try (Recording exported = Recordings.open(edf)) {
      assertThat(exported.segments()).containsExactly(new Segment(0, 2), new Segment(3, 2));
      assertThat(exported.events())
          .containsExactly(new Event(0.5, 1, "cue"), new Event(1, 1, "lda: left (0.75)"));
      assertThat(samples(exported, 1).get(399)).isCloseTo(-499, within(0.01f));
    }
  }

  @Test
  void runWhoseStartHasExpiredKeepsItsTimes() throws IOException {
    Path file = archive(List.of(block(1000, 1100)));

    try (BlockReader reader = BlockReader.open(DatasetEntry.of(file), 4)) {
      assertThat(reader.next().firstSample()).isEqualTo(1000);
    }
  }

  @Test
  void restartOfANamedRunIsANewTake() {
    TakeCounter takes = new TakeCounter();
    SampleBlock other = block(20, 30);
    other.setFirstSample(0L);

    assertThat(Stream.of(block(0, 10), block(0, 10), other, other).peek(block -> block.setRun("1")))
        .extracting(block -> takes.of(block, Instant.EPOCH).take())
        .containsExactly(0, 0, 1, 1);
  }

  @Test
  void nameUsedAgainWithoutARunIsANewTake() {
    TakeCounter takes = new TakeCounter();
    Instant now = Instant.EPOCH;
    SampleBlock end = block(10, 10);
    end.setLast(true);

    assertThat(Stream.of(block(0, 10), block(0, 10), end, block(0, 10)))
        .extracting(block -> takes.of(block, now).take())
        .containsExactly(0, 0, 0, 1);
    List<StoredRun> runs =
        IntStream.range(0, 2)
            .mapToObj(take -> new StoredRun("simulated", "", take, null, null, now, 0, 1, true))
            .toList();
    assertThat(
            Stream.of(
                prediction("a", 0), prediction("a", 1), prediction("a", 0), prediction("b", 0)))
        .extracting(prediction -> takes.of(prediction, now, runs).take())
        .containsExactly(0, 0, 1, 0);
  }

  @Property(seed = "1", tries = 200)
  void anyRecordingNameGivesAPlainFileName(@ForAll String name) {
    StoredRun run = new StoredRun("../" + name, name, 0, null, null, Instant.EPOCH, 0, 1, true);

    assertThat(run.fileStem()).matches("[A-Za-z0-9][A-Za-z0-9_-]{1,120}");
  }
}
