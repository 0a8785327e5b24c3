package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;

/** What is on {@code eeg.samples}, for tests of the sources. */
final class Sent {
  private Sent() {}

  static List<SampleBlock> blocks(KafkaAccess kafka) {
    List<SampleBlock> blocks = new ArrayList<>();
    try (Subscription samples = Subscription.fromStart(kafka, TopicNames.DEFAULT.samples())) {
      samples.readToEnd(SampleBlock.class, blocks::add);
    }
    return blocks;
  }

  /** Asserts one run that holds each sample and event of the file once, in order, and then ends. */
  static void assertWhole(List<SampleBlock> run, Path file) {
    assertThat(run).extracting(SampleBlock::getRun).containsOnly(run.get(0).getRun());
    assertThat(run).filteredOn(SampleBlock::getLast).containsExactly(run.get(run.size() - 1));
    try (BlockReader reader = BlockReader.open(DatasetEntry.of(file), 1000)) {
      Block whole = reader.next();
      int at = 0;
      for (SampleBlock block : run) {
        assertThat(block.getFirstSample()).isEqualTo(at);
        float[][] rows = Floats.unpack(block.getSamples(), block.getChannels().size());
        for (int channel = 0; channel < rows.length; channel++) {
          float[] expected = Arrays.copyOfRange(whole.samples()[channel], at, at + rows[0].length);
          assertThat(Arrays.equals(rows[channel], expected)).isTrue();
        }
        at += rows[0].length;
      }
      assertThat(at).isEqualTo(whole.length());
      assertThat(run.stream().mapToInt(block -> block.getEvents().size()).sum())
          .isEqualTo(whole.events().size());
    }
  }
}
