package org.eegflow.recordings.internal.fif;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.SampleTimeline;
import org.eegflow.recordings.internal.SampleType;
import org.eegflow.recordings.internal.StoredBlocks;

/** The epochs of a FIF recording, laid end to end. Each is a segment, with its event at time 0. */
final class FifEpochs {
  private static final int DENSE_MATRIX = 0x4000;
  private static final int DIMENSION_BYTES = 16;

  private final FifInfo info;
  private final HeaderText text;
  private final List<String> warnings;
  private final StoredBlocks blocks = new StoredBlocks();
  private final List<Long> starts = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();

  FifEpochs(FifInfo info, HeaderText text, List<String> warnings) {
    this.info = info;
    this.text = text;
    this.warnings = warnings;
  }

  void add(FifFile file) {
    FifTag data = required(file, FifFile.EPOCHS, FifTag.EPOCHS, "samples");
    SampleType type = data.numberType();
    if (data.type() >>> 16 != DENSE_MATRIX || data.size() < DIMENSION_BYTES) {
      throw data.damaged("is no matrix of epochs");
    }
    // The dimensions follow the numbers, the innermost first, and then their count.
    int bytes = data.size() - DIMENSION_BYTES;
    ByteBuffer shape =
        data.file().read(data.position() + bytes, DIMENSION_BYTES).order(ByteOrder.BIG_ENDIAN);
    int samples = shape.getInt(0);
    int count = shape.getInt(8);
    long epochBytes = (long) samples * info.sensors().size() * type.bytes();
    if (samples < 1
        || shape.getInt(4) != info.sensors().size()
        || shape.getInt(12) != 3
        || (double) epochBytes * count != bytes) {
      throw data.damaged("does not fit the channels, or its own size");
    }
    Limits.checkEvents(file.path(), (long) starts.size() + count);
    // Three numbers an epoch: its sample in the original, the code before, and its code.
    double[] list = required(file, FifFile.EVENTS, FifTag.EVENTS, "events").numbers();
    if (list.length != 3 * count) {
      throw new RecordingException(
          file.path(), "it has %d epochs but %d events".formatted(count, list.length / 3));
    }
    long zero =
        -(long)
            file.find(FifFile.EPOCHS, FifTag.FIRST_SAMPLE)
                .map(FifTag::number)
                .orElse(0.0)
                .doubleValue();
    if (zero < 0 || zero >= samples) {
      // At its true time, the event would label a neighbouring epoch.
      if (starts.isEmpty()) {
        warnings.add("the epochs do not include time 0, so each event is put at its epoch's start");
      }
      zero = 0;
    }
    Map<String, String> names = names(file);
    for (int i = 0; i < count; i++) {
      String code = Long.toString((long) list[3 * i + 2]);
      starts.add(blocks.samples());
      events.add(
          new Event((blocks.samples() + zero) / info.rate(), 0, names.getOrDefault(code, code)));
      blocks.add(
          data.file(),
          data.position() + i * epochBytes,
          new StoredBlocks.Shape(samples, type, false, true));
    }
  }

  /** By code, from a text such as {@code left:1;right:2}. */
  private Map<String, String> names(FifFile file) {
    Map<String, String> names = new HashMap<>();
    String all =
        file.find(FifFile.EVENTS, FifTag.DESCRIPTION).map(tag -> tag.text(text)).orElse("");
    for (String entry : all.split(";", Limits.EVENTS)) {
      int colon = entry.lastIndexOf(':');
      if (colon > 0) {
        names.putIfAbsent(entry.substring(colon + 1), entry.substring(0, colon));
      }
    }
    return names;
  }

  private static FifTag required(FifFile file, int block, int tag, String what) {
    String cause = file.isCut() ? "truncated: the file ends before" : "this FIF file lacks";
    return file.find(block, tag)
        .orElseThrow(() -> new RecordingException(file.path(), cause + " its epochs' " + what));
  }

  StoredBlocks blocks() {
    return blocks;
  }

  /** Puts the epochs on the timeline, and returns their events. */
  List<Event> place(SampleTimeline timeline) {
    starts.forEach(timeline::split);
    return events;
  }
}
