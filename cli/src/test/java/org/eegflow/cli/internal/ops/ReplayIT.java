package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegflow.cli.internal.Cli;
import org.eegflow.client.internal.Replay;
import org.eegflow.host.internal.testing.TestBroker;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.sample.Blocks;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.internal.edf.EdfWriter;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Messages;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayIT {
  private final KafkaAccess kafka = TestBroker.fresh();
  private final Path imagery = TestData.data("eegmmidb/S001/S001R04.edf");
  private final Path arithmetic = TestData.data("eegmat/Subject00_2.edf");

  @TempDir Path folder;

  @Test
  void eachReplayIsAWholeRunOfItsOwn() {
    Cli.output("replay", imagery, "--kafka", kafka, "--speed", "max");
    Cli.output("replay", imagery, "--kafka", kafka, "--speed", "max");

    Collection<List<SampleBlock>> runs =
        Sent.blocks(kafka).stream().collect(Collectors.groupingBy(SampleBlock::getRun)).values();
    assertThat(runs).hasSize(2).allSatisfy(run -> Sent.assertWhole(run, imagery));
  }

  @Test
  void recordingsOfOneNameInOneReplayDoNotCollide() {
    Topics.ensure(kafka);
    DatasetEntry entry = DatasetEntry.of(imagery);
    assertThat(
            new Replay(kafka, Double.POSITIVE_INFINITY)
                .send(List.of(entry, entry), Progress.SILENT))
        .extracting(Replay.Sent::run)
        .hasSize(2)
        .doesNotHaveDuplicates();
  }

  @Test
  void recordingsPlayTogetherAndNeverAheadOfTheirSpeed() {
    long began = Messages.nowMicros();
    Cli.output("replay", imagery, arithmetic, "--kafka", kafka, "--speed", "10", "--end", "10");

    List<SampleBlock> blocks = new ArrayList<>(Sent.blocks(kafka));
    blocks.sort(Comparator.comparingLong(SampleBlock::getSentAtMicros));
    assertThat(blocks)
        .hasSize(22)
        .allMatch(
            block -> block.getSentAtMicros() - began >= Blocks.end(block) / block.getRate() * 1e5);
    assertThat(blocks.stream().takeWhile(block -> !block.getLast()).map(SampleBlock::getRecording))
        .contains(imagery.toString(), arithmetic.toString());
  }

  @Test
  void denseRecordingIsCutIntoMessagesThatKafkaTakes() {
    Path simulated = folder.resolve("dense.edf");
    List<EdfWriter.Signal> signals =
        IntStream.range(0, 128).mapToObj(i -> new EdfWriter.Signal("E" + i, "uV", -1, 1)).toList();
    try (EdfWriter writer = EdfWriter.create(simulated, signals, 10_000)) {
      writer.event(new Event(1, 0, "cue"));
      writer.write(new float[128][40_000]);
    }

    Cli.output("replay", simulated, "--kafka", kafka, "--speed", "max");

    Sent.assertWhole(Sent.blocks(kafka), simulated);
  }

  @Test
  void badFileIsNamedBeforeAnythingIsSent() throws IOException {
    Path cut =
        Files.write(folder.resolve("cut.edf"), Arrays.copyOf(Files.readAllBytes(imagery), 99_999));

    Cli result =
        Cli.run("replay", imagery, cut, "--kafka", kafka, "--at-once", "1", "--speed", "max");

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("cut.edf: truncated");
    assertThat(Sent.blocks(kafka)).isEmpty();
  }
}
