package org.eegflow.benchmarks.internal.stream;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.model.WindowPrediction;
import org.eegflow.pipeline.internal.predict.Predictor;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.schemas.internal.wire.Messages;

/**
 * The start of a recording, cut into blocks, and the predictions that {@code predict} gives for it.
 *
 * @param answers each classifier's predictions, in the order of the windows
 * @param lastBlocks for each window, the block that holds its last sample
 */
record PreparedRecording(
    Source source,
    int blockLength,
    List<ByteBuffer> blocks,
    Map<String, List<WindowPrediction>> answers,
    int[] lastBlocks) {
  /** All entries must have one rate and last that long, so that their blocks are alike. */
  static List<PreparedRecording> cut(
      Model model, List<DatasetEntry> entries, double seconds, double blockSeconds) {
    Predictor predictor = new Predictor(model);
    return entries.stream()
        .map(e -> new DatasetEntry(e.name(), e.path(), null, null, 0, seconds, null, e.options()))
        .map(entry -> cut(predictor, entry, blockSeconds))
        .toList();
  }

  private static PreparedRecording cut(
      Predictor predictor, DatasetEntry entry, double blockSeconds) {
    Map<String, List<WindowPrediction>> answers = new LinkedHashMap<>();
    predictor.predict(
        predictor.check(List.of(entry)),
        Progress.SILENT,
        rows ->
            rows.forEach(
                row ->
                    answers
                        .computeIfAbsent(row.classifier().name(), name -> new ArrayList<>())
                        .add(row.prediction())));
    try (BlockReader reader = BlockReader.open(entry, blockSeconds)) {
      List<ByteBuffer> blocks = new ArrayList<>();
      for (Block block = reader.next(); block != null; block = reader.next()) {
        blocks.add(Floats.pack(block.samples()));
      }
      double rate = reader.source().rate();
      int length = (int) Math.round(blockSeconds * rate);
      int[] lastBlocks =
          answers.values().iterator().next().stream()
              .mapToInt(window -> (int) (Math.round(window.info().end() * rate) - 1) / length)
              .toArray();
      return new PreparedRecording(reader.source(), length, blocks, answers, lastBlocks);
    }
  }

  double blockSeconds() {
    return blockLength / source.rate();
  }

  /** Seconds from one window to the next. */
  double step() {
    return (lastBlocks[1] - lastBlocks[0]) * blockSeconds();
  }

  int windowsCompletedBy(int block) {
    int count = 0;
    for (int each : lastBlocks) {
      count += each == block ? 1 : 0;
    }
    return count;
  }

  byte[] message(String recording, String run, int block) {
    SampleBlock message = new SampleBlock();
    message.setRecording(recording);
    message.setRun(run);
    message.setScope("");
    message.setChannels(source.channels());
    message.setRate(source.rate());
    message.setFirstSample((long) block * blockLength);
    message.setSamples(blocks.get(block).duplicate());
    message.setEvents(List.of());
    message.setLast(block == blocks.size() - 1);
    message.setSentAtMicros(Messages.nowMicros());
    return Messages.encode(message);
  }
}
