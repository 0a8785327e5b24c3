package org.eegflow.recordings.internal.cnt;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.SampleType;

/**
 * Works out how a CNT file stores its samples. The header does not say whether they have 16 or 32
 * bits, and the wrong guess gives numbers that look like EEG.
 */
final class CntStorage {
  private static final int FOOTER_WIDE_FLAG = 52;
  private static final int PROBE_BYTES = 1 << 18;

  /** With 16 bits, this many events all fall on even samples once in 65,536 files. */
  private static final int ENOUGH_EVENTS = 16;

  private final InputFile file;
  private final CntSetup setup;
  private final ReadOptions options;

  CntStorage(InputFile file, CntSetup setup, ReadOptions options) {
    this.file = file;
    this.setup = setup;
    this.options = options;
  }

  /** Tries the tests from the most reliable to the least, until one decides. */
  SampleType sampleType(CntEvents events) {
    Optional<String> given = choice("sample-bytes", "2", "4");
    if (given.isPresent()) {
      return given.get().equals("2") ? SampleType.INT16 : SampleType.INT32;
    }
    long narrowFrame = 2L * setup.channels();
    if (setup.dataBytes() == setup.samples() * narrowFrame) {
      return SampleType.INT16;
    }
    if (setup.dataBytes() == setup.samples() * 2 * narrowFrame) {
      return SampleType.INT32;
    }
    if (events.alignsWith(narrowFrame) && !events.alignsWith(2 * narrowFrame)) {
      return SampleType.INT16;
    }
    long flag = setup.footer() + FOOTER_WIDE_FLAG;
    if (setup.footer() >= setup.dataEnd() && flag < file.size()) {
      return file.read(flag, 1).get() == 1 ? SampleType.INT32 : SampleType.INT16;
    }
    if (events.offsets() >= ENOUGH_EVENTS
        && events.alignsWith(2 * narrowFrame)
        && setup.blockBytes() <= 1) {
      return SampleType.INT32;
    }
    return typeByContent();
  }

  /** In 32-bit samples the upper half hardly moves; in 16-bit ones both halves are signals. */
  private SampleType typeByContent() {
    byte[] bytes = probe();
    int frame = 4 * setup.channels();
    double[] movement = new double[2];
    for (int at = frame; at + 2 <= bytes.length; at += 2) {
      movement[at / 2 % 2] +=
          Math.abs(SampleType.INT16.get(bytes, at) - SampleType.INT16.get(bytes, at - frame));
    }
    if (movement[1] < movement[0] / 4 && setup.channels() > 2) {
      return SampleType.INT32;
    }
    if (movement[1] > movement[0] / 2) {
      return SampleType.INT16;
    }
    throw new RecordingException(
        file.path(),
        "nothing in it says whether samples have 16 or 32 bits; set --sample-bytes to 2 or 4");
  }

  /** How many samples of one channel are stored together; 1 if channels are multiplexed. */
  int blockSamples(SampleType type, List<String> warnings) {
    Optional<String> given = choice("cnt-layout", "multiplexed", "blocks");
    int block = Math.max(1, setup.blockBytes() / type.bytes());
    if (block == 1 || given.equals(Optional.of("multiplexed"))) {
      return 1;
    }
    if ((long) setup.blockBytes() * setup.channels() > setup.dataBytes()) {
      throw new RecordingException(
          file.path(),
          "its blocks of %d bytes a channel (header byte 894) are larger than its data"
              .formatted(setup.blockBytes()));
    }
    if (given.isEmpty() && roughness(type, setup.channels()) < roughness(type, 1) / 4) {
      warnings.add(
          "the header says that samples are stored in blocks, and so they are read, but they look"
              + " multiplexed: the channels are probably mixed up; try '--cnt-layout multiplexed'");
    }
    return block;
  }

  /** The summed difference between stored numbers that lie this many apart. */
  private double roughness(SampleType type, int apart) {
    byte[] bytes = probe();
    double sum = 0;
    for (int at = apart * type.bytes(); at + type.bytes() <= bytes.length; at += type.bytes()) {
      sum += Math.abs(type.get(bytes, at) - type.get(bytes, at - apart * type.bytes()));
    }
    return sum;
  }

  private byte[] probe() {
    byte[] bytes = new byte[(int) Math.min(PROBE_BYTES, setup.dataBytes())];
    file.read(setup.dataStart(), bytes, bytes.length);
    return bytes;
  }

  private Optional<String> choice(String option, String one, String other) {
    Optional<String> given = options.find(option).map(value -> value.toLowerCase(Locale.ROOT));
    if (given.isPresent() && !List.of(one, other).contains(given.get())) {
      throw new RecordingException(file.path(), option + " must be " + one + " or " + other);
    }
    return given;
  }
}
