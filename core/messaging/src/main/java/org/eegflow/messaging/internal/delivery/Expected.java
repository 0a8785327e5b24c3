package org.eegflow.messaging.internal.delivery;

import org.apache.avro.specific.SpecificRecord;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.schemas.internal.wire.Messages;
import org.eegflow.schemas.RunEnd;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleWindow;
import org.eegflow.schemas.StageKind;
import org.eegflow.schemas.Switch;
import org.eegflow.schemas.WindowFeatures;

/** Which messages belong in the input of each kind of stage. */
final class Expected {
  private Expected() {}

  /** Throws {@link UndecodableException} for any other, and for numbers that do not unpack. */
  static void check(StageKind kind, SpecificRecord message) {
    if (kind == StageKind.WINDOWS ? message instanceof Switch : message instanceof RunEnd) {
      return;
    }
    switch (kind) {
      case WINDOWS -> {
        SampleBlock block = Messages.as(SampleBlock.class, message);
        if (block.getSamples().hasRemaining()) {
          Floats.length(block.getSamples(), block.getChannels().size());
        }
      }
      case FEATURES -> {
        SampleWindow window = Messages.as(SampleWindow.class, message);
        if (window.getSamples().hasRemaining()) {
          Floats.length(window.getSamples(), window.getChannels());
        }
      }
      case CLASSIFIERS -> Floats.length(Messages.as(WindowFeatures.class, message).getValues(), 1);
    }
  }
}
