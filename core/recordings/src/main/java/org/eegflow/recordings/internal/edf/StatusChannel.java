package org.eegflow.recordings.internal.edf;

import java.util.ArrayList;
import java.util.List;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.SampleReader;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.events.TriggerChannel;

/**
 * BioSemi's Status channel. Its low 16 bits are the trigger inputs, and bit 16 rises where a paused
 * recording went on.
 */
final class StatusChannel {
  private static final int TRIGGER_BITS = 0xffff;
  private static final int HIGH_INPUTS = 0xff00;
  private static final int NEW_EPOCH = 1 << 16;

  /** The first sample after a pause, by its index and its time. */
  record Resumption(long index, double time) {}

  private final TriggerChannel triggers = new TriggerChannel();
  private final List<Resumption> resumptions = new ArrayList<>();
  private int alwaysHigh = TRIGGER_BITS;
  private int previous = NEW_EPOCH;

  StatusChannel(SampleReader status, double rate, List<Segment> segments) {
    TriggerChannel.scan(status, rate, segments, this::add);
  }

  private void add(long index, double time, float value) {
    int bits = (int) value;
    triggers.add(time, bits & TRIGGER_BITS);
    alwaysHigh &= bits;
    if ((bits & ~previous & NEW_EPOCH) != 0 && resumptions.size() <= Limits.EVENTS) {
      resumptions.add(new Resumption(index, time));
    }
    previous = bits;
  }

  List<Event> events(List<String> warnings) {
    if (triggers.overflows()) {
      warnings.add("Status changes over " + Limits.EVENTS + " times, so it gives no events");
      return List.of();
    }
    // Inputs that nothing is wired to stay high; a parallel port drives only the low eight.
    return triggers.events(alwaysHigh & HIGH_INPUTS);
  }

  /** None if the bit changes too often to be that flag. */
  List<Resumption> resumptions() {
    return resumptions.size() > Limits.EVENTS ? List.of() : resumptions;
  }
}
