package org.eegflow.benchmarks.internal.stream;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * When each block of each sender is due. Latency counts from the due time, not the actual sending,
 * so a stalled sender shows in it. The senders start evenly spread over one step of the windows.
 */
record SendSchedule(List<PreparedRecording> recordings, int senders, double speed) {
  record Slot(int sender, int block, double due) {}

  PreparedRecording recording(int sender) {
    return recordings.get(sender % recordings.size());
  }

  /** Seconds from the start to the block's last sample. */
  double due(int sender, int block) {
    PreparedRecording recording = recording(sender);
    return (recording.step() * sender / senders + (block + 1) * recording.blockSeconds()) / speed;
  }

  /** Every block, in the order of sending. */
  List<Slot> slots() {
    List<Slot> slots = new ArrayList<>();
    for (int block = 0; block < recording(0).blocks().size(); block++) {
      for (int sender = 0; sender < senders; sender++) {
        slots.add(new Slot(sender, block, due(sender, block)));
      }
    }
    slots.sort(Comparator.comparingDouble(Slot::due));
    return slots;
  }

  int predictions() {
    return senders * recording(0).lastBlocks().length * recording(0).answers().size();
  }
}
