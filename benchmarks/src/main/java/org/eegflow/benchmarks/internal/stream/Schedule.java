package org.eegflow.benchmarks.internal.stream;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * When each block of each bed is due. Latency counts from here and not from the sending, so a
 * stalled sender hides nothing. The beds start evenly spread over one step of the windows.
 */
record Schedule(List<Tape> tapes, int beds, double speed) {
  record Slot(int bed, int block, double due) {}

  Tape tape(int bed) {
    return tapes.get(bed % tapes.size());
  }

  /** Seconds from the start to the block's last sample. */
  double due(int bed, int block) {
    Tape tape = tape(bed);
    return (tape.step() * bed / beds + (block + 1) * tape.blockSeconds()) / speed;
  }

  /** Every block, in the order of sending. */
  List<Slot> slots() {
    List<Slot> slots = new ArrayList<>();
    for (int block = 0; block < tape(0).blocks().size(); block++) {
      for (int bed = 0; bed < beds; bed++) {
        slots.add(new Slot(bed, block, due(bed, block)));
      }
    }
    slots.sort(Comparator.comparingDouble(Slot::due));
    return slots;
  }

  int predictions() {
    return beds * tape(0).completing().length * tape(0).answers().size();
  }
}
